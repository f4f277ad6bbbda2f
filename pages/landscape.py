"""The local optima: all of them for a few items, and a sample for more."""

import streamlit as st

from lopviz import text
from lopviz.landscapes.landscape import NEIGHBOURHOODS, SAMPLED_ITEMS, WHOLE_ITEMS
from lopviz.landscapes.networks import MOST_OPTIMA, SWAPS, WALKS
from lopviz.pictures.charts import landscapes
from lopviz.ui import cached, frame, live, state, widgets

now = frame.open_page(
    "Landscape",
    "A descent ends at whichever local optimum its start leads to. "
    "Which orderings those are depends on the moves allowed.",
)
frame.within(now, SAMPLED_ITEMS, "The landscape")
instance = now.instance


def show_map(neighbourhood: str, sizes: str) -> None:
    runs = {
        run.id: run.title for run in live.my_runs(now) if not run.active and run.fitness is not None
    }
    titles = {0: "A short ILS", **runs, -1: "No run"}
    with st.container(horizontal=True, vertical_alignment="center"):
        chosen = st.selectbox(
            "The path of",
            list(titles),
            format_func=titles.__getitem__,
            width=190,
            label_visibility="collapsed",
        )
        st.caption(f"{sizes} A shake is {SWAPS} random swaps.", width="stretch")
    path = None if chosen < 0 else cached.path(now.key, neighbourhood, chosen)
    widgets.plot(
        landscapes.network_map(instance, cached.network(now.key, neighbourhood), path), "map"
    )


if instance.n <= WHOLE_ITEMS:
    every = {name: cached.basins(now.key, name) for name in NEIGHBOURHOODS}
    name = st.segmented_control(
        "Neighbourhood",
        NEIGHBOURHOODS,
        default="insert" if len(every["insert"].optima) > 1 else "swap",
        required=True,
        format_func=lambda name: (
            f"{name}: {text.count(len(every[name].optima), 'local optimum', 'local optima')}"
        ),
        label_visibility="collapsed",
    )
    basins = every[name]
    peaks = basins.fitness[basins.optima]
    share = basins.sizes[peaks == peaks[0]].sum() / len(basins.fitness)
    st.markdown(
        f"Of all {len(basins.fitness):,} orderings, **{share:.1%}** climb to the optimum, "
        f"{text.number(peaks[0])}, by always taking the best {name} move."
    )
    legend = "A circle's area is its optimum's basin."
    if len(peaks) > MOST_OPTIMA:
        legend += f" The best {MOST_OPTIMA} are drawn."
    show_map(name, legend)
    left, right = st.columns(2)
    with left:
        widgets.plot(landscapes.every_fitness(basins, 400), "every-fitness")
    with right:
        widgets.plot(landscapes.basin_sizes(instance, basins, 400), "basins")
    st.button(
        "Use the worst local optimum",
        help="Then try to leave it on the Matrix page.",
        on_click=state.action(state.place),
        args=[basins.orders[basins.optima[-1]]],
    )
else:
    show_map(
        "insert",
        f"{WALKS} walks uphill, from random starts. "
        "A circle's area is how often a descent ended there.",
    )
    sample = cached.peaks(now.key)
    if sample.correlation is None:
        verdict = (
            "They all have the same fitness, so there is no correlation. Try a larger instance."
        )
    else:
        moral = (
            "better ones lie nearer to the best, so it pays to search near good ones"
            if sample.correlation < -0.3
            else "nearness to the best says little about fitness"
        )
        verdict = (
            "The correlation of fitness and distance is "
            f"**{text.number(round(sample.correlation, 2))}**: {moral}."
        )
    st.markdown(f"{len(sample.fitness)} insert local optima, from random starts. {verdict}")
    widgets.plot(landscapes.fitness_distance(sample, 480), "fitness-distance")
    st.caption(f"With up to {WHOLE_ITEMS} items, this page shows every ordering and every basin.")
