"""Sweeps, sensitivity indices and comparisons of engines, each as a table and a figure."""
