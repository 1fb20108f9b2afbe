"""One study for several values of one input."""
