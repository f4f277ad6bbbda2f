"""Questions on simulated annealing: the chance of a loss, the random draw, and cooling."""

import math

from lopviz import text
from lopviz.course.question import (
    TWO_DECIMALS,
    CellsQuestion,
    ChoiceQuestion,
    NumberQuestion,
    Question,
)
from lopviz.course.stock import Draw, question
from lopviz.course.tables import Table

# Losses, in temperatures. A question prints their chances, so that it needs no calculator.
RATIOS = (0.25, 0.5, 1, 2, 4)
# A random number is at least this far from its move's chance, so that rounding decides nothing.
CLEAR_MARGIN = 0.03


def _chance_table() -> Table:
    return Table(
        "The chance of a losing move",
        ["Chance"],
        [text.number(ratio) for ratio in RATIOS],
        [[f"{math.exp(-ratio):.2f}"] for ratio in RATIOS],
        corner="Loss / temperature",
    )


def _a_loss(draw: Draw, temperature: int) -> int:
    """The temperature is a multiple of four, so the loss is a whole number."""
    return int(temperature * draw.rng.choice(RATIOS))


@question("loss-chance")
def loss_chance(draw: Draw) -> Question:
    temperature = 4 * draw.between(1, 6)
    loss = _a_loss(draw, temperature)
    before = draw.between(120, 190)
    chance = math.exp(-loss / temperature)
    return NumberQuestion(
        prompt=f"The temperature is {temperature}. A proposal would take the fitness from {before} "
        f"to {before - loss}. With what chance is that move made? Give a number between 0 "
        "and 1, to two decimals.",
        tables=[_chance_table()],
        answer=round(chance, 2),
        tolerance=TWO_DECIMALS,
        mistakes=[
            (
                round(math.exp(-temperature / loss), 2),
                "You divided the temperature by the loss. It goes the other way round.",
            ),
            (round(1 - chance, 2), "That is the chance that the move is *rejected*."),
            (loss / temperature, "That is the loss divided by the temperature. One step is left."),
            (round(100 * chance), "That is in per cent. Give a number between 0 and 1."),
        ],
        hints=[
            "First work out how much fitness the move would lose.",
            "Divide the loss by the temperature, and look the result up in the table.",
        ],
        working=f"The move loses {text.written_sum([before, loss - before])}. Divided by the "
        f"temperature, that is {loss} / {temperature} = {text.number(loss / temperature)}. So the "
        f"chance is exp({text.number(-loss / temperature)}) = {chance:.2f}.",
    )


@question("moves-made")
def moves_made(draw: Draw) -> Question:
    temperature = 4 * draw.between(1, 3)
    gains = [draw.between(1, 9), *(-_a_loss(draw, temperature) for _ in range(3))]
    draw.require(len(set(gains)) == len(gains))
    draw.rng.shuffle(gains)
    numbers = [draw.between(1, 99) / 100 for _ in gains]
    names = "ABCD"
    gaining, lucky, unlucky = set(), set(), set()
    steps = []
    for row, (gain, number) in enumerate(zip(gains, numbers, strict=True)):
        if gain > 0:
            gaining.add((row, 0))
            steps.append(f"- {names[row]} gains, so it is made.")
            continue
        chance = math.exp(gain / temperature)
        draw.require(abs(number - chance) > CLEAR_MARGIN)
        if number < chance:
            lucky.add((row, 0))
            verdict = "below that, so it is made"
        else:
            unlucky.add((row, 0))
            verdict = "above that, so it is rejected"
        steps.append(
            f"- {names[row]} has the chance exp({text.number(gain)} / {temperature}) = "
            f"{chance:.2f}. Its random number, {number:.2f}, is {verdict}."
        )
    draw.require(lucky and unlucky)
    cells = [
        [text.signed(gain), f"{number:.2f}"] for gain, number in zip(gains, numbers, strict=True)
    ]
    return CellsQuestion(
        prompt=f"The temperature is {temperature}. Here are four proposals, each with the random "
        "number that was drawn for it. Click the gain of every proposal that is made.",
        tables=[_chance_table()],
        grid=Table("", ["Gain", "Random number"], list(names), cells, corner="Proposal"),
        answer=frozenset(gaining | lucky),
        several=True,
        blocked=frozenset((row, 1) for row in range(len(gains))),
        mistakes=[
            (frozenset(gaining), "A descent makes only gains. Annealing also makes some losses."),
            (frozenset(lucky), "A move that gains needs no luck."),
            (
                frozenset(gaining | unlucky),
                "A losing move is made if its random number is *below* its chance.",
            ),
        ],
        hints=[
            "A gain is always made. For each loss, work out its chance first.",
            "Divide the loss by the temperature, and look up the chance. Is the random number "
            "below it?",
        ],
        working="\n".join(steps),
    )


@question("likelier-loss")
def likelier_loss(draw: Draw) -> Question:
    temperatures = [4 * draw.between(1, 6) for _ in range(2)]
    losses = [_a_loss(draw, temperature) for temperature in temperatures]
    draw.require(temperatures[0] != temperatures[1] and losses[0] != losses[1])
    ratios = [loss / temperature for loss, temperature in zip(losses, temperatures, strict=True)]
    options = ["Move A", "Move B", "They are equally likely"]
    mistakes = {
        options[losses.index(min(losses))]: "It loses less, but the temperature matters too.",
        options[temperatures.index(max(temperatures))]: "It is proposed at the higher "
        "temperature, but the size of the loss matters too.",
    }
    if ratios[0] == ratios[1]:
        answer = options[2]
        verdict = "These are equal, and so are the chances."
    else:
        answer = options[ratios.index(min(ratios))]
        verdict = f"The smaller number has the larger chance: {answer}."
    sums = [
        f"{loss} / {temperature} = {text.number(loss / temperature)}"
        for loss, temperature in zip(losses, temperatures, strict=True)
    ]
    return ChoiceQuestion(
        prompt=f"Move A would lose {losses[0]}, at the temperature {temperatures[0]}. Move B would "
        f"lose {losses[1]}, at the temperature {temperatures[1]}. Which is annealing more likely "
        "to make?",
        options=options,
        answer=answer,
        mistakes=mistakes,
        hints=[
            "The temperature is the yardstick. How many yardsticks does each move lose?",
            "The fewer yardsticks a move loses, the larger its chance. You do not need exp.",
        ],
        working=f"Divide each loss by its temperature: {sums[0]} for A, and {sums[1]} for B. "
        f"{verdict}",
    )


@question("cooled-temperature")
def cooled_temperature(draw: Draw) -> Question:
    first = 100 * draw.between(1, 9)
    factor = float(draw.rng.choice([0.5, 0.8, 0.9]))
    coolings = draw.between(2, 3)
    temperatures = [round(first * factor**times, 2) for times in range(coolings + 2)]
    first_drop = first - temperatures[1]
    return NumberQuestion(
        prompt=f"Annealing begins at the temperature {first}, and cools by the factor {factor}. "
        f"What is the temperature after it has cooled {coolings} times?",
        answer=temperatures[coolings],
        tolerance=TWO_DECIMALS,
        mistakes=[
            (
                first - coolings * first_drop,
                "You took off the same amount each time. Cooling multiplies, so the drops shrink.",
            ),
            (temperatures[coolings - 1], "That is one cooling too few."),
            (temperatures[coolings + 1], "That is one cooling too many."),
        ],
        hints=[
            "To cool once, multiply the temperature by the factor.",
            "Each cooling starts from the temperature that the last one left.",
        ],
        working=f"Each cooling multiplies the temperature by {factor}. So it goes from "
        f"{' to '.join(map(text.number, temperatures[: coolings + 1]))}.",
    )
