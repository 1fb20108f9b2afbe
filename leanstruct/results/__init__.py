"""The result, its files, tables, plots, explorer and calculation sheet."""
