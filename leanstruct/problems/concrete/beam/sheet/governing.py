"""The body of a beam's sheet: each check at the one section where it is worst, with the steps that lead to it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from leanstruct.core import Text
from leanstruct.core.abridge import governing, leading_to, terms_of
from leanstruct.core.calculation import Chapter, Condition, Grid, Item, Step

MOST_LOADS = 8
"""A longer table of the loads at a section stays in the appendix. The charts show their sum."""
_POSITIONS = ("x", "x_c")
_OF_THE_ENDS = frozenset({"anchorage", "cut_off", "peeling", "lap"})
_SUM_OF_MOMENTS = "Σ M"
_UNDERLYING = ("A_f", "R_b", "ε_{f,ult}", "ε_{fd}", "ε_0", "ε_{bi}")
"""The results that a table of equilibrium rests on, although no formula names them."""
_MATERIALS = Text("Values for the checks", "Величины для проверок")
_HOW_TO_READ = Text(
    "Each check is worked through at the section that governs it. The whole calculation also has every other zone, the "
    "share of each load, and the states in service.",
    "Каждая проверка приведена для определяющего её сечения. В полном расчёте даны также остальные участки, вклад "
    "каждой нагрузки и состояния при эксплуатации.",
)


@dataclass(frozen=True)
class ZoneChapters:
    """The chapters of one zone."""

    chapters: Sequence[Chapter]
    section: Chapter | None = None
    """The section that is weakest in bending, with its bars and its moments."""
    composite: Sequence[Chapter] = ()


def governing_chapters(
    loads: Chapter, materials: Sequence[Chapter], zones: Sequence[ZoneChapters], others: Sequence[Chapter]
) -> list[Chapter]:
    """Return extracts of these chapters. Conditions that are equal but for their zone count in the first."""
    groups = [*zones, ZoneChapters(others)]
    items = (item for group in groups for chapter in group.chapters for item in chapter.items)
    worst = {id(own) for own in governing(item for item in items if isinstance(item, Condition)) if own.utilization > 0}
    extracts = [
        _extract(chapter, group, worst)
        for group in groups
        for chapter in group.chapters
        if any(id(item) in worst for item in chapter.items)
    ]
    used = [term for chapter in extracts for item in chapter.items for term in terms_of(item)]
    values = [
        replace(step, label=Text("{chapter}: {label}").format(chapter=chapter.title, label=step.label.lowered()))
        for chapter in materials
        for step in leading_to(chapter.items, _is_strength, used)
        if isinstance(step, Step)
    ]
    steps = [item for item in loads.items if isinstance(item, Step)]
    return [Chapter(_MATERIALS, [_HOW_TO_READ, *steps, *values]), *extracts]


def _underlies(item: Item) -> bool:
    return isinstance(item, Step) and item.result.symbol in _UNDERLYING


def _is_strength(item: Item) -> bool:
    return isinstance(item, Step) and item.result.symbol in ("R_b", "R_s", "f'_c", "f_y")


def _extract(chapter: Chapter, zone: ZoneChapters, worst: set[int]) -> Chapter:
    last = max(place for place, item in enumerate(chapter.items) if id(item) in worst)
    items = chapter.items[: last + 1]
    checks = {item.check for item in items if isinstance(item, Condition) and id(item) in worst}
    tables = set(map(id, _tables(items, "strength" in checks)))

    def wanted(item: Item) -> bool:
        if "peeling" in checks and (isinstance(item, Grid) or getattr(item, "code_value", "") == "peeling_share"):
            return True  # the forces at the ends, and the limit on them
        return id(item) in worst or id(item) in tables or _is_position(item) or bool(tables and _underlies(item))

    kept = leading_to(items, wanted)
    if zone.section and "strength" in checks:
        own = [item for part in zone.composite for item in part.items]
        composite = leading_to(own, _underlies)
        section = [item for item in zone.section.items if _is_position(item) or _is_short(item)]
        kept = [*section, *composite, *kept]
    elif zone.section and not _is_position(kept[0]) and not checks & _OF_THE_ENDS:
        kept = [_position_of(chapter, zone), *kept]
    return Chapter(chapter.title, kept)


def _position_of(chapter: Chapter, zone: ZoneChapters) -> Item:
    """A chapter that does not open with a position is at that of the latest one that does."""
    earlier = takewhile(lambda own: own is not chapter, zone.chapters)
    return [own.items[0] for own in earlier if own.items and _is_position(own.items[0])][-1]


def _tables(items: Sequence[Item], of_strength: bool) -> Iterator[Grid]:
    """Yield the tables of equilibrium that an ultimate moment is summed from."""
    latest = None
    for item in items:
        if isinstance(item, Grid) and item.totals and item.header[-1].en == "M" and len(item.header) > 5:
            latest = item
        elif latest and isinstance(item, Step) and (of_strength or item.formula == _SUM_OF_MOMENTS):
            yield latest


def _is_position(item: Item) -> bool:
    return (
        isinstance(item, Step)
        and item.result.symbol in _POSITIONS
        and not item.formula
        and item.result.dimension.si.size == 1
    )


def _is_short(item: Item) -> bool:
    return isinstance(item, Grid) and len(item.rows) <= MOST_LOADS
