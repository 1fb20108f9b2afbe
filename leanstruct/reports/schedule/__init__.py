"""A schedule in the terminal, as a page, and as spreadsheets."""
