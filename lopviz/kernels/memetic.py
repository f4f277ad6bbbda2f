"""The inner loop of `auto`: make a child, let it descend, and after each generation select.

children.py makes the child, fast_descent.py and chains.py improve it, and pool.py selects.

A child descends in *rounds*. Each round has three parts:

1. Screen: find every item's best gain at once. If no item gains, the child is a local optimum.
2. Move the items that gain, the largest gains first.
3. Try some chain moves.

Three arrays serve those parts. `tiles` is the matrix of differences, laid out for the screen.
`sheet` has each item's position, and the screen writes each item's best gain into it. `queue` is
working space, for sorting the items in part 2 and for listing positions in part 3.

`breed` has to return often, so that its caller can look at the clock. It may do so between two
rounds of one child. `Breeder.state` then remembers the child, and the next call goes on with it.
"""

from typing import NamedTuple

from lopviz.arrays import Array
from lopviz.kernels.chains import try_chains
from lopviz.kernels.children import make_child
from lopviz.kernels.fast_descent import move_gainers, new_queue, new_sheet, screen_and_score
from lopviz.kernels.jit import inner_kernel, kernel
from lopviz.kernels.orders import footrule, identity, invert
from lopviz.kernels.pool import Pool, select
from lopviz.kernels.screen import POSITION

# The fields of a breeder's `state`.
CHILD = 0  # the number of the child in hand, within its generation
PARENT = 1  # the row of that child's first parent, or NO_PARENT if the child is not made yet
DESCENTS = 2  # how many children have been finished or given up
NO_PARENT = -1


class Differences(NamedTuple):
    """The instance, in the form that `breed` reads."""

    tiles: Array  # from screen.tiled
    chain_scales: Array  # from chains.scales_of


class Breeder(NamedTuple):
    """All that one thread changes as it breeds. The next call goes on where the last one ended."""

    pool: Pool
    state: Array
    rng_state: Array


@kernel
def breed(differences: Differences, breeder: Breeder, least_distance: int, allowance: int) -> int:
    """Breed for at most `allowance` evaluations, and return how many were spent."""
    tiles, chain_scales = differences
    pool, state, rng_state = breeder
    orders, positions, net_fitnesses, _ = pool
    size = len(orders) // 2
    n = orders.shape[1]
    sheet = new_sheet(tiles)
    queue = new_queue(n)
    all_positions = identity(n)
    most_for_a_round = 2 * n * n  # a screen, and then a scan of every item
    spent = 0
    while spent + most_for_a_round <= allowance:
        row = size + state[CHILD]
        if state[PARENT] == NO_PARENT:
            state[PARENT] = make_child(pool, row, all_positions, rng_state)
        child = orders[row]
        parent_row = state[PARENT]
        invert(child, sheet[POSITION])

        # The descent. A child that is given up keeps an EMPTY net fitness, and so cannot survive.
        finished = False
        while not finished and spent + most_for_a_round <= allowance:
            net_fitness, gains = screen_and_score(tiles, child, sheet)
            spent += n * (n - 1)
            if gains == 0:  # a local optimum
                net_fitnesses[row] = net_fitness
                invert(child, positions[row])
                finished = True
                break
            insert_gain, evaluations = move_gainers(tiles, child, sheet, queue)
            spent += evaluations
            chain_gain, evaluations = try_chains(
                tiles,
                chain_scales,
                child,
                positions[parent_row],
                queue,
                rng_state,
                allowance - spent,
            )
            spent += evaluations
            if chain_gain > 0:
                invert(child, sheet[POSITION])
            rise = 2 * (insert_gain + chain_gain)  # a gain counts twice in the net fitness
            near_parent = footrule(sheet[POSITION, :n], positions[parent_row]) < least_distance
            finished = _is_hopeless(
                net_fitness + rise, rise, near_parent, parent_row, net_fitnesses
            )

        if finished:
            state[PARENT] = NO_PARENT
            state[DESCENTS] += 1
            state[CHILD] += 1
            if state[CHILD] == size:  # the generation is complete
                select(pool, least_distance)
                state[CHILD] = 0
    return spent


@inner_kernel
def _is_hopeless(
    net_fitness: int, rise: int, near_parent: bool, parent_row: int, net_fitnesses: Array
) -> bool:
    """Whether to give up a child whose latest round rose by `rise`, to `net_fitness`."""
    hoped_for = net_fitness + rise  # if the next round rises as much again
    if near_parent:  # only one of the two can survive
        back_at_parent = net_fitness == net_fitnesses[parent_row]
        return back_at_parent or hoped_for < net_fitnesses[parent_row]
    worst_member = len(net_fitnesses) // 2 - 1
    return hoped_for < net_fitnesses[worst_member]


@kernel
def descend_screened(tiles: Array, order: Array, allowance: int) -> tuple[int, int, bool]:
    """Descend in place; return the net fitness, the evaluations, and whether it is a local optimum.

    It screens at least once, and ends on a screen so that the net fitness is that of `order`.
    """
    n = len(order)
    sheet = new_sheet(tiles)
    queue = new_queue(n)
    invert(order, sheet[POSITION])
    spent = 0
    while True:
        net_fitness, gains = screen_and_score(tiles, order, sheet)
        spent += n * (n - 1)
        if gains == 0 or spent + 2 * n * n > allowance:
            return net_fitness, spent, gains == 0
        _, evaluations = move_gainers(tiles, order, sheet, queue)
        spent += evaluations
