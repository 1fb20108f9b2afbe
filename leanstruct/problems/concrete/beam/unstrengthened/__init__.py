"""What follows from a beam and its loads alone, and so is worked out once for every choice of composite."""
