"""What one design asks the builder to lay, as plain numbers. The drawing, the tables and the summary all read this."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Values
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.zones import Zone
from leanstruct.problems.concrete.limit_states.shear.wraps import web_height


@dataclass(frozen=True)
class Strips:
    zone: Zone
    product: Values
    width: float
    count: float
    """Side by side."""
    spacing: float | None
    """In a slab, in place of the count."""
    layers: Sequence[tuple[float, float]]
    """The start and the end of each, from the concrete outwards."""


@dataclass(frozen=True)
class WrapRun:
    """Wraps in one stretch, or the clamp at one end of a zone's strips."""

    product: Values
    start: float
    end: float
    count: int
    layers: int
    width: float
    cut_length: float
    height: float
    clamps: Zone | None = None

    @property
    def positions(self) -> list[float]:
        """Of the left edge of each. They are spread evenly, and so stand no farther apart than was checked."""
        return list(np.linspace(self.start, max(self.end - self.width, self.start), self.count).tolist())


def strips_of(analysis: MemberAnalysis) -> Iterator[Strips]:
    for design in (design for design in analysis.zones if design.present.item()):
        table, (start, end) = design.values.table("composite"), (OUTWARDS * design.anchorage.longest)[:, 0].tolist()
        steps = (layer * design.anchorage.step.item() for layer in range(int(table["layers"].item())))
        spacing = table["spacing"].item() if "spacing" in table else None
        layers = [(start + step, end - step) for step in steps]
        yield Strips(
            design.zone, design.composite.product, table["width"].item(), table["strips"].item(), spacing, layers
        )


def wraps_of(analysis: MemberAnalysis) -> Iterator[WrapRun]:
    shear = analysis.shear
    wraps = shear.wraps
    if wraps and shear.stretches is not None and shear.strips is not None:
        size = wraps.width.item(), wraps.cut_length.item(), wraps.height.item()
        for (start, end), count in zip(shear.stretches[..., 0].T.tolist(), shear.strips[:, 0].tolist(), strict=True):
            if count:
                yield WrapRun(wraps.product, start, end, int(count), int(wraps.layers.item()), *size)


def clamps_of(analysis: MemberAnalysis) -> Iterator[WrapRun]:
    height = web_height(take(analysis.beams.member.outline, analysis.beam)).item()
    for design in analysis.zones:
        clamp = design.peeling.clamp
        if clamp:
            product, width = design.peeling.products[clamp.product.item()], clamp.width.item()
            start, end = (OUTWARDS * design.anchorage.longest)[:, 0].tolist()
            size = int(clamp.plies.item()), width, clamp.cut_length.item(), height
            for left, needed in zip((start, end - width), design.peeling.clamped[:, 0].tolist(), strict=True):
                if needed:
                    yield WrapRun(product, left, left + width, 1, *size, design.zone)
