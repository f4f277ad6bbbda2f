"""Random swaps, each kept unless it loses.

The function `search` below does its own sums, so compare it with others by seconds. A search that
is built on `lopviz.descend` runs at compiled speed, and its evaluations count as the papers' do:

    def search(instance, rng, swaps=7):
        current = lopviz.descend(instance, rng.permutation(instance.n))
        while True:
            shaken = current.copy()
            for p, q in rng.integers(instance.n, size=(swaps, 2)):
                shaken[p], shaken[q] = shaken[q], shaken[p]
            candidate = lopviz.descend(instance, shaken)
            if instance.fitness(candidate) >= instance.fitness(current):
                current = candidate
            yield candidate

Put that in place of the one below, and `--set swaps=3` sets its parameter. In a notebook it needs
no file: `lopviz.solve(instance, search, seconds=2, swaps=3)`.
"""

import lopviz


def search(instance, rng):
    order = rng.permutation(instance.n)
    fitness = instance.fitness(order)
    yield lopviz.Step(order, "Start at random")
    while True:
        p, q = rng.integers(instance.n, size=2)
        trial = order.copy()
        trial[[p, q]] = order[[q, p]]
        gain = instance.fitness(trial) - fitness
        if gain >= 0:
            order, fitness = trial, fitness + gain
            yield lopviz.Step(order, f"Swapping {p + 1} and {q + 1} gains {gain}", fitness)
        else:
            yield lopviz.Step(order, f"Swapping {p + 1} and {q + 1} would lose {-gain}")
