"""Compare algorithms over instances and seeds."""

import streamlit as st

from lopviz.ui import experiment_setup, experiment_views, frame

frame.open_page(
    "Compare",
    "One run can be lucky, so each algorithm runs many times. "
    "Lower is better. Press Start to run your own.",
    any_size=True,
)
results_file = None
with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
    way = st.segmented_control(
        "Experiment",
        ["From a paper", "My own", "A results file"],
        default="From a paper",
        required=True,
        label_visibility="collapsed",
        key="compare-way",
        persist_state="session",
    )
    if way == "From a paper":
        experiment_setup.preset()
    elif way == "My own":
        experiment_setup.own()
    else:
        results_file = experiment_setup.uploaded()
with st.container():
    frame.show_fault()

if results_file:
    experiment_views.file(*results_file)
else:
    experiment_views.experiment()
