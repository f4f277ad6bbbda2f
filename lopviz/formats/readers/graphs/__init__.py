"""Reads directed graphs. Entry (i, j) is the weight of the arcs from i to j.

graph_files.py reads Matrix Market, DIMACS, GML, GraphML, DOT and node-link JSON.
plain_graphs.py reads adjacency lists, and arcs after a line of counts.
A table with an arc in each row is read as any list of pairs is, in matches/.
"""
