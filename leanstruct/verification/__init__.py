"""Published examples, recomputed with the product's own code."""
