"""An activity's answers as CSV, a row for each. People are numbered, and not named by their ids."""

from datetime import datetime

from lopviz.classroom import activities, asks, lesson_questions, votes
from lopviz.classroom.activities import Activity, Answer
from lopviz.formats.writers import csv_rows
from lopviz.runs import workspaces
from lopviz.runs.store import Store

Rows = list[list[object]]


def csv(store: Store, activity: Activity) -> str:
    answers = activities.answers(store, activity)
    if activity.kind == "ask":
        return csv_rows(_ask_rows(store, activity, answers))
    if activity.kind == "vote":
        return csv_rows(_vote_rows(store, activity, answers))
    return csv_rows(_challenge_rows(store, activity, answers))


def _time(answer: Answer) -> str:
    return datetime.fromtimestamp(answer.sent).astimezone().isoformat(timespec="seconds")


def _ask_rows(store: Store, ask: Activity, answers: list[Answer]) -> Rows:
    """A person has the same number in both rounds."""
    variant = activities.content(store, ask.id)
    numbers: dict[str, int] = {}
    rows: Rows = [["person", "round", "time", "answer", "right", "mistake"]]
    for answer in answers:
        person = numbers.setdefault(answer.owner, len(numbers) + 1)
        given: object = asks.in_words(variant, answer.given)
        if variant["kind"] == "number":
            value = asks.number_meant(variant, answer.given)
            given = int(value) if value.is_integer() else value
        verdict = asks.verdict(variant, answer.given)
        mistake = lesson_questions.plain(verdict["cause"])
        rows.append([person, answer.round, _time(answer), given, verdict["right"], mistake])
    return rows


def _vote_rows(store: Store, vote: Activity, ballots: list[Answer]) -> Rows:
    things = votes.things_of(store, vote)
    rows: Rows = [["voter", *(f"choice {place}" for place in range(1, len(things) + 1))]]
    for voter, ballot in enumerate(ballots, start=1):
        rows.append([voter, *(things[thing] for thing in ballot.given)])
    return rows


def _challenge_rows(store: Store, challenge: Activity, entries: list[Answer]) -> Rows:
    instance = workspaces.load(store, challenge.instance)
    rows: Rows = [["name", "fitness", "time", "ordering"]]
    for entry in sorted(entries, key=lambda entry: -(entry.fitness or 0)):
        ordering = " > ".join(instance.ranking(entry.given))
        rows.append([entry.name, entry.fitness, _time(entry), ordering])
    return rows
