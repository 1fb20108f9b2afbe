"""A plane frame in a reliability run. If its loads are a process, their greatest factor is one more random variable."""

from collections.abc import Iterator
from dataclasses import replace

from leanstruct.core import Array, Response, Values
from leanstruct.core.scatter import RandomInput, RegularScatter
from leanstruct.mechanics.first_passage import greatest_margin
from leanstruct.problems.plane.sections import material_of
from leanstruct.problems.porous.reading import limit_of, read_crossings
from leanstruct.problems.porous.scatter import PEAK_LABEL, PEAK_LOAD, without_range


def _peak_factor(values: Values, z: Array) -> Array:
    return 1 + values["load.cov"] * greatest_margin(z, read_crossings(values))


class PlaneScatter(RegularScatter):
    def assumed(self, values: Values) -> Iterator[RandomInput]:
        if "load" in values:
            yield RandomInput(
                PEAK_LOAD, (PEAK_LOAD,), PEAK_LABEL, distribution="first passage", assumed=True, process=_peak_factor
            )

    def ceiling(self, values: Values, path: str) -> Array | None:
        section, _, key = path.partition(".porosity.")
        if not key.startswith(("p0", "bands")):
            return None
        unbounded = without_range(values)
        return limit_of(material_of(unbounded, unbounded.table(section)))

    def completed(self, drawn: Values, nominal: Values) -> Values:
        return without_range(drawn)

    def relabelled(self, response: Response) -> Response:
        """The index and the probability take the place of the headlines about the load alone."""
        return (
            replace(response, headline=False) if response.name in ("reliability", "required_load_factor") else response
        )
