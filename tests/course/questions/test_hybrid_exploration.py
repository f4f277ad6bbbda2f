from tests.course.variants import entries_of, in_bold, variants


def test_each_phase_has_five_per_cent_of_the_items_fewer_swaps():
    for question in variants("phase-swaps"):
        items, phase = map(int, in_bold(question.prompt))
        assert 100 * question.answer == items * (45 - 5 * (phase - 1))


def test_every_survivor_beats_every_ordering_that_drops_out():
    for question in variants("hea-survivors"):
        rows = entries_of(question.grid)
        kept = [rows[row][column] for row, column in question.answer]
        dropped = [fitness for row in rows for fitness in row if fitness not in kept]
        assert len(kept) == len(dropped) == len(rows)
        assert min(kept) > max(dropped)


def test_a_phase_ends_when_the_best_first_stands_still_for_long_enough():
    for question in variants("phase-end"):
        start, limit = map(int, in_bold(question.prompt))
        best = [start, *(row[0] for row in entries_of(question.tables[0]))]
        still = [after for after in range(limit, len(best)) if best[after] == best[after - limit]]
        assert question.answer == still[0]
