"""A reinforced beam whose filler has different moduli and strengths in tension and compression."""
