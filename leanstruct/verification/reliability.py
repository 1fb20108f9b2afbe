"""Published problems of structural reliability, each run as a user's own problem with no hint about the method.

The RP problems are from the TNO reliability challenge. Their limit states are written so that failure is g < 0.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from leanstruct.core import Array, Message, Text
from leanstruct.core.dimensions import PROBABILITY
from leanstruct.jobs.load import load
from leanstruct.jobs.run import run
from leanstruct.problems.custom import define
from leanstruct.study.study import Study
from leanstruct.verification.comparison import Comparison

Variable = tuple[str, Any, float]
"""A distribution, its mean or a range of means, and its standard deviation."""
STANDARD: Variable = ("normal", 0, 1)
ROOT_2 = np.sqrt(2)


@dataclass(frozen=True)
class KnownAnswer:
    variables: list[Variable]
    limit_states: Callable[..., Array | list[Array]]
    answer: float
    """The probability of failure, or the least cost."""
    cost: Callable[..., Array] | None = None
    target: float = 3.0
    correlations: Mapping[tuple[int, int], float] = field(default_factory=dict)

    def study(self, seed: int = 0) -> Study:
        names = [f"x{number}" for number in range(1, len(self.variables) + 1)]
        checks = [f"g{number}" for number in range(len(self.margins([np.ones(1)] * len(names))))]

        def model(**inputs: Array) -> dict[str, Array]:
            x = list(inputs.values())
            used = {name: np.exp(-np.clip(g, -50, 50)) for name, g in zip(checks, self.margins(x), strict=True)}
            return used | {"cost": self.cost(*x) if self.cost else x[0]}

        pairs = [{"between": [names[a], names[b]], "coefficient": rho} for (a, b), rho in self.correlations.items()]
        laws = {
            name: {"distribution": law, "std": std}
            for name, (law, _, std) in zip(names, self.variables, strict=True)
            if std
        }
        document = {name: mean for name, (_, mean, _) in zip(names, self.variables, strict=True)}
        document |= {"scatter": laws | {"correlations": pairs}, "reliability": {"index": self.target}}
        document |= {"search": {"seed": seed}, "minimize": ["cost"] if self.cost else []}
        return load(
            document,
            problem=define(model, inputs=dict.fromkeys(names, float), responses={"cost": float}, checks=checks),
        )

    def ours(self, seed: int = 0) -> float:
        found = run(self.study(seed))
        return float(
            found.best["failure_probability"] if not self.cost else found.best["cost"] if found.feasible else np.inf
        )

    def margins(self, x: list[Array]) -> list[Array]:
        margins = self.limit_states(*x)
        return margins if isinstance(margins, list) else [margins]


def _range(low: float, high: float) -> dict[str, float]:
    return {"min": low, "max": high}


PROBABILITIES = {
    "R − S": KnownAnswer([("normal", 4, 1), ("normal", 2, 1)], lambda r, s: r - s, 0.078650),
    "RP8": KnownAnswer(
        [*[("lognormal", 120, 12)] * 4, ("lognormal", 50, 10), ("lognormal", 40, 8)],
        lambda a, b, c, d, e, f: (a + 2 * b + 2 * c + d - 5 * e - 5 * f) / 100,
        7.90e-4,
    ),
    "RP22": KnownAnswer([STANDARD] * 2, lambda a, b: 2.5 - (a + b) / ROOT_2 + 0.1 * (a - b) ** 2, 4.2073e-3),
    "RP25": KnownAnswer([STANDARD] * 2, lambda a, b: np.maximum(a**2 - 8 * b + 16, -16 * a + b + 32), 4.1486e-5),
    "RP33": KnownAnswer([STANDARD] * 3, lambda a, b, c: np.minimum(3 * np.sqrt(3) - a - b - c, 3 - c), 2.5756e-3),
    "RP89": KnownAnswer([STANDARD] * 2, lambda a, b: np.minimum(8 - a**2 - b, 6 - a / 5 - b), 5.4713e-3),
    "RP107": KnownAnswer([STANDARD] * 10, lambda *x: 5 * np.sqrt(10) - sum(x), 2.8665e-7),
    Message.of(Text("Four branches", "Четыре ветви")): KnownAnswer(
        [STANDARD] * 2,
        lambda a, b: np.minimum(3 + 0.1 * (a - b) ** 2 - abs(a + b) / ROOT_2, 7 / ROOT_2 - abs(a - b)),
        2.2228e-3,
    ),
}
OPTIMA = {
    Message.of(Text("Youn and Choi: d1 + d2", "Задача Юна и Чоя: d1 + d2")): KnownAnswer(
        [("normal", _range(0, 10), 0.3)] * 2,
        lambda a, b: [
            a**2 * b / 20 - 1,
            (a + b - 5) ** 2 / 30 + (a - b - 12) ** 2 / 120 - 1,
            80 / (a**2 + 8 * b + 5) - 1,
        ],
        6.8232,
        lambda a, b: a + b,
    ),
    Message.of(Text("Short column: b h", "Короткая колонна: b h")): KnownAnswer(
        [
            ("", _range(5, 15), 0),
            ("", _range(15, 25), 0),
            ("normal", 500, 100),
            ("normal", 2000, 400),
            ("lognormal", 5, 0.5),
        ],
        lambda b, h, p, m, y: 1 - 4 * m / (b * h**2 * y) - (p / (b * h * y)) ** 2,
        216.7,
        lambda b, h, *_: b * h,
        2.5,
        {(2, 3): 0.5},
    ),
    Message.of(Text("Buckling column: √(b h)", "Устойчивость колонны: √(b h)")): KnownAnswer(
        [*[("", _range(150, 350), 0)] * 2, ("lognormal", 0.6, 0.06), ("lognormal", 1e4, 500), ("lognormal", 3000, 30)],
        lambda b, h, k, e, length: [k * np.pi**2 * e * b * h**3 / (12 * length**2) / 1.4622e6 - 1, 1 - h / b],
        247.787,
        lambda b, h, *_: np.sqrt(b * h),
    ),
}


def comparisons() -> Iterator[Comparison]:
    for name, known in PROBABILITIES.items():
        yield Comparison(
            Text("Probabilities of failure", "Вероятности отказа"),
            name,
            known.answer,
            known.ours(),
            PROBABILITY,
            tolerance=0.1,
        )
    for name, known in OPTIMA.items():
        yield Comparison(
            Text("Reliability-based optima", "Оптимумы при заданной надёжности"),
            name,
            known.answer,
            known.ours(),
            tolerance=0.005,
        )
