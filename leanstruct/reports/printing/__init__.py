"""A Plotly figure as SVG, PNG or PDF for print. Matplotlib draws it, since Plotly's own export needs a browser."""
