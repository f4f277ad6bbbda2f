"""One file an algorithm, each a generator of events that reads like its paper."""
