"""The plots that `plot()` and `leanstruct plot` offer, as Plotly figures."""
