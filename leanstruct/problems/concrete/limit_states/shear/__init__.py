"""Shear: the concrete, the existing stirrups, and wraps of composite."""
