"""Several processes share the work of compiling."""

import threading

import numba
import numpy as np
import pytest
from filelock import FileLock, Timeout

from lopviz.kernels import bits, cache, orders, pipeline


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "FOLDER", tmp_path / "kernels")
    return tmp_path / "kernels"


def test_the_cache_holds_a_kernel_once_it_has_run():
    order = np.arange(3, dtype=np.int32)
    orders.invert(order, order.copy())
    assert cache.holds("orders.invert")
    assert not cache.holds("orders.inver")


def test_nobody_else_may_compile_a_kernel_during_our_turn(empty_cache):
    other = FileLock(empty_cache / "pool.select.lock", timeout=0)
    with cache.turn_to_compile("pool.select"), pytest.raises(Timeout):
        other.acquire()
    with other:
        assert other.is_locked


def test_a_turn_that_never_ends_holds_nobody_up_for_good(empty_cache, monkeypatch):
    monkeypatch.setattr(cache, "LONGEST_WAIT_SECONDS", 0.05)
    went_on = threading.Event()

    def compile_too():
        with cache.turn_to_compile("pool.select"):
            went_on.set()

    with cache.turn_to_compile("pool.select"):
        threading.Thread(target=compile_too, daemon=True).start()
        assert went_on.wait(60)


def test_a_cache_that_cannot_be_made_is_done_without(empty_cache):
    empty_cache.write_text("A file stands where the folder should be.")
    empty_cache.chmod(0o444)
    with cache.turn_to_compile("pool.select"):
        assert not cache.holds("pool.select")


def test_the_pinned_numba_is_one_whose_compiler_we_have_tried():
    assert pipeline.OLDEST_TRIED <= numba.version_info.short <= pipeline.NEWEST_TRIED


def test_an_inner_kernel_gets_no_machine_code_of_its_own():
    assert numba.njit(lambda item: bits.single(item, 0))(3) == 8
    for compiled in bits.single.for_kernels.overloads.values():
        assert not compiled.library._compiled
    assert bits.single.for_kernels.overloads
