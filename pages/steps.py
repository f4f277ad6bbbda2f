"""Step through any algorithm, forwards and back."""

import streamlit as st

from lopviz.pictures.stepper import Stepper
from lopviz.search import registry
from lopviz.ui import cached, exports, forms, frame, widgets

# How much of a run is shown, and what each choice means.
SHORT, EVERY_MOVE, MAIN_STEPS = "the short version", "every move", "main steps"
DETAILS = {
    SHORT: "Only the first few steps of a long descent or construction.",
    EVERY_MOVE: "Nothing is left out, so a large run is cut off early.",
    MAIN_STEPS: "Only where each descent or construction ends.",
}
# The stepper draws Back and Next itself. Where there is room, they share the page's row.
STYLE = """@media (min-width: 1000px) {
.st-key-steps { position: relative; }
.st-key-steps:has(.stepper-picture) > :first-child { position: absolute; z-index: 2; width: 27rem; }
.st-key-steps .stepper-picture > .bar { margin-left: 28rem; min-height: 2.5rem; } }
@media (max-width: 480px) {
.st-key-steps .stepper-picture > .bar > button { min-width: 0; padding-inline: 0.6em; flex: 1; }
.st-key-steps .stepper-picture > .bar > input { flex-basis: 50%; } }"""

now = frame.open_page(
    "Steps",
    "Press Next to follow a real run. A move will mark the entries it gains green, "
    "and those it loses pink.",
)
algorithms = registry.algorithms()
st.html(f"<style>{STYLE}</style>")
with st.container(key="steps"):
    with st.container(horizontal=True, vertical_alignment="center"):
        name = st.selectbox(
            "Algorithm",
            list(algorithms),
            list(algorithms).index("local-search"),
            format_func=lambda name: algorithms[name].title or name,
            key="stepped",
            label_visibility="collapsed",
            persist_state="session",
        )
        more = st.popover("Settings")
    with more:
        detail = st.radio(
            "Show",
            list(DETAILS),
            captions=list(DETAILS.values()),
            key="steps-detail",
            persist_state="session",
        )
        seed_row = st.container(horizontal=True, vertical_alignment="bottom")
        with seed_row:
            seed = forms.seed("steps-seed")
        forms.about(algorithms[name])
        settings = forms.settings(algorithms[name], "steps", preset="small")
    recording = cached.recorded(
        now.instance,
        now.order,
        name,
        settings,
        seed,
        every_move=detail != MAIN_STEPS,
        abridged=detail == SHORT,
    )
    stepper = Stepper(now.instance, recording)
    with seed_row:
        exports.button("Save as HTML", stepper.html, f"{name}-{now.instance.name}.html")
    widgets.show(now, stepper, "stepper")
