"""What each design code says of a whole beam."""
