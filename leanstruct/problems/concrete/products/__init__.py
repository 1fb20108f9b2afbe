"""Catalogues of composite products, and the design variables that follow from them."""
