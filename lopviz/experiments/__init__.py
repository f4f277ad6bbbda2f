"""Grids of runs, and the statistics that compare algorithms over them."""
