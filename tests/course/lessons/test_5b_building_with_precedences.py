import itertools
import re
from pathlib import Path

from lopviz import api
from lopviz.algorithms.papers.c_lop import CLopParams
from lopviz.text import written_sum
from tests.course.prose import Prose
from tests.course.variants import number_in

PAPERS = (Path(__file__).parents[3] / "docs" / "papers.md").read_text("utf-8")
COAL, STEEL, GRAIN, POWER = ITEMS = range(4)


def test_the_numbers_of_building_with_precedences():
    with Prose("5b-building-with-precedences") as lesson:
        industries = lesson.case("four-industries")
        b, names = industries.matrix.tolist(), industries.labels
        best = max(itertools.permutations(ITEMS), key=industries.fitness)
        lesson.says(
            f"a fitness of {api.solve(industries, 'becker').fitness}. "
            f"The optimum is {industries.fitness(best)}",
            f"Power before Grain earns {b[POWER][GRAIN]}",
            f"Power before Steel earns {b[POWER][STEEL]}",
            f"Power before Coal earns {b[POWER][COAL]} and throws away {b[COAL][POWER]}",
            f"the {b[POWER][GRAIN]}, so we decide Power ≺ Grain",
            f"the {b[GRAIN][POWER]} that Grain sells to Power",
            f"the {b[COAL][POWER]}, so we decide Coal ≺ Power",
            f"it earns {b[COAL][GRAIN]}, and the other way round would earn {b[GRAIN][COAL]}",
            f"the {b[POWER][STEEL]}, so we decide Power ≺ Steel",
            f"the {b[STEEL][COAL]} that Steel sells to Coal",
            f"the {b[STEEL][COAL]} is lost",
            f"Grain ≺ Steel earns {b[GRAIN][STEEL]}, and the other way earns {b[STEEL][GRAIN]}, "
            f"so we take the {b[GRAIN][STEEL]}",
            f"So it is {', '.join(industries.ranking(best))}",
            f"add up to {industries.total}. So the {b[POWER][GRAIN]} would have {b[POWER][GRAIN]} "
            f"/ {industries.total} = {b[POWER][GRAIN] / industries.total:.0%}",
            f"between {CLopParams().alpha_low} and {CLopParams().alpha_high:g}",
        )

        _, [stepper] = lesson.shown("c-lop:alpha_low=1")
        arcs = [frame["picture"]["arcs"] for frame in stepper.content.recording.frames[:-1]]
        earned = []
        for step in arcs:
            for why in ("chosen", "implied"):
                for i, j in step[why]:
                    lesson.says(f"| {names[i]} ≺ {names[j]} | {why} | {b[i][j]} |")
                    earned.append(b[i][j])
        assert sum(earned) == industries.fitness(best)
        assert arcs[1]["implied"] == [[COAL, GRAIN]] and arcs[2]["implied"] == [[COAL, STEEL]]
        lesson.says(written_sum(earned), "Go to step 2", f"At step 3, watch the {b[STEEL][COAL]}")

        gaps = []
        for fitness, record in ((190, 200), (4950, 5000)):
            short = record - fitness
            gaps.append(100 * short / record)
            lesson.says(
                f"reaches {fitness:,} where the record is {record:,}",
                f"falls short by {short}",
                f"{short} / {record:,} = {gaps[-1]:g}%",
            )
        lesson.says(f"({gaps[0]:g} + {gaps[1]:g}) / 2 = {sum(gaps) / 2:g}%")
        lesson.takes_as_given("With α = 0.9", r"100 \times", "78 instances, with 150 or 250 items")

        case, [table] = lesson.shown("construction-gaps")
        shown = [number_in(gap.rstrip("%")) for _, gap in table.content.cells]
        _, becker, c_lop, longer_search = shown
        assert longer_search == 0 and c_lop < becker / 2
        _, built, _, record = (int(number_in(fitness)) for fitness, _ in table.content.cells)
        lesson.says(
            f"with {case.instance.n} items",
            f"{record:,} − {built:,} = {record - built:,}, "
            f"which is {(record - built) / record:.2%} of {record:,}",
        )

        for name in ("Becker", "C-LOP"):
            theirs, ours = re.search(rf"\| `{name.lower()}` \| (\S+) \| (\S+) ", PAPERS).groups()
            lesson.says(f"| {name} | {theirs}% | {ours}% |")
        seeds = re.search(r"from (\d+) for best\s+insertion and C-LOP", PAPERS)[1]
        lesson.says(f"run {seeds} times", f"nearly {round(float(ours))}%")
