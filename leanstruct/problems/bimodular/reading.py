"""From a study's inputs to the terms of the mechanics."""

from leanstruct.constraints.strength import CRITERIA, Criterion, Strength
from leanstruct.core import Values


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


def unpriced(values: Values) -> list[str]:
    """The prices that the cost needs and the study does not give."""
    return [table.path("price") for table in (read_filler(values), *values.rows("bars")) if "price" not in table]
