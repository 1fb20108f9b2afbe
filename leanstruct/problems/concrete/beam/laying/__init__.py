"""Choosing where the strips, wraps and clamps go, as a layout that can be built."""
