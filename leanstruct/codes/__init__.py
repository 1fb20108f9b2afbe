"""One package for each design code: its tables and clauses."""
