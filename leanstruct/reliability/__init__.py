"""Structural reliability in standard normal space. Knows no study and no structure.

A limit state is a function g(u) of independent standard normal variables, which is positive where the structure fails.
"""
