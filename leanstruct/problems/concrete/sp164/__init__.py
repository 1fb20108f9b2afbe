"""The materials of a study to SP 164.1325800 and SP 63.13330."""
