"""The result of a study run for every member of a table, and its files."""
