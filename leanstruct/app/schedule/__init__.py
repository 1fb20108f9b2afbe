"""A spreadsheet in the app: how it is read, and the study's mapping of its columns."""
