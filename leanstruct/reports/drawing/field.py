"""A colour map in bands, which print and photocopy better than a gradient."""

from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array
from leanstruct.core.figures import Field
from leanstruct.reports.drawing import svg
from leanstruct.reports.drawing.scale import round_values
from leanstruct.reports.pages.formatter import Formatter

_LIGHT, _DARK = np.array([243, 247, 251]), np.array([31, 84, 150])
_JUST_BEYOND, _FAR_BEYOND = np.array([244, 143, 88]), np.array([140, 24, 24])
_TIMES_THE_LIMIT = (2, 5, 10)


@dataclass(frozen=True)
class Bands:
    bounds: list[float]
    """The top of each band but the last, in SI units."""
    colours: list[str]
    names: list[str]

    @classmethod
    def of(cls, field: Field, formatter: Formatter) -> "Bands":
        values = field.values[np.isfinite(field.values)]
        unit = field.dimension.unit(formatter.system).size
        low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
        peak = high
        if field.limit is not None:
            low, high = min(low, 0.0, field.limit), field.limit
        inner = round_values(low / unit, high / unit, 7) if high > low else []
        tops = [tick * unit for tick in inner if low < tick * unit < high - 1e-9 * (high - low)] + [high]
        colours = _ramp(_LIGHT, _DARK, len(tops))
        names = [f"≤\u00a0{formatter.figure(top, field.dimension)}" for top in tops]
        if field.limit is None:
            return cls(tops[:-1], colours, names)
        beyond = [high, *(factor * high for factor in _TIMES_THE_LIMIT if 0 < factor * high < peak)]
        colours += _ramp(_JUST_BEYOND, _FAR_BEYOND, len(_TIMES_THE_LIMIT) + 1)[: len(beyond)]
        return cls(
            tops + beyond[1:], colours, names + [f">\u00a0{formatter.figure(b, field.dimension)}" for b in beyond]
        )

    def paint(self, values: Array, xs: Array, ys: Array) -> list[str]:
        """A path for each band, in which the like cells of a row are merged. `xs` and `ys` are edges in pixels."""
        bands = np.where(np.isnan(values), -1, np.searchsorted(self.bounds, values))
        data = [""] * len(self.colours)
        for row, top, bottom in zip(bands, ys[:-1].tolist(), ys[1:].tolist(), strict=True):
            starts = np.flatnonzero(np.diff(row, prepend=-2))
            for band, left, right in zip(
                row[starts].tolist(), xs[starts], xs[np.r_[starts[1:], len(row)]], strict=True
            ):
                if band >= 0 and np.isfinite(left + right + top + bottom):
                    data[band] += svg.trace([(left, top), (right, top), (right, bottom), (left, bottom)], closed=True)
        pairs = zip(self.colours, data, strict=True)
        return [f'<path class="cells" color="{colour}" d="{cells}"/>' for colour, cells in pairs if cells]


def _ramp(first: Array, last: Array, count: int) -> list[str]:
    return ["#{:02x}{:02x}{:02x}".format(*mix) for mix in np.linspace(first, last, count).round().astype(int)]
