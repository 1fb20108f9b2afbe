"""Strengthening to SP 164.1325800 and SP 63.13330."""
