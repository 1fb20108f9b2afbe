"""One package for each structure: its inputs, responses and checks. Wiring, no formulas."""
