"""Reads input-output tables, in which entry (i, j) is the flow from sector i to sector j.

wide_flows.py finds the flows among a sheet's totals, and they are then read as any matrix is.
long_flows.py reads a table with a row for each flow.
"""
