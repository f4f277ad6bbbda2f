"""A ranking that its owner can defend, in three steps: the answer, its ties, and resampling."""

from dataclasses import replace
from typing import Any

from lopviz.problem.instance import Instance
from lopviz.ranking.answer import answer
from lopviz.ranking.changes import are_the_same, checked_names
from lopviz.ranking.deadline import Deadline
from lopviz.ranking.meetings import meetings
from lopviz.ranking.resampling import resampled_positions, with_resamples
from lopviz.ranking.result import Ranking
from lopviz.ranking.tied_ranges import ranges_of
from lopviz.ranking.wishes import Wishes, checked_wishes
from lopviz.search.budget import Budget
from lopviz.search.run import MAX_SEED, MAX_THREADS, check_whole_number

# All the steps together take no longer than this, unless told otherwise. Most data needs far less.
DEFAULT_SECONDS = 30.0
# More resamples than this would only fill the memory.
MOST_RESAMPLES = 100_000
# Each step's share of the time that is left. What a step does not use goes to the next.
OLDER_SHARE = 0.4
ANSWER_SHARE = 0.5
TIES_SHARE = 0.3
# With nothing to resample, only the tied ranges follow the answer.
ONLY_ANSWER_SHARE = 0.8

_NO_WISHES = Wishes([], None, None)


def rank(
    instance: Any,
    before: Any = (),
    *,
    first: str | None = None,
    last: str | None = None,
    since: Any = None,
    resamples: int = 200,
    seconds: float | None = None,
    seed: int = 1,
    threads: int = 2,
) -> Ranking:
    """Rank the items of `instance` (or of any square matrix), and say how sure the ranking is.

    Tied optima are settled by a stated rule, so `seed` changes only the resamples. `before` holds
    pairs of names to keep in order, and `first` and `last` are names. `since` is an older Instance,
    Ranking or list of names, and the optimum nearest to it is taken. All the steps together keep to
    `seconds`, 30 by default, and `left_out` says what there was no time for.

    >>> import lopviz
    >>> wins = lopviz.Instance([[0, 3, 2], [1, 0, 2], [0, 2, 0]], labels=["Ash", "Birch", "Cedar"])
    >>> ranking = lopviz.rank(wins)
    >>> ranking.ranking
    ['Ash', 'Birch', 'Cedar']
    >>> [item.tied for item in ranking.items]
    [(0, 0), (1, 2), (1, 2)]
    >>> lopviz.rank(wins, before=[("Cedar", "Ash")]).cost
    2
    """
    deadline = _deadline(seconds)
    check_whole_number("resamples", resamples, 0, MOST_RESAMPLES)
    check_whole_number("seed", seed, 0, MAX_SEED)
    check_whole_number("threads", threads, 1, MAX_THREADS)
    if not isinstance(instance, Instance):
        instance = Instance(instance)
    wishes = checked_wishes(instance, before, first, last)
    if resamples == 0 or instance.observations is None:
        ranking = _first_answer(instance, wishes, since, deadline.share(ONLY_ANSWER_SHARE))
        ranking = ranges_of(ranking, deadline)
    else:
        ranking = _first_answer(instance, wishes, since, deadline.share(ANSWER_SHARE))
        ranking = ranges_of(ranking, deadline.share(TIES_SHARE))
    if resamples == 0:
        return ranking
    resampling = resampled_positions(
        ranking, range(resamples), seed, deadline.seconds_left, threads
    )
    return with_resamples(ranking, resampling)


def first_answer(
    instance: Instance,
    before: Any = (),
    first: str | None = None,
    last: str | None = None,
    since: Any = None,
    seconds: float | None = None,
) -> Ranking:
    """The first step of `rank`: the ranking, with no ranges yet."""
    deadline = _deadline(seconds)
    return _first_answer(instance, checked_wishes(instance, before, first, last), since, deadline)


def with_tied_ranges(ranking: Ranking, seconds: float | None = None) -> Ranking:
    """The second step: each item's range over the tied optima that keep the wishes."""
    return ranges_of(ranking, _deadline(seconds))


def _deadline(seconds: float | None) -> Deadline:
    return Deadline(Budget(seconds).seconds or DEFAULT_SECONDS)


def _first_answer(instance: Instance, wishes: Wishes, since: Any, deadline: Deadline) -> Ranking:
    if since is None:
        return answer(instance, wishes, None, deadline)
    if isinstance(since, Instance):
        since = answer(since, _NO_WISHES, None, deadline.share(OLDER_SHARE))
    if not isinstance(since, Ranking):
        # A list of names does not say who was unranked, so it is taken to be those who are now.
        unranked = _without_data(instance) - set(instance.ranking(wishes.named))
        old = [name for name in checked_names(since) if name not in unranked]
        return answer(instance, wishes, old, deadline)
    has_wishes = bool(wishes.named or since.wished_rows)
    if not since.optimal and not has_wishes and are_the_same(instance, since.instance):
        deadline = Deadline(0)  # searching the same data further would show moves that are luck
    ranking = answer(instance, wishes, [item.name for item in since.ranked], deadline)
    assert ranking.changes is not None
    if since.optimal or not ranking.changes.moves:
        return ranking
    note = "The older ranking is not proven optimal, so some moves may come from the search."
    changed = replace(ranking.changes, forced=False)
    return replace(ranking, changes=changed, left_out=[*ranking.left_out, note])


def _without_data(instance: Instance) -> set[str]:
    has_data = meetings(instance).has_data
    return {label for row, label in enumerate(instance.labels) if not has_data[row]}
