"""The pictures and controls that several pages use. The pictures are drawn by static/."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from lopviz.arrays import Order, packed_order, unpacked_order
from lopviz.catalogue import samples
from lopviz.pictures.charts.look import Figure
from lopviz.pictures.packing import packed_figure
from lopviz.problem.restrictions import Restrictions
from lopviz.runs.workspaces import Workspace
from lopviz.server import routes
from lopviz.ui import state

# A list of more items than this is slow to send with every click.
LISTED_ITEMS = 1000
# Below this size, a search has its optimum before anything can be seen of it.
EASY_ITEMS = 100
# Reruns share one promise. Separate imports that wait together end in any order, and a widget
# would then keep older data.
_LOADER = """export default function (component) {
  const address = new URL(component.data.scripts + "host.js", location.href);
  const host = ((window.lopvizHosts ??= {})[address] ??= import(address));
  const failed = () => component.parentElement.replaceChildren("No picture came. Reload the page.");
  host.then((loaded) => loaded.render(component), failed);
  return () => host.then((loaded) => loaded.release(), failed);
}"""


@st.cache_resource(show_spinner=False)
def _component() -> Any:
    return st.components.v2.component("lopviz", js=_LOADER, isolate_styles=False)


def mount(
    widget: str, key: str, on_event: Callable[[Any], object] = lambda event: None, **data: Any
) -> None:
    """Show static/widgets/`widget`.js. It stays on the page between clicks, and is told `data`.

    Whatever it sends reruns the page, after `on_event` has been called with it.
    """
    root = st.session_state.get("root", "/")

    def heard() -> None:
        if (event := st.session_state[key].get("event")) is not None:
            on_event(event)

    addresses = {"scripts": root + routes.scripts_folder(), "api": root + "lopviz-data/"}
    _component()(
        key=key, data={"widget": widget, **addresses, **data}, on_event_change=state.action(heard)
    )


def shown(now: Workspace, order: Order | None = None) -> dict[str, Any]:
    """What tells a widget its matrix, and the ordering: by default the current one."""
    return {
        "matrix": {"key": now.key},
        "order": packed_order(now.order if order is None else order),
    }


def bands(allowed: Restrictions) -> dict[str, str]:
    """Each item's first and last allowed position, which travel as an ordering does."""
    return {"first": packed_order(allowed.first), "last": packed_order(allowed.last)}


def placed(event: dict[str, Any]) -> None:
    """A picture has sent a new ordering, a chosen item, or both."""
    state.place(unpacked_order(event["order"]) if "order" in event else None, event.get("item"))


def plot(figure: Figure, key: str, on_click: Callable[[Any], object] | None = None) -> None:
    """`on_click` is given the clicked point's x and y."""
    mount(
        "chart",
        key,
        on_click or (lambda point: None),
        figure=packed_figure(figure),
        name=key,
        clickable=bool(on_click),
        format=picture_format(),
    )


def picture_format() -> str:
    return str(st.session_state.get("picture", "PNG")).lower()


def offer_hard_instance(now: Workspace) -> None:
    if now.instance.n < EASY_ITEMS:
        st.button(
            "Too easy? Try 250 items",
            icon=":material/trending_up:",
            help="This instance is solved at once. On the hard sample, there is more to see.",
            on_click=state.action(lambda: state.use(samples.sample("hard-250"), shared=True)),
        )


def item_picker(now: Workspace) -> None:
    labels = now.instance.labels
    if now.instance.n <= LISTED_ITEMS:
        st.session_state.item = labels[now.item]
        st.selectbox(
            "Item",
            labels,
            key="item",
            width=150,
            on_change=state.action(lambda: state.place(item=labels.index(st.session_state.item))),
        )
    else:
        st.session_state.row = now.item + 1
        st.number_input(
            "Item, by its given row",
            1,
            now.instance.n,
            key="row",
            width=150,
            on_change=state.action(lambda: state.place(item=st.session_state.row - 1)),
        )


def undo_button(now: Workspace) -> None:
    st.button(
        "Undo",
        icon=":material/undo:",
        key="repeatable-undo",
        disabled=not state.can_undo(now),
        on_click=state.action(state.undo),
    )
