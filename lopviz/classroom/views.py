"""What a phone and the projector are told about an activity, in values that JSON can hold.

Whatever a student learns of an activity is picked here, key by key, so that no secret slips out.
"""

from functools import lru_cache
from typing import Any
from urllib.parse import urlencode

from lopviz.classroom import activities, asks, invitations, standings, votes
from lopviz.classroom.activities import Activity, Answer
from lopviz.classroom.invitations import Invitation
from lopviz.classroom.marking import Variant
from lopviz.pictures.matrices import Board
from lopviz.runs import workspaces
from lopviz.runs.store import Store

View = dict[str, Any]

# A larger matrix cannot be dragged on a phone, so its view only links to the full app.
MOST_BOARD_ITEMS = 60
# A phone shows this many lines of the leaderboard.
LEADERS = 10


def version(store: Store) -> str:
    """It changes whenever the lecturer does something that the phones should show."""
    return _version(activities.current(store), invitations.current(store))


def _version(activity: Activity | None, invitation: Invitation | None) -> str:
    parts = [invitation.id if invitation else 0]
    if activity:
        parts += [activity.id, activity.round, int(activity.open), int(activity.answer_shown)]
    return ".".join(map(str, parts))


def _heading(activity: Activity) -> View:
    return {
        "id": activity.id,
        "kind": activity.kind,
        "title": activity.title,
        "open": activity.open,
        "round": activity.round,
    }


def _solution(activity: Activity, variant: Variant) -> View | None:
    if not activity.answer_shown or asks.is_poll(variant):
        return None
    return {"answerInWords": variant["answerInWords"], "working": variant["working"]}


def phone(store: Store, owner: str) -> View:
    activity = activities.current(store)
    invitation = invitations.current(store)
    view: View = {
        "version": _version(activity, invitation),
        "note": activities.PRIVACY_NOTE,
        "longestName": activities.LONGEST_NAME,
        "name": activities.latest_name(store, owner),
        "invitation": None,
        "activity": None,
    }
    if invitation:
        view["invitation"] = {
            "id": invitation.id,
            "title": invitation.title,
            "address": invitation.address,
        }
    if activity:
        view["activity"] = _activity_on_phone(store, activity, owner)
    return view


def _activity_on_phone(store: Store, activity: Activity, owner: str) -> View:
    own = activities.latest_answer(store, activity, owner)
    view = _heading(activity)
    view["given"] = own.given if own and own.round == activity.round else None
    if activity.kind == "ask":
        return view | _ask_on_phone(store, activity, own)
    if activity.kind == "vote":
        return view | _vote_on_phone(store, activity, owner)
    view |= _instance_on_phone(store, activity.instance, guides=activity.kind == "share")
    if activity.kind == "challenge":
        view["fitness"] = own.fitness if own else None
        view["leaderboard"] = standings.with_places(standings.leaderboard(store, activity, LEADERS))
        view["result"] = activities.result(store, activity)
    return view


def _ask_on_phone(store: Store, ask: Activity, own: Answer | None) -> View:
    variant = activities.content(store, ask.id)
    solution = _solution(ask, variant)
    if solution:
        solution |= asks.verdict(variant, own.given) if own else {"right": None, "cause": ""}
    return {"question": asks.public_part(variant), "solution": solution}


def _vote_on_phone(store: Store, vote: Activity, owner: str) -> View:
    things = votes.things_of(store, vote)
    result = activities.result(store, vote)
    return {
        "things": things,
        "start": votes.first_order(vote, owner, len(things)),
        "result": {"order": result["order"], "optima": result["optima"]} if result else None,
    }


@lru_cache(maxsize=4)  # every phone asks for it at once
def _instance_on_phone(store: Store, key: str, guides: bool) -> View:
    instance = workspaces.load(store, key)
    board = None
    if instance.n <= MOST_BOARD_ITEMS:
        board = Board(instance, instance.checked_order(), guides=guides, small=True).whole_message()
    address = f"matrix?{urlencode({'instance': key})}"
    return {"instance": key, "n": instance.n, "address": address, "board": board}


def projector(store: Store, activity: Activity) -> View:
    view = _heading(activity)
    view["answered"] = activities.count_answers(store, activity, activity.round)
    if activity.kind == "ask":
        return view | _ask_on_projector(store, activity)
    if activity.kind == "vote":
        return view | _vote_on_projector(store, activity)
    view["instance"] = activity.instance
    view["n"] = workspaces.load(store, activity.instance).n
    if activity.kind == "challenge":
        view["leaderboard"] = standings.with_places(standings.leaderboard(store, activity))
        view["result"] = activities.result(store, activity)
    return view


def _ask_on_projector(store: Store, ask: Activity) -> View:
    variant = activities.content(store, ask.id)
    rounds: list[View] = []
    for number in range(1, ask.round + 1):
        answered = activities.count_answers(store, ask, number)
        rounds.append({"round": number, "answered": answered, "spread": None})
    if ask.rounds_shown:
        answers = activities.answers(store, ask)
        shown = rounds[: ask.rounds_shown]
        by_round = [[one for one in answers if one.round == row["round"]] for row in shown]
        for row, bars in zip(shown, asks.spreads(variant, by_round, ask.answer_shown), strict=True):
            row["spread"] = bars
    return {
        "question": asks.public_part(variant),
        "spreadShown": ask.spread_shown,
        "answerShown": ask.answer_shown,
        "solution": _solution(ask, variant),
        "rounds": rounds,
    }


def _vote_on_projector(store: Store, vote: Activity) -> View:
    instance = votes.instance_of(store, vote)
    return {
        "things": list(instance.labels),
        "matrix": instance.matrix.tolist(),
        "cycle": votes.majority_cycle(instance.matrix),
        "result": activities.result(store, vote),
    }
