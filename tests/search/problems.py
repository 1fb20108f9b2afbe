"""Test problems from the optimisation literature, with their known optima."""

import numpy as np

import leanstruct

ROOT2 = 2**0.5


def study_of(model, ranges, objectives, checks=(), kinds=None, **options):
    """`ranges` maps each input to (min, max), or to its table in the study."""
    inputs = dict.fromkeys(ranges, float) | (kinds or {})
    problem = leanstruct.define(
        model, inputs=inputs, responses=dict.fromkeys(objectives, float), checks=checks, **options
    )
    tables = {key: {"min": r[0], "max": r[1]} if isinstance(r, tuple) else r for key, r in ranges.items()}
    return leanstruct.load({"minimize": list(objectives), **tables}, problem=problem)


def points(result):
    return result.front[[objective.name for objective in result.legend.objectives]].to_numpy()


def non_dominated(rows):
    """By comparing every pair."""
    return np.array([not ((rows <= row).all(axis=1) & (rows < row).any(axis=1)).any() for row in rows])


def spring_model(d, coil, turns):
    return {
        "mass": (turns + 2) * coil * d**2,
        "deflection": 71785 * d**4 / (coil**3 * turns),
        "shear": (4 * coil**2 - d * coil) / (12566 * (coil * d**3 - d**4)) + 1 / (5108 * d**2),
        "surge": coil**2 * turns / (140.45 * d),
        "diameter": (d + coil) / 1.5,
    }


def spring(**options):
    """Belegundu's tension spring: 0.012665."""
    ranges = {"d": (0.05, 0.24), "coil": (0.25, 1.3), "turns": (2, 15)}
    return study_of(spring_model, ranges, ["mass"], ["deflection", "shear", "surge", "diameter"], **options)


def vessel_model(shell, head, radius, length):
    cost = 0.6224 * shell * radius * length + 1.7781 * head * radius**2 + 3.1661 * shell**2 * length
    return {
        "cost": cost + 19.84 * shell**2 * radius,
        "hoop": 0.0193 * radius / shell,
        "cap": 0.00954 * radius / head,
        "volume": 1296000 / (np.pi * radius**2 * length + 4 / 3 * np.pi * radius**3),
    }


def vessel():
    """Sandgren's pressure vessel, with plates in sixteenths: 6059.714."""
    plate = {"min": 0.0625, "max": 6.1875, "step": 0.0625}
    ranges = {"shell": plate, "head": plate, "radius": (10, 200), "length": (10, 200)}
    return study_of(vessel_model, ranges, ["cost"], ["hoop", "cap", "volume"])


def cantilever_model(**x):
    sizes = np.array(list(x.values()))
    return {"mass": 0.0624 * sizes.sum(axis=0), "tip": (np.array([[61], [37], [19], [7], [1]]) / sizes**3).sum(axis=0)}


def cantilever(step=None):
    """Svanberg's stepped cantilever: 1.339956 if the sizes are continuous."""
    size = {"min": 1, "max": 12, **({"step": step} if step else {})}
    return study_of(cantilever_model, {f"x{i}": size for i in range(5)}, ["mass"], ["tip"])


def tanaka_model(x, y):
    ring = x**2 + y**2 - 0.1 * np.cos(16 * np.arctan2(x, y))
    return {"f1": x, "f2": y, "outside": np.maximum(2 - ring, 0), "inside": 2 * ((x - 0.5) ** 2 + (y - 0.5) ** 2)}


def tanaka():
    """A front in pieces, along a wavy check."""
    return study_of(tanaka_model, {"x": (0, np.pi), "y": (1e-9, np.pi)}, ["f1", "f2"], ["outside", "inside"])


def zdt1_model(**x):
    first, *rest = x.values()
    g = 1 + 9 * np.mean(rest, axis=0)
    return {"f1": first, "f2": g * (1 - np.sqrt(first / g))}


def zdt1(size=12):
    return study_of(zdt1_model, {f"x{i}": (0, 1) for i in range(size)}, ["f1", "f2"])


def sphere_model(a, b, u, v):
    radius, a, b = 1 + (u - 0.5) ** 2 + (v - 0.5) ** 2, a * np.pi / 2, b * np.pi / 2
    return {"f1": radius * np.cos(a) * np.cos(b), "f2": radius * np.cos(a) * np.sin(b), "f3": radius * np.sin(a)}


def sphere():
    """DTLZ2: the front is an eighth of the unit sphere."""
    return study_of(sphere_model, dict.fromkeys("abuv", (0, 1)), ["f1", "f2", "f3"])


METALS = {"steel": (7.85, 200, 350), "aluminium": (2.7, 70, 200), "timber": (0.5, 11, 20)}


def joists_model(metal, count, width, depth):
    density, modulus, strength = METALS[metal]
    return {
        "mass": density * count * width * depth + 0.02 * count,
        "sag": 1 / (modulus * count * width * depth**3),
        "stress": 3 / (strength * count * width * depth**2),
        "slender": depth / width / 4,
        "room": depth * density**-0.2 / 0.8,
    }


def joists(objectives=("mass", "sag")):
    """A mixed space: a name, a count and two sizes."""
    ranges = {"metal": {"choices": list(METALS)}, "count": (1, 4), "width": (0.05, 0.3), "depth": (0.1, 1.0)}
    kinds = {"metal": list(METALS), "count": int}
    study = study_of(joists_model, ranges, ["mass", "sag"], ["stress", "slender", "room"], kinds)
    return leanstruct.load(study.document | {"minimize": list(objectives)}, problem=study.problem)


def joists_by_brute_force(steps=300):
    width, depth = (axis.ravel() for axis in np.meshgrid(np.linspace(0.05, 0.3, steps), np.linspace(0.1, 1, steps)))
    found = []
    for metal in METALS:
        for count in range(1, 5):
            out = joists_model(metal, count, width, depth)
            passing = np.maximum.reduce([out["stress"], out["slender"], out["room"]]) <= 1
            found.append(np.column_stack([out["mass"], out["sag"]])[passing])
    return np.concatenate(found)
