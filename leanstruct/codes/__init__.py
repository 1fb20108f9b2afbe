"""The rules of the design codes, each as a function that cites its source.

All quantities are in SI base units: m, N, Pa and N·m. An empirical formula that a code states in MPa and mm converts
them itself. Unless a docstring gives a shape, every array has one entry for each design, or one that all designs share,
and may have leading axes of load cases or stations. The result has their broadcast shape.
"""
