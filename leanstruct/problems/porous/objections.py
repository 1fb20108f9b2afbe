"""Inputs that do not make a porous member."""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise

import numpy as np

from leanstruct.core import Array, Fault, Mask, Objection, Values
from leanstruct.problems.porous.reading import (
    SHARES,
    is_nonlinear,
    law_limit,
    read_law,
    read_parameters,
    read_profile,
    read_rate,
)
from leanstruct.study.formula import CONSTANTS, parse_formula
from leanstruct.study.quantities import QuantityError


def porous_objections(values: Values) -> Iterator[Objection]:
    yield from _sizes(values.table("section"))
    malformed = [*_own_law(values.table("porosity"), "s", "s"), *_own_law(values.table("material"), "P", "porosity")]
    yield from malformed
    if not any(objection.whole_range for objection in malformed):
        yield from _porosity(values)
    if "imperfection" in values and ("imperfection.ratio" in values) == ("imperfection.amplitude" in values):
        yield Objection(Fault("imperfection", "it needs either ratio or amplitude", "Write ratio = 500"))
    if ("reliability.norm" in values) == ("reliability.index" in values):
        yield Objection(Fault("reliability.norm", "the target is either a norm or an index", "Write norm = 0.999"))
    load = values.table("load")
    if ("alpha" in load, "beta" in load) != ("crossing_rate" not in load,) * 2:
        yield Objection(Fault("load.alpha", "the load needs alpha and beta, or crossing_rate", "Give one of the two"))
    else:
        key = "load.alpha" if "alpha" in load else "load.crossing_rate"
        yield Objection(Fault(key, "the load never changes in time", "Give a rate above zero"), read_rate(load) == 0)
    if "girder" in values:
        yield from _sizes(values.table("girder"))
    if values.option("theory") == "energy":
        if is_nonlinear(values):
            yield Objection(
                Fault("theory", "the energy estimate is for a perfect member under an even load", 'Use "exact"')
            )
        if "arch" in values and values.option("arch.ends") == "fixed":
            yield Objection(Fault("theory", "the energy estimate covers only pinned ends", 'Use "exact"'))
        if "frame" in values and not (values.option("frame.base") == "fixed" and values.flag("frame.sway")):
            yield Objection(Fault("theory", "the energy estimate covers only sway with fixed bases", 'Use "exact"'))


def _sizes(sizes: Values) -> Iterator[Objection]:
    if ("width" in sizes) == ("aspect" in sizes):
        yield Objection(Fault(sizes.path("width"), "the section needs either width or aspect", "Give one of the two"))


def _porosity(values: Values) -> Iterator[Objection]:
    law, limit = read_law(values), law_limit(values)
    peaks, own = _peaks(values), values.option("porosity.law") in ("formula", "table")
    if own:
        profile = read_profile(values)
        fault = Fault(
            "porosity.formula", "it is negative or undefined for some s from 0 to 1", "Check it and its parameters"
        )
        yield Objection(fault, ~(profile.porosity.min(axis=1) >= 0))
        peaks, limit = {"porosity.p0": profile.peak}, np.minimum(limit, 1 - 1e-9)
    for path, peak in peaks.items():
        beyond = Fault(
            path,
            "it is beyond the range of the modulus law",
            f"Keep {'the greatest porosity' if own else 'it'} at or below {limit.min():g}",
        )
        yield Objection(beyond, peak > limit, whole_range=len(limit) == 1 and not own)
        vanishes = ~_usable(law(peak[:, None] * SHARES)).all(axis=1) & (peak <= limit)
        yield Objection(
            Fault(path, "the modulus law reaches zero, or is undefined, by this porosity", "Lower it"), vanishes
        )


def _peaks(values: Values) -> dict[str, Array]:
    if "porosity.p0" in values:
        return {"porosity.p0": values["porosity.p0"]}
    return {band.path(): band[""] for band in values.rows("porosity.bands")}


def _usable(moduli: Array) -> Mask:
    return np.isfinite(moduli) & (moduli > 0)


def _own_law(table: Values, variable: str, across: str) -> Iterator[Objection]:
    if "formula" in table:
        try:
            names = parse_formula(table.option("formula")).names
        except QuantityError as error:
            yield Objection(Fault(table.path("formula"), error.cause, error.mend), whole_range=True)
            return
        given = read_parameters(table)
        for name in sorted(names - {variable, *given}):
            mend = f"The variable is {variable}. Give a parameter like {table.path('parameters')} = {{ {name} = 2 }}"
            yield Objection(Fault(table.path("formula"), f'"{name}" has no value', mend), whole_range=True)
        for name in sorted({variable, *CONSTANTS} & set(given)):
            yield Objection(
                Fault(table.path(f"parameters.{name}"), "this name is taken", "Rename it"), whole_range=True
            )
    if "points" in table:
        xs = [row[across] for row in table.rows("points")]
        if len(xs) < 2:
            yield Objection(Fault(table.path("points"), "a law needs at least two points"), whole_range=True)
        ends = "from 0 to 1" if across == "s" else "from 0"
        disorder = reduce(
            np.logical_or, (b <= a for a, b in pairwise(xs)), (xs[0] != 0) | ((xs[-1] != 1) & (across == "s"))
        )
        yield Objection(
            Fault(table.path("points"), f"{across} must rise {ends}", "Sort the points, and add the ends"), disorder
        )
