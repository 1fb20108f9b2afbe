"""A straight beam on any supports, whose stiffness depends on the sign of the moment.

Loads and deflections are positive downwards, couples clockwise, and a sagging moment is positive.
"""
