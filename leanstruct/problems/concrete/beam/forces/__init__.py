"""The moments, shear forces and reactions of beams as they stand."""
