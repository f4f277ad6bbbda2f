"""Choose or load an instance, see it as given and as ordered, and choose a way on."""

import streamlit as st

from lopviz import text
from lopviz.catalogue import samples
from lopviz.catalogue.records import record_of
from lopviz.pictures.matrices import Matrix, Reveal
from lopviz.ui import cached, first_page, frame, reading, sources, widgets

now = frame.open_page(
    "lopviz",
    "The **linear ordering problem**: reorder a matrix's rows and columns together to maximise "
    "the sum above the diagonal (blue).",
    solves=False,
    any_size=True,
)
instance = now.instance
with st.container():  # whatever this holds, the picture keeps its place and is not drawn again
    sources.picker(now)
    just_read = reading.panel(now)

best = None if frame.in_challenge(now) else cached.best_known(now)
picture, side = st.columns([4, 1], gap="medium")
with picture:
    if best:
        frame.pictures(best.order, "The optimum" if best.optimal else "The best ordering found")
        how = "the optimum" if best.optimal else f"by {best.how}"
        widgets.show(now, Reveal(instance, best.order, how, now.order), "reveal", widgets.placed)
    else:
        st.info("This instance is the challenge, so its ordering is yours to find.")
        frame.pictures(instance.checked_order(), "The ordering as given")
        widgets.show(now, Matrix(instance, instance.checked_order()), "as-given")
with side:
    about = [f"{text.count(instance.n, 'item')}."]
    if not just_read:
        about.append(reading.in_page_words(" ".join(samples.notes_for_newcomers(instance))))
    if best and (record := record_of(instance)):
        about.append(f"Record (2022): {record:,}, the best published fitness.")
    st.markdown(text.markdown(" ".join(about)))
    first_page.ways_on(now, just_read)

if best:
    if instance.sparse and (reduced := cached.reduced(now.key)):
        st.caption(f"{reduced} Each component that stands together is framed on the diagonal.")
    st.markdown(text.markdown(cached.headline(now.key, best.order, best.optimal)))
    st.page_link(
        frame.page_file("ranking"),
        label="See the ranking, and how sure it is",
        icon=":material/arrow_forward:",
    )
first_page.measures(now)
