"""The heavy loops, compiled by numba: arrays, scalars and named tuples of them, in and out.

Three habits here are for speed alone:

- `order[np.uint32(p)]` means `order[p]`. An unsigned index spares numba its test for a negative
  one, which can double the time of a short loop.
- `count += condition` adds 1 if the condition holds. It replaces an `if` whose outcome the
  processor could not predict.
- A kernel that pauses keeps its variables in a small array, `state`, whose fields have names.

Two more are for the time that compiling takes, which everyone waits for once:

- A plain loop often stands where NumPy has a function, such as `np.diff` or `max`. numba would
  have to compile its own general version of that function, which can take seconds.
- A kernel that is there for other kernels to call is an `inner_kernel`. See jit.py.

`d` is the matrix of differences, B − Bᵀ. The *net fitness* of an ordering is the weight above the
diagonal minus the weight below it.
"""
