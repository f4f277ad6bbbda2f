"""Reads results between two sides: matches, comparisons, and the weighted arcs of a table.

In a list, name_columns.py finds the two sides and result_columns.py finds who won.
pair_offers.py offers those readings, and pairs.py reads one. cross_tables.py reads a league's grid.
"""
