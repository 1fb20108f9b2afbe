"""The one reader of CSV files and workbooks. Start at `read.read_table`."""
