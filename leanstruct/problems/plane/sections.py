"""The study's sections, and their properties laid out by member for the mechanics."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.mechanics.plane.grid import DEGREE, FINE_DEGREE, Grid, member_grid
from leanstruct.mechanics.plane.members import Stiffness
from leanstruct.mechanics.plane.modes import Inertia
from leanstruct.mechanics.plane.strength import Strength
from leanstruct.mechanics.porous import porosity
from leanstruct.mechanics.porous.events import Segment
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import Averages, PorousSection
from leanstruct.problems.plane.structure.scheme import Scheme
from leanstruct.problems.porous.reading import is_asymmetric, law_of, profile_of

FEW_MEMBERS = 4
"""With no more, a higher mode has several waves in one member, which then gets the finer shapes."""
LISTED_KEYS = ("width", "depth", "porosity.p0")


@dataclass(frozen=True)
class Material:
    given: Values

    @cached_property
    def modulus(self) -> Array:
        """That of the solid, in Pa."""
        return law_of(self.given)(np.zeros((1, 1)))[:, 0]

    @cached_property
    def yield_strain(self) -> Array:
        return self.given["yield_strength"] / self.modulus

    @cached_property
    def density(self) -> Array:
        return self.given["density"]


@dataclass(frozen=True)
class Bar:
    name: str
    material: Material
    area: Array


@dataclass(frozen=True)
class Rectangle:
    """A porous rectangle. Its properties have the shape (places along the member or 1, designs or 1)."""

    name: str
    material: Material
    given: Values
    grid: Grid

    @cached_property
    def listed(self) -> list[str]:
        """The keys of the inputs that vary along a member."""
        return [key for key in LISTED_KEYS if is_listed(self.given, key)]

    @property
    def varies(self) -> bool:
        return bool(self.listed)

    @property
    def steps(self) -> int:
        """The number of steps in its longest list."""
        return max((len(self.given.rows(key)) - 1 for key in self.listed), default=0)

    @cached_property
    def at_points(self) -> PorousSection:
        return self.at(self.grid.points)

    @cached_property
    def at_stations(self) -> PorousSection:
        return self.at(self.grid.stations) if self.varies else self.at_points

    def at(self, places: Array) -> PorousSection:
        """The section at these shares of a member's length."""
        return PorousSection(*self.sizes(places), self._averages(places))

    def sizes(self, places: Array) -> tuple[Array, Array]:
        """The width and the depth, in m."""
        depth = along_member(self.given, "depth", places)
        return along_member(self.given, "width", places) if "width" in self.given else depth / self.given[
            "aspect"
        ], depth

    def halves(self, place: float) -> tuple[Profile, Profile | None]:
        """The porosity above the middle at a share of the length, and that below if it differs."""
        given = self.given
        if is_listed(given, "porosity.p0"):
            given = given.replacing({"porosity.p0": along_member(given, "porosity.p0", np.array([place]))[0]})
        return _halves(given, self.material.given)

    @cached_property
    def _even_averages(self) -> Averages:
        return _averages(self.given, self.material.given, 1)

    def _averages(self, places: Array) -> Averages:
        if not is_listed(self.given, "porosity.p0"):
            return self._even_averages
        # Each place of each design is one row of a longer population.
        p0 = np.broadcast_to(along_member(self.given, "porosity.p0", places), (len(places), self.given.size))
        longer = self.given.take(np.tile(np.arange(self.given.size), len(places))).replacing(
            {"porosity.p0": p0.ravel()}
        )
        return _averages(longer, replace(longer, prefix=self.material.given.prefix), len(places))


def _halves(section: Values, material: Values) -> tuple[Profile, Profile | None]:
    if "porosity" not in section:
        return porosity.uniform(np.zeros(1)), None
    given = section.table("porosity")
    return profile_of(given, material), profile_of(given, material, -1) if is_asymmetric(given) else None


def _averages(section: Values, material: Values, places: int) -> Averages:
    upper, lower = _halves(section, material)
    found = Averages.of(upper, law_of(material), material["poisson"], lower)
    parts = (getattr(found, field.name) for field in fields(found))
    return Averages(*(part.reshape(places if part.size > 1 else 1, -1) for part in parts))


def is_listed(section: Values, key: str) -> bool:
    return isinstance(section.entries.get(section.path(key)), tuple)


def along_member(section: Values, key: str, places: Array) -> Array:
    """An input at these shares of a member's length, with shape (places or 1, designs or 1)."""
    if not is_listed(section, key):
        return section[key][None]
    listed = np.array(np.broadcast_arrays(*section.numbers(key)))
    steps = np.arange(len(listed))
    return np.asarray(np.maximum(1 - np.abs(places[:, None] * steps[-1] - steps), 0) @ listed)


def material_of(values: Values, section: Values) -> Values:
    return section.table("material") if "material" in section else values.table("material")


def read_grid(values: Values, scheme: Scheme) -> Grid:
    if not scheme.topology.bends.any():
        return member_grid(0)
    tables = [values.table(f"sections.{name}") for name in scheme.sections]
    counts = {len(table.rows(key)) for table in tables for key in LISTED_KEYS if is_listed(table, key)}
    knots = sorted({round(step / (count - 1), 12) for count in counts for step in range(count)})
    return member_grid(FINE_DEGREE if knots or len(scheme.members) <= FEW_MEMBERS else DEGREE, tuple(knots))


@dataclass(frozen=True)
class Sections:
    """The sections that members have, in the order of `Scheme.sections`."""

    scheme: Scheme
    grid: Grid
    each: Sequence[Bar | Rectangle]
    size: int
    """The number of designs."""

    @classmethod
    def read(cls, values: Values, scheme: Scheme) -> "Sections":
        grid, common, each = read_grid(values, scheme), Material(values.table("material")), list[Bar | Rectangle]()
        for name in scheme.sections:
            given = values.table(f"sections.{name}")
            material = Material(given.table("material")) if "material" in given else common
            each.append(
                Bar(name, material, given["area"]) if "area" in given else Rectangle(name, material, given, grid)
            )
        return cls(scheme, grid, each, values.size)

    @cached_property
    def rectangles(self) -> list[Rectangle]:
        return [section for section in self.each if isinstance(section, Rectangle)]

    def by_member(self, of_rectangle: Callable[[Rectangle], Array], of_bar: Callable[[Bar], Array] | float) -> Array:
        """A property of each member's section, with shape (places or 1, members, designs)."""
        if not (self.rectangles or callable(of_bar)):
            return np.full((1, 1, self.size), of_bar)
        parts = [
            of_rectangle(own) if isinstance(own, Rectangle) else of_bar(own)[None] if callable(of_bar) else [[of_bar]]
            for own in self.each
        ]
        table = np.empty((max(map(len, parts)), len(parts), self.size))
        for number, part in enumerate(parts):
            table[:, number] = part
        return table.take(self.scheme.section_numbers, axis=1)

    @cached_property
    def stiffness(self) -> Stiffness:
        return Stiffness(
            self.by_member(lambda own: own.at_points.axial_stiffness, lambda bar: bar.area * bar.material.modulus),
            self.by_member(lambda own: own.at_points.bending_stiffness, 1.0),
            self.by_member(lambda own: own.at_points.shear_stiffness, 1.0),
        )

    @cached_property
    def mass(self) -> Array:
        """In kg/m, at the points."""
        return self.by_member(
            lambda own: own.at_points.solid_area * own.material.density, lambda bar: bar.area * bar.material.density
        )

    def inertia(self, added: Array) -> Inertia:
        """`added` is the mass that each member carries on its axis, in kg/m."""

        def moment(own: Rectangle) -> Array:
            section = own.at_points
            return own.material.density * section.width * section.depth**2 / 2 * section.averages.mass_moment

        def rotary(own: Rectangle) -> Array:
            section = own.at_points
            return own.material.density * section.width * section.depth**3 / 12 * section.averages.mass_inertia

        return Inertia(self.mass + added, self.by_member(moment, 0.0), self.by_member(rotary, 0.0))

    @cached_property
    def strength(self) -> Strength:
        """That of members which are braced all along."""

        def face(own: Rectangle, side: int) -> Array:
            section = own.at_stations
            distance = section.depth / 2 * (1 - side * section.averages.centroid)
            return distance / (section.bending_stiffness * own.material.yield_strain)

        def shear(own: Rectangle) -> Array:
            section = own.at_stations
            return 3**0.5 * section.averages.shear_strain / (section.width * section.depth * own.material.yield_strain)

        return Strength(
            self.by_member(
                lambda own: 1 / (own.at_stations.axial_stiffness * own.material.yield_strain),
                lambda bar: 1 / (bar.area * bar.material.given["yield_strength"]),
            ),
            self.by_member(lambda own: face(own, 1), 0.0),
            self.by_member(lambda own: face(own, -1), 0.0),
            self.by_member(shear, 0.0),
        )

    def lateral(self, bow: Array) -> Array:
        """`Strength.lateral` for an effective length of 1 m out of the plane, with a bow of this share of it."""
        criteria = {
            own.name: Segment(own.at_stations, own.material.yield_strain, np.ones(1), bow).lateral_criteria
            for own in self.rectangles
        }

        def part(number: int) -> Array:
            return self.by_member(lambda own: criteria[own.name][number], 0.0)

        return np.array(np.broadcast_arrays(*map(part, range(4))))


def at_length(lateral: Array, length: Array) -> Array:
    """`Sections.lateral` for an effective length in m by member and design. A length of zero is bracing all along."""
    factors = [length**2, length > 0, length, 1 / np.where(length > 0, length, np.inf)]
    return np.asarray(lateral * np.array(factors)[:, None])
