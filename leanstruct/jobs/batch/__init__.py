"""Running a study for every member of a table."""
