"""Known instances: the samples, the standard benchmark sets and their records."""
