"""`auto`, the default algorithm: a memetic algorithm, with a quick proof where one is likely.

It keeps a population of local optima. It makes children of them, lets each child descend to a
local optimum, and keeps the best orderings that are not too much alike.

How a child is made
-------------------
Two parents are chosen, each the better of two random members. Then a *window* is drawn: a run of
positions in the second parent. Here it is positions 1 to 3, which hold F, D and B.

    first parent     A  B  C  D  E  F
    second parent    C [F  D  B] A  E

The child is made in one of three ways:

    transplant       A  F  D  C  B  E    55%   F, D and B move to about the window's positions.
    reorder          A  F  C  D  E  B    40%   F, D and B share out the places that they had.
    mutate           A  E  C  D  B  F     5%   One to seven random pairs swap: here B and E.

In a transplant and a reorder, the window's items take the second parent's order, and the other
items keep the first parent's. A child that comes out equal to its first parent is mutated too.
The code is `make_child` in lopviz/kernels/children.py.

The files, in reading order
---------------------------
    auto.py          the algorithm from the top: a start, perhaps a proof, and then evolution
    evolution.py     one population's life: fill it, and then breed it
    population.py    what a population reports, and how large it is
    filling.py       the first members, from random or annealed orders
    cooling.py       that annealing
    breeding.py      the generations, and how the threads' populations are merged
    pacing.py        how the budget is cut into slices
    threads.py       doing several tasks at once
    proof.py         improving and proving a run of positions; `exact` and `sei` use it too
    graphs.py        what `auto` and `exact` do with a sparse graph instead
    grouping.py      cutting such a graph into its cores
    cores.py         the methods for one core

The inner loops are compiled, and so they are in lopviz/kernels/: children.py makes a child,
memetic.py lets it descend, and pool.py chooses the survivors. docs/algorithms.md has the whole
story.
"""
