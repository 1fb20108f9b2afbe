"""The width of normal cracks to SP 63.13330."""
