"""The triangles that a fractional solution breaks, and the pairs that fixed pairs imply.

Pairs i < j are numbered row by row. See kernels/ascent.py for y and the triangles.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.ascent import FREE, Triangles
from lopviz.kernels.jit import inner_kernel, kernel

# Shares are held as integers of 29 bits. The lowest 12 are left for an item's number, so that one
# vectorised maximum finds both the worst triangle through a pair and its third item.
ONE = 1 << 29
ITEM_BITS = 12
ITEM_MASK = (1 << ITEM_BITS) - 1
TOLERANCE = ONE >> 13


@inner_kernel
def pair_of(i: int, j: int, n: int) -> int:
    return i * (2 * n - i - 3) // 2 + j - 1


@kernel
def as_matrix(y: Array, n: int) -> Array:
    """Rows are filled up to whole vectors with halves, which break no triangle."""
    width = (n + 7) // 8 * 8
    matrix = np.full((n, width), ONE // 2, np.int32)
    p = 0
    for i in range(n):
        for j in range(i + 1, n):
            matrix[i, j] = int(y[p] * (ONE >> ITEM_BITS)) << ITEM_BITS
            matrix[j, i] = ONE - matrix[i, j]
            p += 1
    return matrix


@inner_kernel
def _extremes(matrix: Array, i: int, j: int, salt: int) -> tuple[int, int]:
    """The least and the most of y_jk − y_ik, each with k xor `salt` in its lowest bits."""
    least, most = np.int32(2**31 - 1), np.int32(-(2**31))
    for k in range(matrix.shape[1]):
        value = np.int32(matrix[j, k] - matrix[i, k] + (k ^ salt))
        least = min(least, value)
        most = max(most, value)
    return int(least), int(most)


@kernel
def seek(matrix: Array, fixed: Array, salt: int, thirds: Array, first: int, step: int) -> None:
    """thirds[p] gets the third item of the free pair p's worst broken triangle each way, or −1.

    This does the rows `first`, `first` + `step` and so on. `salt` breaks ties between items.
    """
    n = len(matrix)
    for i in range(first, n, step):
        for j in range(i + 1, n):
            p = pair_of(i, j, n)
            if fixed[p] == FREE:
                own_salt = (salt + 1237 * i + 2731 * j) & ITEM_MASK
                least, most = _extremes(matrix, i, j, own_salt)
                is_below = least + matrix[i, j] < -TOLERANCE
                is_above = most + matrix[i, j] > ONE + TOLERANCE
                thirds[p, 0] = (least & ITEM_MASK) ^ own_salt if is_below else -1
                thirds[p, 1] = (most & ITEM_MASK) ^ own_salt if is_above else -1
            else:
                thirds[p, 0] = thirds[p, 1] = -1


@inner_kernel
def _slot(key: int, mixer: int, slots: int) -> int:
    """A multiplicative hash. `mixer` is odd, and `slots` is a power of 2."""
    return ((key * mixer) >> 30) & (slots - 1)


@kernel
def renewed(thirds: Array, n: int, fixed: Array, old: Triangles, salt: int) -> Triangles:
    """The triangles that have a multiplier, then those that `seek` found.

    A small hash table keeps out repeats. What it keeps out wrongly gets in under another salt.
    """
    pairs = np.empty((len(old.pairs) + 2 * len(fixed), 3), np.uint32)
    multipliers = np.empty(len(pairs))
    slots = 1024
    while slots < 4 * (len(old.pairs) + len(fixed)):
        slots *= 2
    seen = np.zeros(slots, np.bool_)
    mixer = 2 * salt + 1
    count = 0
    for row in range(len(old.pairs)):
        ij, jk, ik = old.pairs[row, 0], old.pairs[row, 1], old.pairs[row, 2]
        free = (fixed[ij] == FREE) + (fixed[jk] == FREE) + (fixed[ik] == FREE)
        keep = (old.multipliers[row] != 0) & (free > 1)
        pairs[count, 0] = ij
        pairs[count, 1] = jk
        pairs[count, 2] = ik
        multipliers[count] = old.multipliers[row]
        key = np.int64(ij) * len(fixed) + np.int64(jk)
        seen[np.uint32(_slot(key, mixer, slots))] |= keep
        count += keep
    for i in range(n):
        for j in range(i + 1, n):
            for way in range(2):
                k = np.int64(thirds[pair_of(i, j, n), way])
                if k < 0:
                    continue
                low, high = min(i, k), max(j, k)
                middle = i + j + k - low - high
                first, second = pair_of(low, middle, n), pair_of(middle, high, n)
                slot = _slot(first * len(fixed) + second, mixer, slots)
                if not seen[slot]:
                    seen[slot] = True
                    pairs[count, 0] = first
                    pairs[count, 1] = second
                    pairs[count, 2] = pair_of(low, high, n)
                    multipliers[count] = 0
                    count += 1
    return Triangles(pairs[:count].copy(), multipliers[:count].copy())


@inner_kernel
def _is_before(fixed: Array, n: int, a: int, b: int) -> bool:
    """Whether a is fixed before b, or is b."""
    if a == b:
        return True
    is_reversed = a > b
    return bool(fixed[pair_of(min(a, b), max(a, b), n)] == is_reversed)


@kernel
def fix(fixed: Array, n: int, a: int, b: int) -> None:
    """Put a before b, with all that follows from it. Their pair has to be free."""
    later = [k for k in range(n) if _is_before(fixed, n, b, k) and not _is_before(fixed, n, a, k)]
    for earlier in range(n):
        if _is_before(fixed, n, earlier, a) and not _is_before(fixed, n, earlier, b):
            for k in later:
                fixed[pair_of(min(earlier, k), max(earlier, k), n)] = earlier > k


@kernel
def fix_costly(fixed: Array, n: int, reduced: Array, room: int) -> None:
    """Fix each free pair that would lose more than `room` at its worse value."""
    p = 0
    for i in range(n):
        for j in range(i + 1, n):
            if abs(reduced[p]) > room and fixed[p] == FREE:
                a, b = (j, i) if reduced[p] > 0 else (i, j)
                fix(fixed, n, a, b)
            p += 1
