"""The one reader of CSV, TSV and xlsx tables. Start at `read.read_table`."""
