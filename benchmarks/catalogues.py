"""Searches over categorical variables, such as products, against optima that are found without any search.

No published problem of the other benchmark has names. Each instance here is drawn from its number.
"""

import argparse
import itertools
import time
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import leanstruct
from benchmarks.published.scores import NEAR
from leanstruct.core import Array

BUDGETS = (2000, 20_000)
Instance = tuple[leanstruct.Study, float]
"""A study and its least cost."""


def concrete(number: int) -> Instance:
    """The study of nine variables under other loads, with all its sizes listed so that it can be enumerated."""
    document = tomllib.loads(Path(__file__).with_name("nine-variables.toml").read_text(encoding="utf-8"))
    random = np.random.default_rng(number)
    shares = {
        "existing": random.uniform(0.15, 0.3),
        "design": 1,
        "service": random.uniform(0.6, 0.78),
        "sustained": 0.5,
    }
    moment = random.uniform(180, 225)
    document["forces"] = {name: {"M": f"{share * moment:.0f} kN*m"} for name, share in shares.items()}
    document["section"]["depth"]["step"], document["bars"][0]["offset"]["step"] = "25 mm", "20 mm"
    whole = leanstruct.run(study := leanstruct.load(document), budget=10**6)
    assert whole.method.outcome == "enumerated, exact"
    return study, whole.best["cost"]


def cantilever(number: int, listed: bool = True, kinked: bool = False) -> Instance:
    """Three segments of 1 m under a load at the tip, each with its material, width and depth.

    If `kinked`, each segment reports only the greater of its two utilisations.
    """
    random, load, most_deflection = np.random.default_rng(number), 50e3, 0.012
    modulus, strength = 10 ** random.uniform(10, 11.3, 6), 10 ** random.uniform(7.3, 8.5, 6)
    price = modulus**0.3 * strength**0.35 * random.uniform(0.8, 1.25, 6) / 1e3
    names, widths = [f"M{place}" for place in range(6)], [0.05, 0.06, 0.08, 0.1, 0.12, 0.15]
    checks = ["deflection", *(f"check{place}" for place in range(3 if kinked else 6))]
    depths = np.arange(10, 81, 5) / 100 if listed else np.linspace(0.1, 0.8, 3501)

    def segment(place: int, material: int, width: Array | float, depth: Array) -> Array:
        """Its cost, its share of the tip's deflection, and its two utilisations. The places count from the tip."""
        bending = 4 * load * ((place + 1) ** 3 - place**3) / (modulus[material] * width * depth**3)
        stress = 6 * load * (place + 1) / (width * depth**2)
        return np.array([price[material] * width * depth, bending, stress / strength[material], depth / width / 5])

    def model(**x: Any) -> dict[str, Array]:
        each = np.array([segment(i, names.index(x[f"material{i}"]), x[f"width{i}"], x[f"depth{i}"]) for i in range(3)])
        cost, deflection = each[:, :2].sum(axis=0)
        own = each[:, 2:].max(axis=1) if kinked else each[:, 2:].reshape(6, -1)
        utilizations = [deflection / most_deflection, *own]
        return {"cost": cost, **dict(zip(checks, utilizations, strict=True))}

    def passing(place: int) -> Array:
        options = np.hstack([segment(place, m, width, depths) for m, width in itertools.product(range(6), widths)])
        return _front(options[:2, (options[2:] <= 1).all(axis=0)])

    first, second, third = map(passing, range(3))
    pieces = np.array_split(first, 20, axis=1)
    two = _front(
        np.hstack([_front((some[:, :, None] + second[:, None]).reshape(2, -1)) for some in pieces if some.size])
    )
    stiff_enough = np.searchsorted(-third[1], two[1] - most_deflection)
    least = (two[0] + np.append(third[0], np.inf)[stiff_enough]).min()

    depth = {"choices": depths.tolist()} if listed else {"min": 0.1, "max": 0.8}
    kinds = {"material": (names, {"choices": names}), "width": (float, {"choices": widths}), "depth": (float, depth)}
    inputs = {f"{key}{place}": kind for place in range(3) for key, kind in kinds.items()}
    problem = leanstruct.define(
        model,
        inputs={name: kind for name, (kind, _) in inputs.items()},
        responses={"cost": float},
        checks=checks,
    )
    ranges = {name: given for name, (_, given) in inputs.items()}
    return leanstruct.load({"minimize": ["cost"], **ranges}, problem=problem), float(least)


def _front(options: Array) -> Array:
    """Of columns of a cost and a deflection, those that are stiffer than every cheaper one."""
    options = options[:, np.lexsort(options[::-1])]
    return options[:, np.append(True, np.diff(np.minimum.accumulate(options[1])) < 0)]


KINDS: dict[str, Callable[[int], Instance]] = {
    "concrete": concrete,
    "cantilever, listed depths": cantilever,
    "cantilever, any depths": lambda number: cantilever(number, listed=False),
    "the same, with kinks": lambda number: cantilever(number, listed=False, kinked=True),
}


def main(numbers: range, seeds: int) -> None:
    print(f"{'':<28}{'budget':>7}{'runs':>6}{'optimum':>9}{'converged':>11}{'wrongly':>9}{'designs':>9}{'seconds':>9}")
    for kind, draw in KINDS.items():
        instances = [draw(number) for number in numbers]
        for budget in BUDGETS:
            rows = []
            for (study, least), seed in itertools.product(instances, range(seeds)):
                start, result = time.process_time(), leanstruct.run(study, budget=budget, seed=seed)
                hit = result.feasible and result.best["cost"] <= least * (1 + NEAR)
                converged = result.method.outcome == "searched, converged"
                rows.append([hit, converged, converged and not hit, result.evaluations, time.process_time() - start])
            hits, claims, wrong, designs, seconds = np.mean(rows, axis=0)
            shares = f"{hits:9.1%}{claims:11.1%}{wrong:9.1%}"
            print(f"{kind:<28}{budget:7}{len(rows):6}{shares}{designs:9.0f}{seconds:9.2f}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one seed in place of five")
    parser.add_argument("--tuning", action="store_true", help="the instances on which the search is tuned")
    options = parser.parse_args()
    main(range(100, 110) if options.tuning else range(200, 210), 1 if options.quick else 5)
