"""The sheet printed as one HTML page. Nothing here decides what it says."""
