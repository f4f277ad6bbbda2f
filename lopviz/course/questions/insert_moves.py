"""Questions on the insert move: differences, gains, contributions and partial sums."""

from lopviz.course.question import Cell, CellsQuestion, NumberQuestion, OrderQuestion, Question
from lopviz.course.stock import NAMES, Draw, question
from lopviz.course.tables import Table, matrix_table
from lopviz.problem import moves
from lopviz.problem.instance import Instance
from lopviz.text import number, signed, written_sum

# In these questions the table stands in the ordering, so an item's number is also its position.


def _passed(source: int, target: int) -> list[int]:
    """The items that a move passes, in the order in which it meets them."""
    if target > source:
        return list(range(source + 1, target + 1))
    return list(range(source - 1, target - 1, -1))


def _earned(source: int, target: int) -> list[Cell]:
    """The entries that a move brings above the diagonal."""
    if target > source:
        return [(other, source) for other in _passed(source, target)]
    return [(source, other) for other in _passed(source, target)]


def _mirrored(cells: list[Cell]) -> list[Cell]:
    return [(column, row) for row, column in cells]


def _entries(instance: Instance, cells: list[Cell]) -> list[int]:
    return [int(instance.matrix[cell]) for cell in cells]


def _long_move(draw: Draw, n: int) -> tuple[int, int]:
    """A move that passes two or three items: enough to need a sum, and few enough to do by hand."""
    source, target = draw.two_positions(n)
    draw.require(2 <= abs(source - target) <= 3)
    return source, target


def _the_move(instance: Instance, source: int, target: int) -> str:
    return (
        f"In the ordering **{', '.join(instance.labels)}**, an insert move takes "
        f"**{instance.labels[source]}** from position {source + 1} to position {target + 1}."
    )


@question("entries-earned")
def entries_earned(draw: Draw) -> Question:
    instance = draw.economy()
    source, target = _long_move(draw, instance.n)
    name = instance.labels[source]
    earned = _earned(source, target)
    passed = " and ".join(instance.labels[other] for other in _passed(source, target))
    if target > source:
        now_counts = f"It now stands after them, so what they sell to {name} counts"
    else:
        now_counts = f"It now stands before them, so what {name} sells to them counts"
    return CellsQuestion(
        prompt=f"{_the_move(instance, source, target)} The table shows the ordering before the "
        "move. Click every entry that does not count now, but will count after the move.",
        grid=matrix_table(instance, coloured=True),
        answer=frozenset(earned),
        several=True,
        blocked=frozenset((item, item) for item in range(instance.n)),
        mistakes=[
            (frozenset(_mirrored(earned)), "Those count now, and the move gives them up."),
            (
                frozenset(earned + _mirrored(earned)),
                "Those all change sides, but half of them *stop* counting.",
            ),
            (frozenset(earned[-1:]), f"That is one of them, but {name} passes more than one item."),
        ],
        hints=[
            f"Write down the ordering after the move. Which items has {name} passed?",
            f"Each item that is passed has two entries with {name}. You want the orange one.",
        ],
        working=f"{name} passes {passed}. {now_counts}. No other pair turns round.",
    )


@question("difference")
def difference(draw: Draw) -> Question:
    instance = draw.economy()
    item, other = draw.two_positions(instance.n)
    name, other_name = instance.labels[item], instance.labels[other]
    buys, sells = _entries(instance, [(other, item), (item, other)])
    draw.require(buys != sells)
    return NumberQuestion(
        prompt=f"What is the difference of **{name}** with **{other_name}**? That is the change in "
        f"the fitness when {name} goes from just before {other_name} to just after it.",
        tables=[matrix_table(instance)],
        answer=buys - sells,
        mistakes=[
            (
                sells - buys,
                f"The sign is turned. That is the difference of {other_name} with {name}.",
            ),
            (buys, f"{name} earns that, but it also gives something up."),
            (buys + sells, "One of the two entries is given up, so it has to be taken away."),
        ],
        hints=[
            f"Find the two entries of the pair. Which one counts while {name} is the earlier?",
            "Take the entry that counts afterwards, minus the entry that counted before.",
        ],
        working=f"Afterwards, the {buys} that {other_name} sells to {name} counts. Before, the "
        f"{sells} that {name} sells to {other_name} did. So it is {buys} − {sells} = "
        f"{number(buys - sells)}.",
    )


@question("gain")
def gain(draw: Draw) -> Question:
    instance = draw.economy()
    source, target = _long_move(draw, instance.n)
    name = instance.labels[source]
    earned = _entries(instance, _earned(source, target))
    given_up = _entries(instance, _mirrored(_earned(source, target)))
    changes = [new - old for new, old in zip(earned, given_up, strict=True)]
    draw.require(sum(changes) != 0)
    steps = [
        f"- Passing {instance.labels[other]} earns {new} and gives up {old}: {signed(new - old)}."
        for other, new, old in zip(_passed(source, target), earned, given_up, strict=True)
    ]
    return NumberQuestion(
        prompt=f"{_the_move(instance, source, target)} What is the gain of this move? A loss is "
        "a negative gain.",
        tables=[matrix_table(instance)],
        answer=sum(changes),
        mistakes=[
            (-sum(changes), "The sign is turned. Take what is earned, minus what is given up."),
            (changes[-1], f"That is only the last item that {name} passes. Each one counts."),
            (
                sum(changes[:-1]),
                f"You stopped one item short. {name} ends at position {target + 1}.",
            ),
            (sum(earned), "That is what the move earns. It also gives entries up."),
            (instance.fitness() + sum(changes), "That is the new fitness. The gain is the change."),
        ],
        hints=[
            f"List the items that {name} passes. Only its pairs with those turn round.",
            "For each of those pairs, take the entry below the diagonal minus the entry above it. "
            "Then add up.",
        ],
        working="\n".join([*steps, "", f"Together, the gain is {written_sum(changes)}."]),
    )


@question("moved-ordering")
def moved_ordering(draw: Draw) -> Question:
    instance = draw.economy()
    source, target = _long_move(draw, instance.n)
    start, name = instance.checked_order(), instance.labels[source]
    gains = moves.insert_gains(instance, start)[source].tolist()
    draw.require(gains[target] > 0 and gains.count(gains[target]) == 1)
    answer = moves.inserted(start, source, target)
    return OrderQuestion(
        prompt=f"In the ordering **{', '.join(instance.labels)}**, one insert move of **{name}** "
        f"gains exactly {gains[target]}. Work out which, and make that move. Leave the other "
        "items in their order.",
        instance=instance,
        start=start,
        item=source,
        answer=answer,
        mistakes=[
            (
                moves.inserted(start, source, position),
                f"That move has the gain {signed(gains[position])}.",
            )
            for position in range(instance.n)
            if position not in (source, target)
        ],
        hints=[
            f"Move only {name}. Begin by working out its difference with each of the other items.",
            "Add up the differences of the items that it passes. Towards the front, turn the sign.",
        ],
        working=f"{moves.explain(instance, start, source, target)} There is one number for each "
        "item that it passes: what it earns there, minus what it gives up. "
        f"The new ordering is {', '.join(instance.ranking(answer))}.",
    )


@question("contribution")
def contribution(draw: Draw) -> Question:
    instance = draw.economy()
    item = draw.between(1, instance.n - 2)
    name = instance.labels[item]
    row, column = instance.matrix[item].tolist(), instance.matrix[:, item].tolist()
    bought, sold = column[:item], row[item + 1 :]
    answer = sum(bought) + sum(sold)
    return NumberQuestion(
        prompt=f"What is the contribution of **{name}** in the ordering "
        f"**{', '.join(instance.labels)}**?",
        tables=[matrix_table(instance)],
        answer=answer,
        mistakes=[
            (sum(sold), f"That is its row. What the earlier items sell to {name} counts too."),
            (sum(bought), f"That is its column. What {name} sells to the later items counts too."),
            (sum(row), "That is its whole row, but the part left of the diagonal does not count."),
            (sum(row) + sum(column), "Only the entries above the diagonal count."),
            (sum(row) + sum(column) - answer, "Those are its entries *below* the diagonal."),
        ],
        hints=[
            f"Take the entries that count in the fitness, and that have {name} as seller or buyer.",
            f"Go down the column of {name} as far as the dash. Then turn right, along its row.",
        ],
        working=f"From the earlier items, {name} buys {written_sum(bought)}. To the later items, "
        f"it sells {written_sum(sold)}. Together that is {sum(bought)} + {sum(sold)} = {answer}.",
    )


@question("position-from-differences")
def position_from_differences(draw: Draw) -> Question:
    n = 6
    names, item = NAMES[:n], draw.between(1, n - 2)
    differences = [draw.between(-9, 9) for _ in names]
    gains, with_signs_kept, workings = [0] * n, [0] * n, []
    for target in range(n):
        if target == item:
            continue
        terms = [differences[other] for other in _passed(item, target)]
        with_signs_kept[target] = sum(terms)
        if target < item:
            terms = [-term for term in terms]
        gains[target] = sum(terms)
        workings.append(f"- Position {target + 1} gains {written_sum(terms)}.")
    best = gains.index(max(gains))
    draw.require(best != item and gains.count(gains[best]) == 1)
    largest = max((other for other in range(n) if other != item), key=differences.__getitem__)
    cells = [["∗" if other == item else signed(differences[other])] for other in range(n)]
    rows = [f"{position}. {name}" for position, name in enumerate(names, 1)]
    return CellsQuestion(
        prompt=f"Here is the vector of differences of **{names[item]}**, written downwards. The "
        f"star is where it stands now. Click the position to which {names[item]} should move, to "
        "gain the most.",
        grid=Table("", ["Difference"], rows, cells, corner="Position"),
        answer=frozenset({(best, 0)}),
        several=False,
        blocked=frozenset({(item, 0)}),
        mistakes=[
            (
                frozenset({(with_signs_kept.index(max(with_signs_kept[:item])), 0)}),
                "Did you turn the signs? Moving earlier, a *negative* partial sum is a gain.",
            ),
            (
                frozenset({(largest, 0)}),
                "That is the largest single difference. A move gets those of all the items that "
                "it passes.",
            ),
        ],
        hints=[
            "Begin at the star. Keep a running total going down, and another going up.",
            "Going down, the total is the gain. Going up, turn its sign to get the gain.",
        ],
        working="\n".join(
            [
                "Add outwards from the star. Towards the front, turn the signs.",
                "",
                *workings,
                "",
                f"So position {best + 1} is the best.",
            ]
        ),
    )


@question("best-contribution")
def best_contribution(draw: Draw) -> Question:
    instance = draw.economy()
    item = draw.between(1, instance.n - 2)
    name, order = instance.labels[item], instance.checked_order()
    differences = moves.differences(instance, order, item).tolist()
    values = moves.contributions(instance, order, item).tolist()
    now, best = values[item], max(values)
    draw.require(best > now)
    every_wish = values[0] + sum(value for value in differences if value > 0)
    return NumberQuestion(
        prompt=f"The ordering is **{', '.join(instance.labels)}**. **{name}** may move to any "
        "position, while the others keep their order. What is the most that it can contribute?",
        tables=[matrix_table(instance)],
        answer=best,
        mistakes=[
            (best - now, "That is the gain of its best move. Add what it contributes already."),
            (now, f"That is what {name} contributes where it stands. It can do better."),
            (
                every_wish,
                f"You took the larger entry of each pair, but no position gives {name} them all.",
            ),
            (max(values[0], values[-1]), "That is the better end. Try the positions between, too."),
        ],
        hints=[
            f"Work out what {name} contributes now, and then its vector of differences.",
            "Partial sums give the gain at each position. Add the largest to the contribution.",
        ],
        working=f"{name} contributes {now} now. Its differences with the others, in their order, "
        f"are {', '.join(map(signed, differences))}. Adding outwards, with signs turned towards "
        "the front, its gains from the first position to the last are "
        f"{', '.join(signed(value - now) for value in values)}. "
        f"The 0 at position {item + 1} is for staying where it is. "
        f"So the most is {written_sum([now, best - now])}.",
    )
