"""Studies whose inputs scatter: reading them, drawing their inputs, and judging a design by its reliability."""
