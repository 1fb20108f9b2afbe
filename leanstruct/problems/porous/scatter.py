"""A porous member in a reliability run: the greatest load of its life is one more random variable."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from leanstruct.core import Array, Response, Text, Values
from leanstruct.core.dimensions import Dimension
from leanstruct.core.scatter import RandomInput, RegularScatter
from leanstruct.mechanics.first_passage import greatest_margin
from leanstruct.problems.porous.reading import law_limit, read_crossings

PEAK_LOAD = "load.peak"
PEAK_LABEL = Text("Greatest load of the service life", "Наибольшая нагрузка за срок службы")


def _peak_load(values: Values, z: Array) -> Array:
    return values["load.mean"] + values["load.std"] * greatest_margin(z, read_crossings(values))


def without_range(values: Values) -> Values:
    """`max_porosity` bounds the design. A draw beyond it must not be made stronger than it is."""
    return replace(values, entries={p: entry for p, entry in values.entries.items() if not p.endswith(".max_porosity")})


@dataclass(frozen=True)
class PorousScatter(RegularScatter):
    load: Dimension

    def assumed(self, values: Values) -> Iterator[RandomInput]:
        yield RandomInput(
            PEAK_LOAD, (PEAK_LOAD,), PEAK_LABEL, self.load, "first passage", assumed=True, process=_peak_load
        )

    def ceiling(self, values: Values, path: str) -> Array | None:
        return law_limit(without_range(values)) if path.startswith(("porosity.p0", "porosity.bands")) else None

    def completed(self, drawn: Values, nominal: Values) -> Values:
        return without_range(drawn)

    def relabelled(self, response: Response) -> Response:
        """The index and the probability take the place of the headlines about the load alone."""
        if response.name == "required_capacity":
            label = Text("{label}, for the load alone", "{label} без учёта разброса").format(label=response.label)
            return replace(response, label=label, headline=False)
        return replace(response, headline=False) if response.name == "reliability" else response
