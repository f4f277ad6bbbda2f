"""Reads ballots that list items from best to worst. Entry (i, j) counts voters with i above j.

preflib.py, blt.py, chains.py and spaced.py each read one text format.
In a table, ranking_columns.py finds the ballots and rankings.py reads them.
All of them end in counting.py, which turns ballots into a matrix.
"""
