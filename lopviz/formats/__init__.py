"""Bytes to instances, one reader a format; and instances and results back to bytes."""
