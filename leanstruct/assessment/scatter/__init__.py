"""Judging a design by its reliability: approximately in a search, and by sampling before it is reported."""
