"""The Ranking page's ranking as far as it has been worked out, and a redraw whenever more comes."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lopviz import text
from lopviz.classroom.ranking_work import Progress, RankingWork, request_for
from lopviz.errors import InputError, LopvizError
from lopviz.ranking.result import Ranking
from lopviz.ranking.wishes import checked_wishes
from lopviz.runs.workspaces import Workspace
from lopviz.ui import cached, ranking_choices, state, turns
from lopviz.ui.ranking_choices import Choices

# The page waits this long for the first answer. After that it is drawn without, to be redrawn.
PATIENCE_SECONDS = 2
# How often the page looks for more.
LOOK_SECONDS = 0.7
_BEING_DRAWN = "ranking-being-drawn"


def follow(now: Workspace, choices: Choices, status: DeltaGenerator) -> Ranking | None:
    """What is still being done is said in `status`.

    Wishes that contradict each other get an error, and so does an old instance that cannot be
    compared. The ranking is then made without them.
    """
    wishes = (choices.before, choices.first, choices.last)
    try:
        request = request_for(now.instance, *wishes)
        checked_wishes(now.instance, request.before, request.first, request.last)
    except InputError as error:
        st.error(text.markdown(f"{error} Until then, the ranking is without the wishes."))
        wishes = ((), None, None)
    since = ranking_choices.old_instance_key(choices)
    work = cached.ranking_work(now, *wishes, since)
    progress = _look(work)
    if since and progress.ranking is None and progress.fault:
        st.error(text.markdown(progress.fault))
        work = cached.ranking_work(now, *wishes, None)
        progress = _look(work)
    if progress.fault:
        st.warning(text.markdown(progress.fault))
        status.button("Try again", on_click=work.retry)
    if progress.doing and progress.ranking is None:
        st.info(
            f"Searching for the best order of {text.count(now.instance.n, 'item')}. "
            "The ranking will appear here by itself."
        )
    if progress.doing:
        with status:
            st.session_state[_BEING_DRAWN] = True
            _watch(work, progress)
    return progress.ranking


def _look(work: RankingWork) -> Progress:
    turns.give_up()
    access = state.access()
    with st.spinner("Ranking the items…"):
        return work.look(access, PATIENCE_SECONDS if access.solvers_are_compiled else 0)


@st.fragment(run_every=LOOK_SECONDS)
def _watch(work: RankingWork, shown: Progress) -> None:
    # The first call is part of drawing the page, which a rerun would cut short.
    if not st.session_state.pop(_BEING_DRAWN, False) and _has_news(work, shown):
        st.rerun()
    st.caption(f":material/hourglass_top: {shown.doing}…", width="content")


def _has_news(work: RankingWork, shown: Progress) -> bool:
    try:
        return work.look(state.access()) is not shown
    except LopvizError:  # a challenge has begun, which the page will say
        return True
