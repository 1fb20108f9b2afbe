"""One file or folder for each limit state, which owns its inputs, checks and chapter."""
