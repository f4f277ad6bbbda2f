"""What the lecturer may set and show, and what a student may see and answer."""

import secrets
import threading
import time
from collections.abc import Sequence
from typing import Any

import numpy as np

from lopviz.arrays import Number
from lopviz.classroom import (
    activities,
    asks,
    downloads,
    invitations,
    lesson_questions,
    standings,
    views,
    votes,
)
from lopviz.classroom.access.tasks import TaskAccess
from lopviz.classroom.activities import Activity, Answer, Kind
from lopviz.classroom.invitations import Invitation
from lopviz.classroom.lesson_questions import Difficulty, LessonQuestion
from lopviz.classroom.people import Person
from lopviz.course import library
from lopviz.errors import InputError
from lopviz.problem.instance import Instance
from lopviz.runs import workspaces
from lopviz.runs.short_tasks import QUICK_SECONDS
from lopviz.runs.store import Store

# Nobody can try all seeds of this size to find the one behind a question.
SEED_BITS = 128
# The time limit for drawing questions, or comparing entries. That takes seconds, but must not fail
# because the solvers are being compiled beside them, or a challenge has thousands of items.
TASK_SECONDS = 300
# The list of the lessons' questions, kept for as long as the lessons' files say the same.
_questions_by_sources: dict[tuple[tuple[str, str], ...], list[LessonQuestion]] = {}
_listing_questions = threading.Lock()


class ActivityAccess:
    """The methods that set an activity return its id."""

    def __init__(self, store: Store, tasks: TaskAccess, person: Person) -> None:
        self._store = store
        self._tasks = tasks
        self._person = person

    # For everyone.

    def current(self) -> Activity | None:
        return activities.current(self._store)

    def invitation(self) -> Invitation | None:
        return invitations.current(self._store)

    def version(self) -> str:
        """That of `view`, for much less work."""
        return views.version(self._store)

    def view(self) -> dict[str, Any]:
        """All that this person's phone shows."""
        return views.phone(self._store, self._person.owner)

    def leaderboard(self, activity: Activity) -> list[tuple[str, Number]]:
        if activity.kind != "challenge":
            return []
        return standings.leaderboard(self._store, activity)

    def answer(
        self, activity_id: object, round_number: object, given: Any, name: object = ""
    ) -> dict[str, Any]:
        """Keep this person's answer in place of their last. Once this returns, it is on disk."""
        owner = self._person.owner
        if isinstance(given, np.ndarray):
            given = given.tolist()
        with self._store.transaction():  # so that it cannot close between the check and the answer
            activity = self.current()
            if not (activity and activity.open and activity.id == activity_id):
                raise InputError("This has closed, and takes no more answers.")
            if activity.round != round_number:
                raise InputError("That round has closed. Answer again in the new one.")
            if activity.kind == "challenge":
                return standings.enter(self._store, activity, owner, name, given)
            if activity.kind == "vote":
                given = asks.checked_ordering(given, len(votes.things_of(self._store, activity)))
            else:
                given = asks.checked(activities.content(self._store, activity.id), given)
            answer = Answer(owner, activity.round, given, time.time())
            activities.keep_answer(self._store, activity, answer)
        return {"given": given}

    # For the lecturer: setting an activity.

    def lesson_questions(self) -> list[LessonQuestion]:
        self._person.must_be_lecturer("list the questions to ask")
        sources = tuple((name, one.source) for name, one in library.load().lessons.items())
        with _listing_questions:  # a page waits for the list that the launch has begun
            if sources not in _questions_by_sources:
                questions = self._tasks.run_without_kernels(TASK_SECONDS, lesson_questions.listed)
                _questions_by_sources.clear()
                _questions_by_sources[sources] = questions
            return _questions_by_sources[sources]

    def ask_lesson_question(self, key: str) -> int:
        self._person.must_be_lecturer("ask the room")
        seed = secrets.randbits(SEED_BITS)
        title, variant = self._tasks.run_without_kernels(
            QUICK_SECONDS, lesson_questions.drawn, key, seed
        )
        return activities.start(self._store, "ask", title, variant)

    def ask_typed(self, prompt: str, options: Sequence[str] = (), answer: str = "") -> int:
        """A choice if there are options, and else a number. With no answer it is a poll."""
        self._person.must_be_lecturer("ask the room")
        variant = asks.typed_variant(prompt, options, answer)
        title = " ".join(prompt.split())
        if len(title) > activities.LONGEST_TITLE:
            title = title[: activities.LONGEST_TITLE - 1] + "…"
        return activities.start(self._store, "ask", title, variant)

    def start_vote(self, title: str, things: Sequence[str]) -> int:
        self._person.must_be_lecturer("start a vote")
        title = activities.one_line(title, "A title", activities.LONGEST_TITLE) or "The room's vote"
        return activities.start(
            self._store, "vote", title, {"things": votes.checked_things(things)}
        )

    def set_challenge(self, key: str) -> int:
        self._person.must_be_lecturer("set a challenge")
        return self._start_with_instance("challenge", key)

    def share(self, key: str) -> int:
        self._person.must_be_lecturer("share an instance")
        return self._start_with_instance("share", key)

    def _start_with_instance(self, kind: Kind, key: str) -> int:
        with self._store.transaction():
            name = workspaces.load(self._store, key).name
            return activities.start(self._store, kind, name, {}, key)

    def bring_everyone(self, title: str, address: str, key: str = "") -> int:
        """Offer the room a link, relative to the app's root. It closes no activity."""
        self._person.must_be_lecturer("bring the room to a page")
        return invitations.send(self._store, title, address, key)

    # For the lecturer: leading it.

    def _to_lead(self, activity_id: int, deed: str, *kinds: Kind) -> Activity:
        """The activity, if this person may do that with it. With no `kinds`, any kind will do."""
        self._person.must_be_lecturer(deed)
        activity = activities.get(self._store, activity_id)
        if kinds and activity.kind not in kinds:
            raise InputError(f"With this kind of activity, you cannot {deed}.")
        return activity

    def close(self, activity_id: int) -> None:
        """A challenge's entries are then compared with the solvers, which takes a few seconds."""
        activity = self._to_lead(activity_id, "close an activity")
        activities.close(self._store, activity.id)
        if activity.kind == "challenge":
            self.show_answer(activity.id)

    def show_spread(self, activity_id: int) -> None:
        """This closes the round, since people would otherwise follow the majority."""
        ask = self._to_lead(activity_id, "show the spread", "ask")
        activities.show_spread(self._store, ask.id)

    def ask_again(self, activity_id: int) -> None:
        with self._store.transaction():
            ask = self._to_lead(activity_id, "ask again", "ask")
            if ask.answer_shown:
                raise InputError("The room has seen the answer. Ask a new question instead.")
            if ask.round > 1:
                raise InputError("This question has been asked twice already.")
            if not ask.current:
                raise InputError("The room has gone on from this question. Ask it anew.")
            activities.open_second_round(self._store, ask.id)

    def show_answer(self, activity_id: int) -> None:
        """Close it, and show an ask's answer, a vote's ranking or a challenge's comparison."""
        activity = self._to_lead(activity_id, "show the answer", "ask", "vote", "challenge")
        if activity.answer_shown:
            return
        if activity.kind == "ask":
            activities.show_answer(self._store, activity)
        elif activity.kind == "vote":
            self._order_vote(activity)
        else:
            self._compare_entries(activity)

    def _order_vote(self, vote: Activity) -> None:
        with self._store.transaction():
            instance = self.vote_instance(vote.id)
            activities.close(self._store, vote.id)
        ranking = self._tasks.run(QUICK_SECONDS, votes.kemeny_ranking, instance)
        with self._store.transaction():
            key = workspaces.keep(self._store, instance)
            activities.show_answer(self._store, vote, ranking | {"instance": key})

    def _compare_entries(self, challenge: Activity) -> None:
        activities.close(self._store, challenge.id)
        instance = workspaces.load(self._store, challenge.instance)
        orders = [entry.given for entry in activities.answers(self._store, challenge)]
        compared = self._tasks.run(TASK_SECONDS, standings.comparison, instance, orders)
        activities.show_answer(self._store, challenge, compared)

    def vote_instance(self, activity_id: int) -> Instance:
        """The matrix of the ballots so far."""
        vote = self._to_lead(activity_id, "take the ballots as an instance", "vote")
        if not activities.count_answers(self._store, vote, vote.round):
            raise InputError("Nobody has voted yet.")
        return votes.instance_of(self._store, vote)

    def projector(self, activity_id: int | None = None) -> dict[str, Any]:
        """All that the projector shows of an activity, or with no id of the current one."""
        self._person.must_be_lecturer("see the room's answers")
        if activity_id is None:
            activity = self.current()
        else:
            activity = activities.get(self._store, activity_id)
        return {"activity": views.projector(self._store, activity) if activity else None}

    # For the lecturer: afterwards.

    def past(self) -> list[tuple[Activity, int]]:
        """All of them, the latest first, each with the number of people who answered."""
        self._person.must_be_lecturer("list past activities")
        return activities.past(self._store)

    def delete(self, activity_id: int) -> None:
        """For good, with its answers."""
        self._person.must_be_lecturer("delete an activity")
        activities.delete(self._store, activity_id)

    def csv(self, activity_id: int) -> str:
        return downloads.csv(self._store, self._to_lead(activity_id, "download the answers"))

    def hardest_questions(self) -> list[Difficulty]:
        """The lessons' questions that students got wrong while reading, the worst first."""
        self._person.must_be_lecturer("see how the class is doing")
        records = lesson_questions.records_of_students(self._store, self._person.owner)
        if not records:
            return []
        return lesson_questions.hardest(self.lesson_questions(), records)
