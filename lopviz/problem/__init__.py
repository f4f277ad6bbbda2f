"""The linear ordering problem itself: instances, orderings and what can be said of them."""
