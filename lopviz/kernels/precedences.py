"""C-LOP and D-LOP (Santucci and Ceberio, Algorithms 2 and 3), on sets of bits.

after[i] holds the items that i precedes, and before[i] those that precede it. Both stay
consistent and transitively closed. A pair is *open* while neither item precedes the other.
"""

import numpy as np

from lopviz.arrays import Array
from lopviz.kernels.bits import holds, lowest, single, size, toggle
from lopviz.kernels.draws import shuffle, uniform
from lopviz.kernels.jit import inner_kernel, kernel

# The fields of a construction's `state`.
OPEN_PAIRS = 0  # how many pairs are open
CURSOR = 1  # no pair before this place in `ranked` is open


@inner_kernel
def is_open(after: Array, before: Array, i: int, j: int) -> bool:
    return i != j and not (holds(after, i, j) or holds(before, i, j))


@kernel
def open_weights(b: Array, after: Array, before: Array) -> tuple[Array, int]:
    """Each row's weight on its open pairs, which makes the roulette wheel O(n); and their count."""
    n = len(b)
    weights = np.zeros(n, np.int64)
    pairs = 0
    for i in range(n):
        for word in range(after.shape[1]):
            free = ~(after[i, word] | before[i, word] | single(i, word))
            if word == n >> 6:
                free &= (1 << (n & 63)) - 1
            pairs += size(free)
            while free:
                weights[i] += b[i, 64 * word + lowest(free)]
                free &= free - 1
    return weights, pairs // 2


@kernel
def add(b: Array, after: Array, before: Array, weights: Array, i: int, j: int) -> int:
    """Add i ≺ j and all that it implies; return how many precedences that is."""
    added = 0
    for word in range(after.shape[1]):
        heads = (before[i, word] | single(i, word)) & ~before[j, word]
        while heads:
            head = 64 * word + lowest(heads)
            heads &= heads - 1
            for other in range(after.shape[1]):
                tails = (after[j, other] | single(j, other)) & ~after[head, other]
                after[head, other] |= tails
                while tails:
                    tail = 64 * other + lowest(tails)
                    tails &= tails - 1
                    toggle(before, tail, head)
                    weights[head] -= b[head, tail]
                    weights[tail] -= b[tail, head]
                    added += 1
    return added


@inner_kernel
def spin(
    b: Array, after: Array, before: Array, weights: Array, rng_state: Array
) -> tuple[int, int]:
    """An open precedence, drawn in proportion to its entry; (−1, −1) if all of those are 0."""
    total = 0
    for weight in weights:
        total += weight
    if total == 0:
        return -1, -1
    wheel = min(int(uniform(rng_state) * total), total - 1)
    i = 0
    while wheel >= weights[i]:
        wheel -= weights[i]
        i += 1
    j = -1
    while wheel >= 0:
        j += 1
        if is_open(after, before, i, j):
            wheel -= b[i, j]
    return i, j


@kernel
def construct(
    b: Array,
    ranked: Array,
    after: Array,
    before: Array,
    weights: Array,
    alpha: float,
    state: Array,
    rng_state: Array,
    steps: int,
) -> tuple[int, int, bool]:
    """Choose up to `steps` precedences; return the last, and whether the wheel drew it.

    `ranked` lists the pairs by falling entry, as i << 16 | j.
    """
    i = -1
    j = -1
    drawn = False
    for _ in range(steps):
        if state[OPEN_PAIRS] == 0:
            break
        i, j = -1, -1
        if uniform(rng_state) >= alpha:
            i, j = spin(b, after, before, weights, rng_state)
        drawn = i >= 0
        if not drawn:
            cursor = state[CURSOR]
            while not is_open(after, before, ranked[cursor] >> 16, ranked[cursor] & 0xFFFF):
                cursor += 1
            i, j = ranked[cursor] >> 16, ranked[cursor] & 0xFFFF
            state[CURSOR] = cursor
        state[OPEN_PAIRS] -= add(b, after, before, weights, i, j)
    return i, j, drawn


@kernel
def complete(order: Array, after: Array, before: Array) -> None:
    """Make the sets hold exactly the precedences of `order`."""
    n, words = after.shape
    for word in range(words):
        seen = 0
        to_come = 0
        for p in range(n):
            before[order[p], word] = seen
            after[order[n - 1 - p], word] = to_come
            seen |= single(order[p], word)
            to_come |= single(order[n - 1 - p], word)


@kernel
def remember(memory: Array, order: Array) -> None:
    for p in range(len(order)):
        for q in range(p + 1, len(order)):
            memory[order[p], order[q]] += 1


@kernel
def most_seen_first(memory: Array, order: Array, rng_state: Array) -> Array:
    """The precedences of `order` by falling count, ties at random: a counting sort."""
    n = len(order)
    most = 0
    for i in range(n):
        for j in range(n):
            most = max(most, memory[i, j])
    ends = np.zeros(most + 2, np.int64)
    for p in range(n):
        for q in range(p + 1, n):
            ends[most - memory[order[p], order[q]] + 1] += 1
    for rank in range(most + 1):
        ends[rank + 1] += ends[rank]
    pairs = np.empty(n * (n - 1) // 2, np.int32)
    for p in range(n):
        for q in range(p + 1, n):
            rank = most - memory[order[p], order[q]]
            pairs[ends[rank]] = order[p] << 16 | order[q]
            ends[rank] += 1
    for rank in range(most + 1):
        shuffle(pairs[ends[rank - 1] if rank else 0 : ends[rank]], rng_state)
    return pairs


@kernel
def destroy(pairs: Array, after: Array, before: Array, wanted: int, rng_state: Array) -> int:
    """Remove up to `wanted` precedences, trying `pairs` in turn; return how many went."""
    removed = 0
    words = after.shape[1]
    for pair in pairs:
        i, k = pair >> 16, pair & 0xFFFF
        if removed == wanted:
            break
        if not holds(after, i, k):
            continue
        cost = 1
        for word in range(words):
            cost += size(after[i, word] & before[k, word])
        if removed + cost > wanted:
            continue
        # Each path i ≺ j ≺ k would imply i ≺ k again, so it loses its first or its second half.
        first_halves = uniform(rng_state) < 0.5
        for word in range(words):
            between = after[i, word] & before[k, word]
            while between:
                j = 64 * word + lowest(between)
                between &= between - 1
                head, tail = (i, j) if first_halves else (j, k)
                toggle(after, head, tail)
                toggle(before, tail, head)
        toggle(after, i, k)
        toggle(before, k, i)
        removed += cost
    return removed
