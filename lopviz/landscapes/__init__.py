"""The space of orderings: its local optima, their basins, and the shakes between them."""
