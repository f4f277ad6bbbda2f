"""The app's navigation. `streamlit run app.py` or `lopviz serve` opens it."""

import streamlit as st

from lopviz import classroom
from lopviz.ui import frame

PAGES = [
    "instances",
    "matrix",
    "moves",
    "restrictions",
    "landscape",
    "solve",
    "windows",
    "exact",
    "steps",
    "lessons",
    "compare",
]

st.set_page_config(layout="wide", page_icon=str(frame.ICON), initial_sidebar_state=250)
pages = [
    st.Page(f"pages/{name}.py", title=name.capitalize(), default=name == "instances")
    for name in PAGES + ["room"] * bool(classroom.current)
]
frame.run(st.navigation(pages, position="top"))
