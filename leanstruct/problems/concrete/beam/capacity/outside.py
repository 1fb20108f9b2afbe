"""The bare sections of a zone that lie outside the stretch in which its composite counts."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from leanstruct.core import Array, Indices, Mask
from leanstruct.mechanics.beam.stations import OUTWARDS, Stations


@dataclass(frozen=True)
class Outside:
    stations: Stations
    rows: slice
    """The stations that hold the zone."""
    within: Mask
    utilizations: Mapping[str, Array]
    """Those of the bare face, by station and beam."""
    extent: Array
    _running: dict[str, tuple[Array, Indices]] = field(default_factory=dict)

    def worst(self, name: str, covered: Array, beam: Indices, interpolate: bool = True) -> tuple[Array, Indices]:
        """Return the greatest utilisation beyond each end, and its station. Shape (left or right, designs).

        `covered` holds the ends as outward positions in m; -∞ leaves the whole zone outside. Unless it is to
        `interpolate` up to the very end, it takes the stations alone.
        """
        greatest, station = self._from_the_ends(name)
        places = self.stations.locate(OUTWARDS * covered, beam)
        first, side = places.left // places.stride - self.rows.start, np.array([[0], [1]])
        outer, inner = (np.clip(first + own, 0, len(greatest[0]) - 1) for own in (side, 1 - side))
        found = greatest[side, outer, beam]
        if interpolate:
            found = found + np.abs(side - places.share) * (greatest[side, inner, beam] - found)
        return found * (covered < self.extent[:, beam]), station[side, outer, beam]

    def _from_the_ends(self, name: str) -> tuple[Array, Indices]:
        """The greatest value from each end of the zone up to each station, and the station that has it."""
        if name not in self._running:
            own = (self.utilizations[name] * self.within)[self.rows]
            both, number = np.stack([own, own[::-1]]), np.arange(len(own))[:, None]
            greatest = np.maximum.accumulate(both, axis=1)
            at = np.maximum.accumulate(np.where(both == greatest, number, 0), axis=1)
            stations = np.stack([at[0], len(own) - 1 - at[1, ::-1]]) + self.rows.start
            self._running[name] = np.stack([greatest[0], greatest[1, ::-1]]), stations
        return self._running[name]
