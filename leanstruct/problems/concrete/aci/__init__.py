"""Strengthening to ACI 440.2R."""
