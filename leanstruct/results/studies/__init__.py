"""What a sweep, a sensitivity analysis and a comparison of engines found."""
