"""The calculation sheet of a column, and its answer in words."""
