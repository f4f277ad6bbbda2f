"""Reads a square matrix: from LOLIB's format, from NumPy's, or from a block of a table's cells.

blocks.py finds the block by its labels, and shapes.py by its shape. entries.py reads it.
"""
