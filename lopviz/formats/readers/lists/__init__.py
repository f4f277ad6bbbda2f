"""Reads a table as a list of records: its headings, its columns, and the words in them.

The readers of every kind of data build on this.
"""
