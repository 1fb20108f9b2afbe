"""Work that takes many runs or a large sample: sweeps, sensitivity indices, and comparisons of engines."""
