"""Every picture of the manual. `python -m docs.pictures [NAME...]` writes them into docs/images."""
