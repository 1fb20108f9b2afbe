"""Material consumption: mass, area and cost."""
