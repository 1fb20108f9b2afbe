"""Single values as people type them: numbers with their units, names, and formulas."""
