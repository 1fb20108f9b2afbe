"""The default search on published problems, beside stock pymoo and scipy's differential evolution."""
