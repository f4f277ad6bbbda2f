"""The heavy loops, compiled by numba: arrays, scalars and named tuples of them, in and out.

Three habits here are for speed alone:

- `order[np.uint32(p)]` means `order[p]`. An unsigned index spares numba its test for a negative
  one, which can double the time of a short loop.
- `count += condition` adds 1 if the condition holds. It replaces an `if` whose outcome the
  processor could not predict.
- A kernel that pauses keeps its variables in a small array, `state`, whose fields have names.

`d` is the matrix of differences, B − Bᵀ. The *net fitness* of an ordering is the weight above the
diagonal minus the weight below it.
"""
