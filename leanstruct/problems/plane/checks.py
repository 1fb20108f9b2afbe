"""The capacity of the whole and of each member, and the range in which the model holds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from leanstruct.constraints.model_range import range_check
from leanstruct.core import Array, Check, Indices, Text
from leanstruct.mechanics.plane.imperfections import runs_of
from leanstruct.problems.plane.analysis import PlaneAnalysis
from leanstruct.problems.plane.inputs import REQUIRED, SLENDERNESS, TAPER
from leanstruct.problems.plane.reading import is_linear
from leanstruct.problems.plane.sections import Rectangle
from leanstruct.problems.plane.structure.scheme import Scheme
from leanstruct.problems.porous.checks import shear_strain_check, wrinkling_check
from leanstruct.problems.porous.inputs import ASPECT, LENGTH_OVER_DEPTH

MOST_SINGLY = 30
"""With more members, those of one section share a check."""
LINEAR_BUCKLING = 10.0
"""The least buckling factor, over the required load factor, at which the linear analysis holds."""
GENTLE_KINK = 0.35
"""Members that meet at no more than this angle, in radians, are one curved member for the limits of proportion."""
MOST_STEP = 8.0
"""The greatest ratio between two neighbouring sizes of a list. The quadrature along a member is accurate up to it."""

_OVERALL = {
    "stability": Text("Stability in the plane", "Устойчивость в плоскости"),
    "tilt": Text("Tilt of 1/20", "Перекос на 1/20"),
}
_SOURCES = {
    True: Text("First yield in the linear analysis", "Начало текучести по линейному расчёту"),
    False: Text("The load path with imperfections", "Нелинейный расчёт с несовершенствами"),
}
_MEMBER, _SECTION = (
    Text("Member {name}", "Стержень {name}"),
    Text("Members of section {name}", "Стержни сечения {name}"),
)
_ZONE = Text("{group}, near {share} of the length", "{group}, около {share} длины")
_ENDS = Text("{group}, at the start", "{group}, в начале"), Text("{group}, at the end", "{group}, в конце")
_LATERAL = Text("{group}, out of the plane", "{group}, из плоскости")
_LATERAL_SOURCE = Text("Perry's formula with a bow, and 2 M ≤ M_{cr}", "Формула Перри с погибью и условие 2 M ≤ M_{cr}")
_OF_SECTION = Text("{label}, section {name}", "{label}, сечение {name}")
_LINEAR = Text("Validity of the linear analysis", "Применимость линейного расчёта")
_USE_AS_BUILT = Text(
    'With a buckling factor below 10 the linear analysis overstates the capacity. Use analysis = "as-built".',
    "При коэффициенте запаса устойчивости ниже 10 линейный расчёт завышает несущую способность. "
    'Задайте analysis = "as-built".',
)


@dataclass(frozen=True)
class Group:
    """Members, or one zone of them, that share a check."""

    name: str
    label: Text
    members: Indices
    zone: int | None = None

    def worst(self, by_zone: Array) -> Array:
        """From an array by zone, member and design."""
        zones = by_zone if self.zone is None else by_zone[self.zone, None]
        return np.asarray(zones[:, self.members].max(axis=(0, 1)))


@lru_cache(maxsize=32)
def groups_of(scheme: Scheme) -> list[Group]:
    if len(scheme.members) <= MOST_SINGLY:
        names = enumerate(member.name for member in scheme.members)
        return [Group(f"member.{name}", _MEMBER.format(name=name), np.array([number])) for number, name in names]
    return [
        Group(f"section.{name}", _SECTION.format(name=name), np.flatnonzero(scheme.section_numbers == number))
        for number, name in enumerate(scheme.sections)
    ]


def strength_groups(analysis: PlaneAnalysis) -> Iterator[Group]:
    """A member that varies along its length is checked zone by zone, since its optimum is fully used in each."""
    last, sections = analysis.zones - 1, analysis.sections
    for group in groups_of(analysis.scheme):
        section = sections.each[analysis.scheme.section_numbers[group.members[0]]]
        if not (isinstance(section, Rectangle) and section.varies):
            yield group
            continue
        for zone in range(last + 1):
            words = _ZONE if 0 < zone < last else _ENDS[zone > 0]
            label = words.format(group=group.label, share=f"{zone}/{last}")
            yield Group(f"{group.name}.{zone}", label, group.members, zone)


def strength_utilizations(analysis: PlaneAnalysis) -> Iterator[tuple[str, Text, Array]]:
    """The name, the label and the utilisation of each way of failing.

    The greatest is the required load factor over the capacity. That has no check of its own, since its kinks would
    hold a search back.
    """
    for group in strength_groups(analysis):
        yield group.name, group.label, group.worst(analysis.utilizations)
    if not is_linear(analysis.values):
        overall = np.max([own.overall for own in analysis.capacities], axis=0) * analysis.required
        yield from zip(_OVERALL, _OVERALL.values(), overall, strict=True)


def lateral_checks(analysis: PlaneAnalysis) -> Iterator[Check]:
    """Only in the linear analysis. As built, these events end the load path."""
    lateral = analysis.strength.lateral
    if lateral is not None and is_linear(analysis.values):
        unbraced = analysis.lateral_lengths.max(axis=1) > 0
        ratios = (analysis.lateral_ratio(lateral) * unbraced[:, None])[None]
        for group in (group for group in groups_of(analysis.scheme) if unbraced[group.members].any()):
            yield Check(
                f"lateral.{group.name}", _LATERAL.format(group=group.label), _LATERAL_SOURCE, group.worst(ratios)
            )


def plane_checks(analysis: PlaneAnalysis) -> Iterator[Check]:
    values, source = analysis.values, _SOURCES[is_linear(analysis.values)]
    if analysis.reliability:
        stricter = analysis.reliability.check(
            "reliability.norm" if "reliability.norm" in values else "reliability.index"
        ).stricter
    else:
        stricter = REQUIRED, round(1.1 * float(analysis.required.max()), 6)
    for name, label, utilization in strength_utilizations(analysis):
        yield Check(name, label, source, utilization, stricter=stricter)
    yield from lateral_checks(analysis)
    if analysis.sections.rectangles and not values.drawn:
        yield from _linear_theory(analysis)
        yield from _proportions(analysis)


def _linear_theory(analysis: PlaneAnalysis) -> Iterator[Check]:
    if is_linear(analysis.values):
        first, *others = LINEAR_BUCKLING * analysis.required / analysis.buckling_factors
        check = range_check("linear_analysis", _LINEAR, Text("λ_{cr} ≥ 10"), first, _USE_AS_BUILT)
        yield check
        for mode, utilization in enumerate(others, 2):
            label = Text("{label}, mode {mode}", "{label}, форма {mode}").format(label=_LINEAR, mode=mode)
            yield replace(check, name=f"{check.name}_{mode}", label=label, utilization=utilization, advice=None)


def _proportions(analysis: PlaneAnalysis) -> Iterator[Check]:
    values, members, sections = analysis.values, analysis.members, analysis.sections
    curved = runs_of(members, GENTLE_KINK).combined(np.add, members.length)
    straight = analysis.runs.combined(np.add, members.length)
    # The shear force grows at least as fast as the load, so scaling it down from the capacity gives an upper bound.
    shear = np.max([(own.envelope.shear * sections.strength.shear).max(axis=0) for own in analysis.capacities], axis=0)
    for number, section in enumerate(sections.each):
        if not isinstance(section, Rectangle):
            continue
        own, found, material = analysis.scheme.section_numbers == number, section.at_stations, section.material
        checks = [
            ASPECT.check(values, (found.depth / found.width).max(axis=0)),
            LENGTH_OVER_DEPTH.check(values, curved[own].min(axis=0), found.depth.max(axis=0)),
            SLENDERNESS.check(values, straight[own].max(axis=0), found.gyration_radius.mean(axis=0)),
            wrinkling_check(found.averages.contrast.min(axis=0), material.given["poisson"], material.yield_strain),
            shear_strain_check(shear[own].max(axis=0) * analysis.required),
            *_taper(analysis, section, members.length[own].min(axis=0)),
        ]
        for check in checks:
            label = _OF_SECTION.format(label=check.label, name=section.name)
            yield replace(check, name=f"{check.name}.{section.name}", label=label)


def _taper(analysis: PlaneAnalysis, section: Rectangle, length: Array) -> Iterator[Check]:
    lists = [
        np.array(np.broadcast_arrays(*section.given.numbers(key))) for key in section.listed if key != "porosity.p0"
    ]
    if not lists:
        return
    slope = step = np.zeros(1)
    for sizes in lists:
        slope = np.maximum(slope, np.abs(np.diff(sizes, axis=0)).max(axis=0) * (len(sizes) - 1))
        step = np.maximum(step, np.maximum(sizes[1:] / sizes[:-1], sizes[:-1] / sizes[1:]).max(axis=0))
    yield TAPER.check(analysis.values, slope, length)
    label = Text("Ratio of neighbouring sizes", "Отношение соседних размеров")
    advice = Text(
        "Raise the least size, or list more sizes.", "Увеличьте наименьший размер или задайте больше значений."
    )
    yield range_check("step", label, Text("h_i/h_j ≤ 8"), step / MOST_STEP, advice)
