"""The calculation sheet of a plane frame, and what reports say about it."""
