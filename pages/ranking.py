"""The ranking with how sure it is, and on request: why, what if, what changed, and the files."""

import streamlit as st

from lopviz import text
from lopviz.pictures.ranking import Ranges
from lopviz.ranking import tables, words
from lopviz.ui import (
    frame,
    ranking_choices,
    ranking_panels,
    ranking_progress,
    ranking_tables,
    tied_optima,
    widgets,
)

# In pixels: of the panel beside the picture.
PANEL_WIDTH = 380
# The picture has a row for each item. With more than these, a browser is slow to draw it.
PICTURED_ITEMS = 2000
# A few rows grow until they fill the window. On a phone the panel stands above the picture, since
# below it would be out of sight, and the six buttons take two rows.
STYLE = """.st-key-ranking-body .ranges-picture { --above: 17rem; }
@media (min-width: 769px) {
.st-key-ranking-body .picture button.ranges-row {
  --share: calc((100vh - var(--above) - 3rem) / var(--rows));
  min-height: min(var(--share), 6rem); font-size: clamp(1em, 0.42 * var(--share), 1.35em); }
.st-key-ranking-body .ranges-axis {
  font-size: clamp(1em, 0.42 * (100vh - var(--above) - 3rem) / var(--rows), 1.35em); } }
@media (max-width: 768px) { .st-key-ranking-body > :nth-child(2) { order: -1; } }
@media (max-width: 480px) {
[class*=st-key-panel-] [role=radiogroup] {
  display: grid; grid-template-columns: repeat(3, auto); gap: 0.25rem; }
[class*=st-key-panel-] [role=radiogroup] button {
  padding-inline: 0.3rem; border-radius: 0.5rem; margin: 0; } }"""

now = frame.open_page("Ranking", "Click an item to see why it stands where it does.", any_size=True)
labels = now.instance.labels
choices = ranking_choices.current(now)
panel = choices.panel
# These three keep their places whatever they hold, so a list stays open while the ranges arrive.
headline = st.container()
controls = st.container(horizontal=True, vertical_alignment="center")
body = st.container(horizontal=True, gap="medium", key="ranking-body")
st.html(f"<style>.st-key-ranking-body {{ --rows: {now.instance.n}; }} {STYLE}</style>")

with controls:
    ranking_choices.panel_buttons(now, choices)
    if choices.has_wishes:
        st.button(
            "Clear the wishes",
            icon=":material/close:",
            type="tertiary",
            on_click=ranking_choices.clear_wishes,
            args=[now.key],
        )
with headline:
    ranking = ranking_progress.follow(now, choices, status=controls)
    if ranking:
        st.markdown(text.markdown(words.headline(ranking)))
        frame.pictures(now.instance.checked_order(ranking.order), "The ranking")
    if ranking and not ranking.optimal and not choices.has_wishes:
        ranking_tables.point_to_better_run(now, ranking)
        controls.page_link(
            frame.page_file("solve"), label="Run your own search", icon=":material/arrow_forward:"
        )
if ranking and panel is None and not choices.has_wishes:
    with controls:
        ranking_tables.offer_sample_with_ranges(ranking)


def explain(event: dict[str, str]) -> None:
    if event.get("item") in labels:
        ranking_choices.change(now.key, panel="why", chosen=labels.index(event["item"]), other=None)


with body, st.container():
    if panel == "optima":
        tied_optima.show(now, choices.has_wishes)
    elif panel == "against":
        ranking_tables.against_the_order(now, ranking)
    elif ranking and now.instance.n > PICTURED_ITEMS:
        st.caption(
            f"The picture takes up to {PICTURED_ITEMS:,} items, so here is the table. "
            "To ask about an item, press *Why?*"
        )
        st.dataframe(tables.table(ranking), hide_index=True)
        ranking_tables.how_to_read(ranking)
    elif ranking:
        chosen = None
        if panel == "why" and choices.chosen is not None:
            chosen = labels[choices.chosen]
        widgets.show(now, Ranges(ranking, chosen), "ranges", explain)
        ranking_tables.how_to_read(ranking)

if panel in ("why", "what-if", "changes", "hand-over"):
    with body, st.container(width=PANEL_WIDTH):
        if panel == "why":
            ranking_panels.why(now, choices, ranking)
        elif panel == "what-if":
            ranking_panels.what_if(now, choices, ranking)
        elif panel == "changes":
            ranking_panels.what_changed(now, choices, ranking)
        else:
            ranking_tables.hand_over(now, ranking)
