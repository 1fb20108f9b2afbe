"""The report as a PDF, typeset by Typst a few members at a time."""
