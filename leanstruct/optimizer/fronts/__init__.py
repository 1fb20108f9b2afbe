"""The search for a Pareto front: finding it, refining it, and choosing the designs that are reported."""
