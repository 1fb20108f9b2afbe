"""The materials of a study to ACI 440.2R."""
