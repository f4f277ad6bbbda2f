"""Charts, each a function from data to a Plotly figure. `Chart` makes a picture of one."""
