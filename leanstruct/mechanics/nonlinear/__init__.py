"""A geometrically nonlinear plane beam, and the path that it follows under a rising load."""
