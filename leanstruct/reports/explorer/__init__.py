"""explorer.html: the designs of a search, in one file that works offline."""
