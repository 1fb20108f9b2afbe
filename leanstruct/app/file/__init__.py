"""The text of a study: whose each comment is, and how edits are written into it."""
