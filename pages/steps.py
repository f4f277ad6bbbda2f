"""Step through any algorithm, forwards and back."""

import streamlit as st

from lopviz.pictures.stepper import Stepper
from lopviz.ui import cached, exports, forms, frame, widgets

now = frame.open_page(
    "Steps",
    "A real run, one step at a time; the arrow keys work too. "
    "Green and pink mark what has just crossed the diagonal.",
)
with st.container(horizontal=True, vertical_alignment="bottom"):
    entry = forms.algorithm_picker("stepped", "local-search")
    every_move = st.selectbox("Show", ["every move", "main steps"], width=165) == "every move"
    seed = forms.seed("steps-seed")
    with st.popover("Parameters"):
        forms.about(entry)
        settings = forms.settings(entry, "steps", preset="small")
    recording = cached.recorded(now.instance, now.order, entry.name, settings, seed, every_move)
    stepper = Stepper(now.instance, recording)
    exports.button("Save as HTML", stepper.html, f"{entry.name}-{now.instance.name}.html")

widgets.show(now, stepper, "stepper")
