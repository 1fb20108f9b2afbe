"""Find the structural design with the least material that still passes its checks."""
