"""A beam on a dense grid, under every pattern of live load. It shares no statics with the product.

The reactions come from integrating the moment twice, and the sections go through `rc-strengthening`.
"""

import itertools
from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_trapezoid

import leanstruct
from leanstruct.core import Values

STEP = 0.005


def integral(y, x):
    return cumulative_trapezoid(y, x, initial=0)


@dataclass
class Scan:
    document: dict
    values: Values

    @classmethod
    def of(cls, document):
        return cls(document, leanstruct.load(document).values(np.zeros((1, 0))))

    def __post_init__(self):
        self.sp, self.length = self.document["code"] == "sp164", self.values["beam.length"].item()
        nodes = np.linspace(0, self.length, round(self.length / STEP) + 1)
        self.x = np.sort(np.r_[nodes[:-1] + 1e-7, nodes[1:] - 1e-7])  # both sides of every jump
        self.supports = [
            (row["position"].item(), row.option("kind") == "fixed") for row in self.values.rows("supports")
        ]
        self.edges = sorted({0.0, self.length, *(position for position, _ in self.supports)})
        self.bays = list(itertools.pairwise(self.edges))

    def _held(self, shear, total, moment_at_end, curvature=0.0):
        """The moment, the shear force and EI times the deflection, once the reactions are added."""
        x, moment = self.x, integral(shear, self.x)
        units = [((x > p) * (x - p), 1.0 * (x > p), 1.0, self.length - p) for p, _ in self.supports]
        units += [(1.0 * (x > p), 0 * x, 0.0, 1.0) for p, fixed in self.supports if fixed]

        def conditions(slope, line):
            held = [np.interp(p, x, slope) for p, fixed in self.supports if fixed]
            return [*(np.interp(p, x, line) for p, _ in self.supports), *held]

        def shape(bending):
            return (slope := -integral(bending, x)), integral(slope, x)

        columns = [[*conditions(*shape(m)), force, arm] for m, _, force, arm in units]
        columns += [[*conditions(0 * x, 1 + 0 * x), 0, 0], [*conditions(1 + 0 * x, x), 0, 0]]
        known = [*conditions(*shape(moment + curvature)), total, moment_at_end]
        *reactions, drop, tilt = np.linalg.solve(np.transpose(columns), -np.array(known))
        moment = moment + sum(r * unit[0] for r, unit in zip(reactions, units, strict=True))
        shear = shear + sum(r * unit[1] for r, unit in zip(reactions, units, strict=True))
        return moment, shear, shape(moment + curvature)[1] + drop + tilt * x

    def deflection(self, curvature):
        return self._held(0 * self.x, 0, 0, curvature)[2]

    def _load(self, row, left, right):
        x = self.x
        if row.option("kind") == "point":
            position = row["position"].item()
            shear = -row["value"].item() * (x > position) * (left <= position < right)
        else:
            start, end = row.get_or("start", 0).item(), row.get_or("end", self.length).item()
            line = np.interp(x, [start, end], [row["value"].item(), row.get_or("value_end", row["value"]).item()])
            shear = -integral(line * (x > max(start, left)) * (x < min(end, right)), x)
        return self._held(shear, shear[-1], integral(shear, x)[-1])[:2]

    def patterns(self):
        """For each choice of the bays that carry live load: every load's row, with its moment and shear force."""
        rows = self.values.rows("loads")
        parts = [[np.array(self._load(row, *bay)) for bay in self.bays] for row in rows]
        for loaded in itertools.product((0, 1), repeat=len(self.bays)):
            yield [
                (row, *sum(part * (on or row.option("case") == "dead") for part, on in zip(own, loaded, strict=True)))
                for row, own in zip(rows, parts, strict=True)
            ]

    def weights(self, row):
        live = row.option("case") == "live"
        lasting = row.get_or("sustained", 1.0 * self.sp).item() if live else 1.0
        common = {"service": 1.0, "sustained": lasting, "dead": 1.0 - live, "live": 1.0 * live}
        if self.sp:
            return common | {"design": row["factor"].item(), "long_term": row["factor"].item() * lasting}
        return common | {"design": 1.6 if live else 1.2, "dead_only": 0 if live else 1.4}

    def total(self, pattern, name, effect=1, sign=0):
        """With a `sign`, a dead load that acts the other way takes at most 0.9 under SP's factored loads."""
        found = 0
        for part in pattern:
            weight = self.weights(part[0])[name]
            if self.sp and name in ("design", "long_term") and part[0].option("case") == "dead":
                weight = np.where(sign * part[effect] < 0, min(weight, 0.9), weight)
            found = found + weight * part[effect]
        return found

    @property
    def existing(self):
        *_, everywhere = self.patterns()
        return sum(row.get_or("at_bonding", 1.0 * (row.option("case") == "dead")) * m for row, m, _ in everywhere)

    def bar_areas(self, x):
        return [
            row["count"]
            * np.pi
            * row["diameter"] ** 2
            / 4
            * (x >= row.get_or("start", 0))
            * (x <= row.get_or("end", np.inf))
            for row in self.values.rows("bars")
        ]

    def sections(self, top, at, moments, layers, flange_width, width=None, shares=None):
        """The evaluation of `rc-strengthening` at the indices `at`, for moments by the name of their table."""
        shared = {key: self.document[key] for key in ("code", "section", "concrete")}
        unsized = [
            {k: v for k, v in row.items() if k not in ("start", "end", "count", "ends")}
            for row in self.document["bars"]
        ]
        study = leanstruct.load(
            shared
            | {"problem": "rc-strengthening", "bars": [row | {"area": "100 mm^2"} for row in unsized]}
            | {"composite": self.document["composite"] | {"face": "top" if top else "bottom"}}
            | {"forces": {name: {"M": "0 kN*m"} for name in moments}}
        )
        numbers = {f"forces.{name}.M": moment for name, moment in moments.items()} | {"composite.layers": layers}
        for number, area in enumerate(self.bar_areas(self.x[at])):
            numbers[f"bars.{number}.area"] = area * (shares[number][at] if shares else 1)
        numbers |= {} if width is None else {"composite.width": width}
        numbers |= {"section.flange_width": flange_width} if "flange_width" in self.document["section"] else {}
        with np.errstate(all="ignore"):
            return study.problem.evaluate(study.values(np.zeros((1, 0))).replacing(numbers))
