"""The porous frame and the porous arch."""
