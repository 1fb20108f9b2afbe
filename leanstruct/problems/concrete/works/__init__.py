"""What is to be built on a concrete member: its pieces with their marks, their drawings, and their consumables."""
