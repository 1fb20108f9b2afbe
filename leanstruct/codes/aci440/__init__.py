"""ACI 440.2R-17: externally bonded FRP systems for strengthening concrete structures, in its SI form."""
