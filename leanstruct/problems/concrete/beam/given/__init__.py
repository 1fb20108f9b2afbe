"""What a study says of a beam: the declarations, and how they are read."""
