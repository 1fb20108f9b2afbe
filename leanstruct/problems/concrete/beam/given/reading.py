"""From a study's inputs to its length, supports, loads and bars."""

import itertools
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from leanstruct.core import Array, Mask, Values
from leanstruct.mechanics.beam.loads import Distributed, Load
from leanstruct.mechanics.beam.supports import Support, Supports, arrange
from leanstruct.mechanics.outline import BarRow, Outline, bar_area
from leanstruct.problems.concrete.reading import Bars
from leanstruct.problems.section import bar_height, read_outline
from leanstruct.problems.spans import read_load, read_support


@dataclass(frozen=True)
class Bearing:
    support: Support
    width: Array
    extension: Array
    supported_by: str


@dataclass(frozen=True)
class CaseLoad:
    """One load of the study, or the part of a live load that stands on one bay."""

    load: Load
    live: bool
    factor: Array | None
    """None where the code's own combinations apply."""
    sustained: Array
    at_bonding: Array
    number: int
    """The index of the study's load. The self-weight comes last."""
    bay: int | None = None
    """For a part, the number of its bay, as in `Stations.bays`."""


def read_length(values: Values) -> Array:
    return _span_ends(values)[-1] if "beam.spans" in values else values["beam.length"]


def _span_ends(values: Values) -> list[Array]:
    """Rounded as typed lengths are, so that a load that is typed over a support stands exactly on it."""
    spans = values.numbers("beam.spans") or [values["beam.length"]]
    return [np.round(end, 12) for end in itertools.accumulate(spans, initial=np.zeros(1))]


def read_bearings(values: Values) -> list[Bearing]:
    width, length = values.get_or("beam.support_width", 0.0), read_length(values)
    common = values.option("beam.supported_by") if "beam.supported_by" in values else "walls"
    listed = [
        Bearing(
            read_support(row, length),
            row.get_or("width", width),
            row.get_or("extension", 0.0),
            row.option("supported_by") if "supported_by" in row else common,
        )
        for row in values.rows("supports")
    ]
    return listed or [Bearing(Support(end, False), width, np.zeros(1), common) for end in _span_ends(values)]


def read_supports(values: Values, length: Array) -> Supports:
    """`length` has an entry for each design."""
    return arrange([bearing.support for bearing in read_bearings(values)], length)


def read_member_load(values: Values, row: Values, length: Array) -> Load:
    load = read_load(row, length)
    if row.option("kind") != "area" or not isinstance(load, Distributed):
        return load
    intensity = load.first * values.get_or("beam.tributary_width", values["section.width"])
    return replace(load, first=intensity, last=intensity)


def read_loads(values: Values, length: Array, sustained: float) -> Iterator[CaseLoad]:
    """The self-weight comes last. `sustained` is the default share of a live load."""
    one = np.ones(1)
    for number, row in enumerate(values.rows("loads")):
        live = row.option("case") == "live"
        lasting = row.get_or("sustained", sustained) if live else one
        load = read_member_load(values, row, length)
        yield CaseLoad(load, live, row.get("factor"), lasting, row.get_or("at_bonding", float(not live)), number)
    if values.flag("beam.self_weight"):
        width, thickness = slab_beyond(values)
        weight = (read_outline(values).area + adds_slab(values) * width * thickness) * values["beam.unit_weight"]
        load = Distributed(np.zeros(1), length, weight, weight)
        yield CaseLoad(load, False, values.get("beam.self_weight_factor"), one, one, len(values.rows("loads")))


def slab_beyond(values: Values) -> tuple[Array, Array]:
    """The width and the thickness, in m, of the slab that the beam carries beside the typed top of its section."""
    top = read_outline(values).strips[-1]
    return np.maximum(values.get_or("beam.tributary_width", 0.0) - top.width, 0), top.top - top.bottom


def adds_slab(values: Values) -> bool:
    return "beam.slab_weight" in values and values.option("beam.slab_weight") == "add"


def shows_slab(values: Values) -> bool:
    """Whether the section gives the slab's thickness, as a tee or a strip of that slab does."""
    return "section.flange_depth" in values or values.flag("beam.slab")


def bar_count(values: Values, row: Values) -> Array | None:
    """In a slab it need not be whole."""
    return values["section.width"] / row["spacing"] if "spacing" in row else row.get("count")


def built_area(values: Values, row: Values) -> Array:
    count = bar_count(values, row)
    return row["area"] if count is None else bar_area(count, row["diameter"])


def runs_at(row: Values, x: Array) -> Mask:
    """Whether a row of bars or of stirrups is there."""
    if "start" not in row and "end" not in row:
        return np.ones(1, dtype=bool)
    return (row.get_or("start", -np.inf) <= x) & (x <= row.get_or("end", np.inf))


def extent_breaks(rows: Iterable[Values]) -> list[Array]:
    return [row[key] for row in rows for key in ("start", "end", "position") if key in row]


def is_cut(row: Values) -> bool:
    """Return whether a row of bars has a start or an end that is the bars' own end."""
    return "ends" in row and row.option("ends") == "cut" and ("start" in row or "end" in row)


def developed_share(row: Values, x: Array, length: Array) -> Array:
    """Return the share of its force that a cut bar has at x, for this development length. Both are in m.

    It is never quite zero, so that a section at the very end of the only bars can still be solved.
    """
    embedded = np.minimum(x - row.get_or("start", -np.inf), row.get_or("end", np.inf) - x)
    return np.clip(embedded / length, 1e-3, 1)


def bars_at(values: Values, outline: Outline, x: Array, development: Mapping[str, Array]) -> Bars:
    """Return the rows of bars at the positions x, in m. A row has no area where it does not run.

    `development` holds the development length of each cut row, by its path. Within it, part of the area works.
    """
    rows = []
    for row in values.rows("bars"):
        there, count = runs_at(row, x), bar_count(values, row)
        area = built_area(values, row) * there
        works = developed_share(row, x, development[row.path()]) if row.path() in development else 1.0
        built = BarRow(bar_height(row, outline), area, row.get("diameter"), None if count is None else count * there)
        rows.append((row, built, area * (1 - row["corrosion"]) * works))
    return rows


@dataclass(frozen=True)
class BareInputs:
    """The key of a cache for what follows from a beam and its loads, whatever composite is chosen."""

    content: tuple[tuple[str, object], ...]
    values: Values = field(compare=False)

    @classmethod
    def of(cls, values: Values) -> "BareInputs":
        return cls((*values.content(bare_paths(values)), ("", (values.size, values.drawn, values.system))), values)


def bare_paths(values: Values) -> list[str]:
    return [path for path in values.entries if not path.startswith(("composite", "zones.", "wraps"))]
