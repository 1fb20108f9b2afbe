"""Structural mechanics as pure functions of arrays, for a whole population of designs at once.

All quantities are in SI base units: m, N, Pa, N·m and s. Unless a docstring gives a shape, an array has one entry for
each design, or one that all designs share, and the result has the broadcast shape of the arguments. A function with no
source named follows from statics, geometry or the theory that its module describes.
"""
