"""Runs outside the page: the SQLite store, its queue, and the worker processes."""
