"""Random swaps, each kept unless it loses."""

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
