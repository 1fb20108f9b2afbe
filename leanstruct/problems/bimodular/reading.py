"""From a study's inputs to the terms of the mechanics."""

import numpy as np

from leanstruct.constraints.strength import CRITERIA, Criterion, Strength
from leanstruct.core import Array, Values
from leanstruct.mechanics.beam.loads import Couple, Distributed, Force, Load
from leanstruct.mechanics.beam.supports import Support


def read_filler(values: Values) -> Values:
    """The table that holds the filler's properties."""
    named = "filler.material" in values
    return values.table(f"materials.{values.option('filler.material')}" if named else "filler")


def read_strength(filler: Values) -> Strength:
    return Strength(filler["strength_tension"], filler["strength_compression"], filler["poisson"])


def read_criteria(values: Values) -> list[Criterion]:
    """Those that the design must meet."""
    chosen = values.option("strength.criterion")
    return [criterion for name, criterion in CRITERIA.items() if chosen in (name, "all")]


def read_support(row: Values, length: Array) -> Support:
    position = row["position"]
    # Rounded as typed lengths are, so that 0.3 m from the right of 3 m is exactly under a load at 2.7 m.
    if row.flag("from_right"):
        position = np.where(position == 0, length, np.minimum(np.round(length - position, 12), length))
    return Support(position, row.option("kind") == "fixed")


def read_load(row: Values, length: Array) -> Load:
    kind = row.option("kind")
    if kind in ("point", "moment"):
        return (Force if kind == "point" else Couple)(row["position"], row["value"])
    start, end = row.get("start"), row.get("end")
    last = row["value_end" if kind == "linear" else "value"]
    return Distributed(np.zeros(1) if start is None else start, length if end is None else end, row["value"], last)


def unpriced(values: Values) -> list[str]:
    """The prices that the cost needs and the study does not give."""
    return [table.path("price") for table in (read_filler(values), *values.rows("bars")) if "price" not in table]
