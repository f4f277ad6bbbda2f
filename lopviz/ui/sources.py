"""The ways to get an instance: a sample, a file, typing, a generator, a benchmark, one's own."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import streamlit as st

from lopviz import limits, text
from lopviz.catalogue import downloads, samples
from lopviz.catalogue.records import records
from lopviz.formats.options import Options
from lopviz.formats.source import Source
from lopviz.problem.generators import GENERATORS, generate
from lopviz.problem.instance import Instance
from lopviz.runs.replacing import LONGEST_NAME
from lopviz.runs.workspaces import Workspace
from lopviz.ui import deleting, forms, reading, state

TYPED_ITEMS = 12


def _chooser(
    label: str, titles: dict[str, str], current: str, key: str, use: Callable[[str], object]
) -> None:
    st.session_state[key] = current if current in titles else None
    st.selectbox(
        label,
        list(titles),
        None,
        format_func=titles.__getitem__,
        key=key,
        placeholder=f"Choose {label.lower()}",
        label_visibility="collapsed",
        on_change=state.action(lambda: st.session_state[key] and use(st.session_state[key])),
    )


def _button(label: str, act: Callable[[], object]) -> None:
    """The work waits for the click's rerun, and so sees a value that was typed just before."""
    if st.button(label, type="primary"):
        state.action(act)()
        st.rerun()


def _sample(now: Workspace) -> None:
    _chooser(
        "A sample",
        samples.titles(),
        now.instance.name,
        "sample",
        lambda name: state.use(samples.sample(name)),
    )


def _upload(now: Workspace) -> None:
    most = state.person().caps.upload

    def arrived() -> None:
        if file := st.session_state.upload:
            limits.check_bytes(file.size, most, file.name)
            reading.take(file.getvalue(), file.name)

    st.file_uploader(
        "A matrix, an input-output table, ballots, scores, matches or a graph",
        key="upload",
        label_visibility="collapsed",
        max_upload_size=most // 10**6,
        on_change=state.action(arrived),
    )


def _paste(now: Workspace) -> None:
    pasted = st.text_area(
        "Cells from a spreadsheet, or a file's text",
        height=68,
        key="pasted",
        persist_state="session",
        label_visibility="collapsed",
        placeholder="Paste cells from a spreadsheet, or a file's text",
    )

    def read() -> None:
        limits.check_bytes(len(pasted), state.person().caps.upload, "The pasted text")
        reading.take(pasted.encode(errors="replace"), "pasted")

    _button("Read it", read)
    if now.instance.name == "pasted":
        _rename(now)


def _rename(now: Workspace) -> None:
    instances = state.access().instances
    # This is no form, since only a plain button is guarded against a double click.
    with st.popover("Rename", key=f"ask-to-rename-{now.key}"):
        name = st.text_input(
            "New name", now.instance.name, max_chars=LONGEST_NAME, key=f"new-name-{now.key}"
        )
        st.caption("Your ordering and runs go with it. Links to it have to be made again.")
        _button("Save the name", lambda: state.use(instances.load(instances.rename(now.key, name))))


def _type(now: Workspace) -> None:
    instance = now.instance
    n = st.number_input(
        "Items",
        1,
        TYPED_ITEMS,
        instance.n if instance.n <= TYPED_ITEMS else 4,
        width=130,
        key=f"typed-{now.key}",
    )
    kept = min(n, instance.n) if instance.n <= TYPED_ITEMS else 0
    cells = np.zeros((n, n))
    if kept:  # a large instance has no need to make its matrix for this
        cells[:kept, :kept] = instance.matrix[:kept, :kept]
    table = pd.DataFrame(cells, columns=[f"to {p + 1}" for p in range(n)])
    table.insert(0, "Name", [*instance.labels[:kept], *map(str, range(kept + 1, n + 1))])
    edited = st.data_editor(table, hide_index=True, key=f"cells-{now.key}-{n}")
    labels = [
        name.strip() if isinstance(name, str) and name.strip() else p + 1
        for p, name in enumerate(edited.Name)
    ]
    _button(
        "Use this matrix",
        lambda: state.use(
            Instance(edited.iloc[:, 1:].fillna(0).to_numpy(float), labels, name="typed")
        ),
    )


def _generate(now: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox("Generator", list(GENERATORS), width=150)
        n = st.number_input("Items", 1, state.person().caps.items, 30, width=90)
        seed = forms.seed("generator-seed")
        options: dict[str, object] = {"source": now.instance} if name == "resampled" else {}
        if name == "planted":
            options["noise"] = st.number_input("Noise", 0.0, 0.5, 0.2, 0.05, width=90)

        def make() -> None:
            with st.spinner("Generating the instance…"):
                state.use(generate(name, n, seed, **options))

        _button("Generate", make)
    st.caption((GENERATORS[name].__doc__ or "").replace("another instance", "the current instance"))


def _benchmark(now: Workspace) -> None:
    with st.container(horizontal=True):
        name = st.selectbox(
            "Set",
            list(downloads.COLLECTIONS),
            width=120,
            label_visibility="collapsed",
            key="collection",
            persist_state="session",
        )
        collection = downloads.COLLECTIONS[name]
        if name in downloads.downloaded():
            source = Source.open(downloads.path_of(name))
            known = {record.name: record for record in records().values()}
            titles = {
                m: f"{m} (n = {known[m].n}, record {known[m].fitness:,})" if m in known else m
                for m in source.members
            }
            _chooser(
                "An instance",
                titles,
                now.instance.name,
                "benchmark",
                lambda member: state.use(source.read(Options(member=member)).instance),
            )
        elif state.person().student:
            st.caption("Only the lecturer can download a set.")
        elif st.button(f"Download {name} ({collection.size / 10**6:.1f} MB)", type="primary"):
            bar = st.progress(0.0)
            state.action(downloads.download)(
                name, None, lambda size: bar.progress(size / collection.size)
            )
            st.rerun()
    st.caption(f"{collection.about}. {downloads.TERMS}")


def _mine(now: Workspace) -> None:
    instances = state.access().instances
    _chooser(
        "One of yours",
        instances.titles(),
        now.key,
        "mine",
        lambda key: state.use(instances.load(key)),
    )
    _rename(now)
    # The keys name the instance, so the question closes with it, and never aims at the next.
    with st.popover("Delete", key=f"ask-to-delete-{now.key}"):
        st.markdown(f"Delete {text.markdown(now.instance.name)}, and your runs on it?")
        st.button(
            "Yes, delete them",
            key=f"delete-{now.key}",
            on_click=state.action(state.delete_instance),
            args=[now.key],
        )


SOURCES = {
    "Sample": _sample,
    "Upload": _upload,
    "Paste": _paste,
    "Type": _type,
    "Generate": _generate,
    "Benchmarks": _benchmark,
    "Mine": _mine,
}
# These need more room than is left beside the list of sources.
_UNDER_THE_ROW = ("Type", "Generate", "Benchmarks")


def picker(now: Workspace) -> None:
    st.session_state.setdefault("source", "Sample")
    with st.container(horizontal=True, vertical_alignment="center"):
        source = st.segmented_control(
            "Get an instance",
            list(SOURCES),
            required=True,
            key="source",
            wrap=True,
            label_visibility="collapsed",
            persist_state="session",
        )
        assert source
        if source not in _UNDER_THE_ROW:
            SOURCES[source](now)
    if source in _UNDER_THE_ROW:
        SOURCES[source](now)
    deleting.offer_undo(
        "instance", lambda deletion: state.use(state.access().instances.load(deletion.instance))
    )
