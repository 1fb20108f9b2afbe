"""A problem that the user defines in a Python file, and that is evaluated in a process of its own."""
