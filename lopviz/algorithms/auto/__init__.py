"""`auto`, the default algorithm. Start with auto.py."""
