"""The app's host for pictures: it puts one on a Streamlit page, and offers it as a saved file."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from lopviz import text
from lopviz.pictures.chart import Chart
from lopviz.pictures.packing import inline_matrix
from lopviz.pictures.picture import Picture, PictureOfInstance
from lopviz.pictures.runs import PictureOfRuns
from lopviz.server import routes
from lopviz.ui import exports, state

# Reruns share one promise. Separate imports that wait together end in any order, and a picture
# would then keep older data.
_LOADER = """export default function (component) {
  const address = new URL(component.data.scripts + "pictures/static/hosts/app.js", location.href);
  const host = ((window.lopvizHosts ??= {})[address] ??= import(address));
  const failed = () => component.parentElement.replaceChildren("No picture came. Reload the page.");
  host.then((loaded) => loaded.render(component), failed);
  return () => host.then((loaded) => loaded.release(), failed);
}"""


@st.cache_resource(show_spinner=False)
def _component() -> Any:
    return st.components.v2.component("lopviz", js=_LOADER, isolate_styles=False)


def show(
    picture: Picture,
    key: str,
    on_event: Callable[[Any], object] = lambda event: None,
    stored_as: str = "",
) -> None:
    """Show a picture. It stays on the page between clicks, and is only told its new data.

    Whatever it sends reruns the page, after `on_event` has been called with it. If its instance is
    in the store, give its key there as `stored_as`. The browser then fetches the matrix once,
    where it would otherwise be sent with every click.
    """
    root = st.session_state.get("root", "/")
    message = picture.message() | {
        "scripts": root + routes.scripts_folder(),
        "api": root + "lopviz-data/",
        "format": str(st.session_state.get("picture", "PNG")).lower(),
    }
    if picture.matrix is not None:
        message["matrix"] = {"key": stored_as} if stored_as else inline_matrix(picture.matrix)

    def heard() -> None:
        if (event := st.session_state[key].get("event")) is not None:
            on_event(event)

    _component()(key=key, data=message, on_event_change=state.action(heard))
    if isinstance(picture, PictureOfInstance | Chart):
        _on_this_page()[key] = picture


def _on_this_page() -> dict[str, Picture]:
    pictures: dict[str, Picture] = st.session_state.setdefault("pictures-on-page", {})
    return pictures


def begin_page() -> None:
    _on_this_page().clear()


def as_html(picture: Picture) -> str:
    """A live picture is saved with its runs as they stand now."""
    if isinstance(picture, PictureOfRuns):
        picture = replace(picture, runs=routes.recorded_runs(state.person(), picture.ids))
    return picture.html()


def offer_saving() -> None:
    """A button for each picture that the page has shown."""
    if _on_this_page():
        st.caption("This page's pictures, each as an HTML file that works offline")
    for key, picture in _on_this_page().items():
        exports.button(
            text.markdown(picture.title),
            partial(as_html, picture),
            f"{picture.title}.html",
            f"save-{key}",
        )
