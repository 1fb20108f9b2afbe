"""Models of one design at a time, as a user's program would answer."""

from tests.search.problems import spring_model, study_of

SPRING = 0.01266523
"""The published optimum of the tension spring."""


def rounded(model):
    return lambda **inputs: {name: float(f"{value:.5g}") for name, value in model(**inputs).items()}


def spring(calls=None, objectives=("mass",), change=lambda value: value, vectorized=False):
    """Each design that the model gets is added to `calls`."""

    def model(d, coil, turns):
        if calls is not None:
            calls.extend(d if vectorized else [d])
        found = spring_model(d, coil, turns) | ({"size": coil} if "size" in objectives else {})
        return {name: change(value) for name, value in found.items()}

    ranges = {"d": (0.05, 0.24), "coil": (0.25, 1.3), "turns": (2, 15)}
    checks = ["deflection", "shear", "surge", "diameter"]
    return study_of(model if vectorized else rounded(model), ranges, objectives, checks, vectorized=vectorized)
