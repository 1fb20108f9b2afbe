"""The three-layer rod under alternating load."""
