"""The same concrete section in structuralcodes, the peer that tests and benchmarks measure against.

It is built from plain numbers, in N and mm, and shares no code with leanstruct.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

from benchmarks.timing import best_seconds

FAR = 1.0
"""A strain that no section reaches."""


@dataclass(frozen=True)
class PeerSection:
    """A rectangle or a tee, with the composite on its bottom face. The defaults are B25 and A500."""

    width: float = 300
    depth: float = 600
    flange: tuple[float, float] | None = None
    """Its width and depth."""
    concrete_strength: float = 14.5
    concrete_modulus: float = 30_000
    bars: Sequence[tuple[float, float]] = ((50, 942.478), (550, 226.195))
    """The height and the area of each row."""
    steel_strength: float = 435
    steel_compressive_strength: float = 435
    composite_area: float = 83.5
    composite_modulus: float = 230_000
    composite_limit: float = 0.008
    initial_strain: float = 0.001

    def build(self, integrator: str = "marin") -> Any:
        """With the centroid of the concrete at the origin, which moments are taken about."""
        half, depth = self.width / 2, self.depth
        right = [(half, 0.0), (half, depth)]
        if self.flange:
            wide, under = self.flange[0] / 2, depth - self.flange[1]
            right = [(half, 0.0), (half, under), (wide, under), (wide, depth)]
        outline = [*right, *((-x, y) for x, y in reversed(right))]
        centroid = Polygon(outline).centroid.y
        geometry = SurfaceGeometry(Polygon([(x, y - centroid) for x, y in outline]), self._concrete(), concrete=True)
        layers = [(height, area, self._steel()) for height, area in self.bars]
        if self.composite_area:
            layers.append((0.0, self.composite_area, self._composite()))
        for height, area, material in layers:
            geometry = add_reinforcement(geometry, (0, height - centroid), math.sqrt(4 * area / math.pi), material)
        return BeamSection(geometry, integrator=integrator)

    def _concrete(self) -> Any:
        strength = self.concrete_strength
        strains = [-0.0035, -0.002, -0.6 * strength / self.concrete_modulus, 0, FAR]
        return GenericMaterial(2500, UserDefined(strains, [-strength, -strength, -0.6 * strength, 0, 0]))

    def _steel(self) -> Any:
        pull, push = self.steel_strength, self.steel_compressive_strength
        law = UserDefined([-0.025, -push / 200_000, 0, pull / 200_000, 0.025], [-push, -push, 0, pull, pull])
        return GenericMaterial(7850, law)

    def _composite(self) -> Any:
        law = UserDefined([-FAR, 0, self.composite_limit], [0, 0, self.composite_modulus * self.composite_limit])
        return GenericMaterial(1600, law, initial_strain=-self.initial_strain or None)


def sagging_capacity(section: Any, axial: float = 0.0) -> Any:
    """The peer's result at an axial force that is positive in compression. Its `m_y` is negative in sagging."""
    return section.section_calculator.calculate_bending_strength(theta=0, n=-axial)


def seconds_per_capacity(integrator: str = "fiber", repeats: int = 20) -> float:
    """The least processor time of one capacity. The fibre integrator is the peer's fastest mode.

    Building and meshing the section are left out, to the peer's advantage: a search would need them for each design.
    """
    section = PeerSection().build(integrator)
    sagging_capacity(section)
    return best_seconds(lambda: sagging_capacity(section), repeats)
