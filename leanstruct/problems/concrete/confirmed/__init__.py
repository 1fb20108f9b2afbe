"""The values of the codes that no source confirmed, and the file in which an office confirms or replaces them."""
