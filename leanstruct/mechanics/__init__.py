"""Pure array functions in SI units. Knows no design code."""
