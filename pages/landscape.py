"""The local optima: all of them for a few items, and a sample for more."""

import streamlit as st

from lopviz import text
from lopviz.catalogue import samples
from lopviz.landscapes import landscape, networks
from lopviz.landscapes.landscape import NEIGHBOURHOODS, RICH_OPTIMA, SAMPLED_ITEMS, WHOLE_ITEMS
from lopviz.landscapes.networks import MOST_OPTIMA, SWAPS, WALKS
from lopviz.pictures.charts import landscapes
from lopviz.ui import cached, frame, live, state, widgets

# With the heading, the controls and the key, this fills a laptop's screen.
MAP_PIXELS = 440
# The two choices of a path that are no stored run, whose ids start at 1.
SHORT_SEARCH = 0
NO_PATH = -1
# A correlation below this is worth a search's while.
CLEAR_CORRELATION = -0.3

now = frame.open_page(
    "Landscape",
    "Each circle is a local optimum: an ordering that no single move improves. "
    "Follow the orange search from start to end.",
)
frame.within(now, SAMPLED_ITEMS, "The landscape")
instance = now.instance
is_whole = instance.n <= WHOLE_ITEMS


def pick_neighbourhood() -> str:
    every = {name: cached.basins(now.key, name) for name in NEIGHBOURHOODS}
    return st.segmented_control(
        "The moves allowed, and how many local optima",
        NEIGHBOURHOODS,
        default=landscape.first_rich(every),
        required=True,
        format_func=lambda name: f"{name}: {len(every[name].optima):,}",
        key=f"neighbourhood-{now.key}",
        persist_state="session",
    )


def pick_path() -> tuple[int, str]:
    """A run's id, and what the map's key calls it."""
    titles = {SHORT_SEARCH: "a short search"}
    for run in live.my_runs(now):
        if not run.active and run.fitness is not None and not live.is_a_bound(run):
            titles[run.id] = f"run {run.title}"
    titles[NO_PATH] = "no search"
    chosen = st.selectbox(
        "Draw the path of",
        list(titles),
        format_func=titles.__getitem__,
        width=280,
        key=f"path-{now.key}",
        persist_state="session",
    )
    return chosen, titles[chosen]


def about_every_ordering(basins: landscape.Basins) -> str:
    peaks = basins.fitness[basins.optima]
    share = basins.sizes[peaks == peaks[0]].sum() / len(basins.fitness)
    said = (
        f"Of all {len(basins.fitness):,} orderings, **{share:.1%}** climb to the optimum, "
        f"{text.number(peaks[0])}, by always taking the best {neighbourhood} move. "
        "A larger circle is reached from more orderings."
    )
    if len(peaks) > MOST_OPTIMA:
        said += f" The best {MOST_OPTIMA} are drawn."
    return said


def about_the_walks() -> str:
    walks_best = network.fitness.max()
    said = f"The circles are from {WALKS} walks uphill, and are larger if reached more often. "
    if top > walks_best:
        return said + (
            f"The walks got to {text.number(walks_best)}, and {text.markdown(path_name)} "
            f"to the highest, **{text.number(top)}**."
        )
    return said + f"The highest is **{text.number(top)}**."


def show_basins(basins: landscape.Basins) -> None:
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


def show_distances(sample: landscape.Sample) -> None:
    if sample.correlation is None:
        verdict = "They all have the same fitness, so there is no correlation."
    else:
        moral = "nearness to the best says little about fitness"
        if sample.correlation < CLEAR_CORRELATION:
            moral = "better ones lie nearer to the best, so it pays to search near good ones"
        correlation = text.number(round(sample.correlation, 2))
        verdict = f"The correlation of fitness and distance is **{correlation}**: {moral}."
    st.markdown(
        f"Here are {len(sample.fitness)} other local optima, each from a single climb. "
        f"The best of these has {text.number(sample.fitness.max())}, against the map's "
        f"{text.number(top)}. {verdict}"
    )
    widgets.plot(landscapes.fitness_distance(sample, 480), "fitness-distance")
    st.caption(f"With up to {WHOLE_ITEMS} items, this page shows every ordering and every basin.")


with st.container(horizontal=True, vertical_alignment="bottom"):
    neighbourhood = pick_neighbourhood() if is_whole else "insert"
    run_id, path_name = pick_path()
    network = cached.network(now.key, neighbourhood)
    if len(network.fitness) < RICH_OPTIMA:
        st.button(
            "Too few to see? Try 150 items",
            icon=":material/trending_up:",
            help="This turns every page to the hard sample.",
            on_click=state.action(lambda: state.use(samples.sample("hard-150"), shared=True)),
        )

path = None if run_id == NO_PATH else cached.path(now.key, neighbourhood, run_id)
top = networks.highest(network, path)
widgets.plot(landscapes.network_map(instance, network, path, MAP_PIXELS, path_name), "map")
about = (
    about_every_ordering(cached.basins(now.key, neighbourhood)) if is_whole else about_the_walks()
)
st.markdown(f"{about} A random change is {SWAPS} swaps.")

title = "Every ordering, and where it climbs to" if is_whole else "Are good optima near each other?"
details = st.expander(title, on_change="rerun", key="landscape-details")
if details.open:
    with details:
        if is_whole:
            show_basins(cached.basins(now.key, neighbourhood))
        else:
            show_distances(cached.peaks(now.key))
