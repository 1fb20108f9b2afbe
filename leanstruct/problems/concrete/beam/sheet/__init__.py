"""The calculation sheet of a whole beam."""
