"""Step through any algorithm, forwards and back."""

import streamlit as st

from lopviz.teaching import replay
from lopviz.teaching.pictures import DRAWN_ITEMS
from lopviz.ui import cached, exports, forms, frame, widgets

now = frame.open_page(
    "Steps",
    "A real run, one step at a time; the arrow keys work too. "
    "Framed entries have just changed sides.",
)
with st.container(horizontal=True, vertical_alignment="bottom"):
    entry = forms.algorithm_picker("stepped", "local-search")
    every_move = st.selectbox("Show", ["every move", "main steps"], width=165) == "every move"
    seed = forms.seed("steps-seed")
    with st.popover("Parameters"):
        forms.about(entry)
        settings = forms.settings(entry, "steps", preset="small")
    recording = cached.recording(now.instance, now.order, entry.name, settings, seed, every_move)
    exports.button(
        "Save as HTML", lambda: replay.as_html(recording), f"{entry.name}-{now.instance.name}.html"
    )

widgets.stepper(
    recording,
    f"{now.key}{hash(now.order.tobytes())}{forms.label(entry.name, settings)}{seed}{every_move}",
)
if now.instance.n > DRAWN_ITEMS:
    st.caption(f"The matrix and the pictures are drawn for up to {DRAWN_ITEMS} items.")
