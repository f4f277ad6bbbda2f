"""The papers that several algorithms cite."""

RESTRICTED_PAPER = "Ceberio, Mendiburu and Lozano, “The linear ordering problem revisited”, 2015"
HEA_PAPER = "Garcia, Ceberio and Lozano, “Hybrid heuristics for the linear ordering problem”, 2019"
CD_RVNS_PAPER = (
    "Santucci and Ceberio, “Using pairwise precedences for solving the linear ordering problem”, "
    "2020"
)
ABB1_PAPER = (
    "Castilla Valdez and Bastiani Medina, “Iterated local search for the linear ordering "
    "problem”, 2012"
)
MI_SS_PAPER = (
    "Fraire Huacuja et al., “Scatter search with multiple improvement methods for the linear "
    "ordering problem”, 2012"
)
LIBRARY_PAPER = (
    "Martí, Reinelt and Duarte, “A benchmark library and a comparison of heuristic methods for the "
    "linear ordering problem”, 2012"
)
