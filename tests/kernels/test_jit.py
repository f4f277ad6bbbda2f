"""How kernels are compiled."""

import numba
import numpy as np

from lopviz.kernels import bits, jit, orders


def test_only_the_first_compilation_of_a_kernel_is_announced():
    announcements = []
    never_cached = numba.njit(bits.single.__wrapped__)
    with jit.announcing_compilation(lambda: announcements.append("compiling")):
        numba.njit(lambda: 1)()
        assert announcements == []
        never_cached(3, 0)
        assert announcements == ["compiling"]
        never_cached(np.int32(3), 0)
    assert announcements == ["compiling"]


def test_a_kernel_from_the_cache_is_not_announced():
    order = np.arange(3, dtype=np.int32)
    orders.invert(order, order.copy())
    announcements = []
    with jit.announcing_compilation(lambda: announcements.append("compiling")):
        jit.kernel(orders.invert.py_func)(order, order.copy())
    assert announcements == []


def test_an_inner_kernel_answers_python_as_it_answers_a_kernel():
    from_a_kernel = numba.njit(lambda item: bits.single(item, 1))
    assert from_a_kernel(67) == bits.single(67, 1) == 8
