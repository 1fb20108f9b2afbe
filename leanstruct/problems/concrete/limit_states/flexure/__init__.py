"""Strength under axial force and bending."""
