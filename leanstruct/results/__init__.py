"""What a run found, and its data files. Imports no report."""
