"""The heavy loops, compiled by numba: arrays and scalars in and out."""
