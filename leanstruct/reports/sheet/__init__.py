"""The calculation sheet of one design."""
