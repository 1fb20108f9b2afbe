"""Inputs that do not make a porous member."""

from collections.abc import Iterator

from leanstruct.core import Array, Fault, Objection, Values
from leanstruct.problems.porous.reading import SHARES, law_limit, read_law, read_rate


def porous_objections(values: Values) -> Iterator[Objection]:
    yield from _sizes(values.table("section"))
    yield from _porosity(values)
    load = values.table("load")
    if ("alpha" in load, "beta" in load) != ("crossing_rate" not in load,) * 2:
        yield Objection(Fault("load.alpha", "the load needs alpha and beta, or crossing_rate", "Give one of the two"))
    else:
        key = "load.alpha" if "alpha" in load else "load.crossing_rate"
        yield Objection(Fault(key, "the load never changes in time", "Give a rate above zero"), read_rate(load) == 0)
    if "girder" in values:
        yield from _sizes(values.table("girder"))
    if values.option("theory") == "energy":
        if "arch" in values and values.option("arch.ends") == "fixed":
            yield Objection(Fault("theory", "the energy estimate covers only pinned ends", 'Use "exact"'))
        if "frame" in values and not (values.option("frame.base") == "fixed" and values.flag("frame.sway")):
            yield Objection(Fault("theory", "the energy estimate covers only sway with fixed bases", 'Use "exact"'))


def _sizes(sizes: Values) -> Iterator[Objection]:
    if ("width" in sizes) == ("aspect" in sizes):
        yield Objection(Fault(sizes.path("width"), "the section needs either width or aspect", "Give one of the two"))


def _porosity(values: Values) -> Iterator[Objection]:
    law, limit = read_law(values), law_limit(values)
    for path, peak in _peaks(values).items():
        beyond = Fault(path, "it is beyond the range of the modulus law", f"Keep it at or below {limit.min():g}")
        yield Objection(beyond, peak > limit, whole_range=len(limit) == 1)
        vanishes = (law(peak[:, None] * SHARES) <= 0).any(axis=1) & (peak <= limit)
        yield Objection(Fault(path, "the modulus law reaches zero by this porosity", "Lower it"), vanishes)


def _peaks(values: Values) -> dict[str, Array]:
    if "porosity.p0" in values:
        return {"porosity.p0": values["porosity.p0"]}
    return {band.path(): band[""] for band in values.rows("porosity.bands")}
