"""The nodes and members of a column, a beam, a truss and a frame, from a few sizes.

A node's place is a sum of inputs, each times a factor x + iy, so that any of these sizes may be a range.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any

from leanstruct.core import Values
from leanstruct.core.inputs import Numbers, Table
from leanstruct.problems.plane.inputs import LAYOUTS
from leanstruct.study.reading.ranges import read_value

Place = dict[str, complex]
"""By the path of an input, its factor in a node's place."""
Settings = Mapping[str, Any]
"""All of a layout's inputs that do not merely move its nodes: options, counts, and the number of items in a list."""


@dataclass(frozen=True)
class Node:
    name: str
    place: Place
    support: str = "free"
    path: str = ""
    """The row or the layout that a fault should name."""


@dataclass(frozen=True)
class Member:
    name: str
    start: str
    end: str
    section: str
    hinges: str = "none"
    path: str = ""


@dataclass
class Layout:
    key: str = ""
    nodes: list[Node] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)
    node_groups: dict[str, list[str]] = field(default_factory=dict)
    member_groups: dict[str, list[str]] = field(default_factory=dict)
    """Names that stand for several nodes or members in a load."""

    def add_node(self, name: str, place: Place, support: str = "free", *groups: str) -> None:
        self.nodes.append(Node(name, place, support, self.key))
        for group in groups:
            self.node_groups.setdefault(group, []).append(name)

    def add_member(
        self, start: str, end: str, section: str, *groups: str, hinges: str = "none", name: str = ""
    ) -> None:
        self.members.append(Member(name or f"{start}-{end}", start, end, section, hinges, self.key))
        for group in groups:
            self.member_groups.setdefault(group, []).append(self.members[-1].name)


def _column(given: Settings, layout: Layout) -> None:
    layout.add_node("base", {}, given["base"])
    layout.add_node("top", {"column.height": 1j}, given["top"])
    layout.add_member("base", "top", given["section"], name="column")


def _beam(given: Settings, layout: Layout) -> None:
    parts, count = given["parts"], given["spans"] * given["parts"]
    for number in range(count + 1):
        span, part = divmod(number, parts)
        place: Place = {f"beam.spans.{before}": 1 for before in range(span)}
        place |= {f"beam.spans.{span}": part / parts} if part else {}
        ends = {0: given["left"], count: given["right"]}
        layout.add_node(f"N{number}", place, ends.get(number, "free" if part else "roller"))
    for number in range(count):
        layout.add_member(f"N{number}", f"N{number + 1}", given["section"], "beam")


def _truss(given: Settings, layout: Layout) -> None:
    count, warren = given["panels"], given["pattern"] == "warren"
    hinges = "both" if given["joints"] == "pinned" else "none"
    for number in range(count + 1):
        support = {0: "pinned", count: "roller"}.get(number, "free")
        layout.add_node(f"L{number}", {"truss.span": number / count}, support, "bottom")
    for number in range(count + (not warren)):
        along = (number + warren / 2) / count
        outward = abs(2 * along - 1) * ("end_depth" in given)
        place: Place = {"truss.span": along, "truss.depth": 1j * (1 - outward)}
        layout.add_node(f"U{number}", place | ({"truss.end_depth": 1j * outward} if outward else {}), "free", "top")
    for chord in ("top", "bottom"):
        for start, end in pairwise(layout.node_groups[chord]):
            layout.add_member(start, end, given[chord], chord, hinges=hinges)
    for panel in range(count):
        falling, rising = (f"U{panel}", f"L{panel + 1}"), (f"L{panel}", f"U{panel + (not warren)}")
        falls = (2 * panel < count) == (given["pattern"] == "pratt")
        for start, end in [rising, falling] if warren else [falling if falls else rising]:
            layout.add_member(start, end, given["diagonals"], hinges=hinges)
    for number in () if warren else range(count + 1):
        layout.add_member(f"L{number}", f"U{number}", given.get("posts", given["diagonals"]), hinges=hinges)


def _frame(given: Settings, layout: Layout) -> None:
    bays, storeys = given["bays"], given["storeys"]
    lines, sides = [_letters(line) for line in range(bays + 1)], {0: ["left"], bays: ["right"]}
    for level in range(storeys + 1):
        for line, letters in enumerate(lines):
            place: Place = {f"frame.bays.{bay}": 1 for bay in range(line)}
            place |= {f"frame.storeys.{storey}": 1j for storey in range(level)}
            if not level:
                layout.add_node(f"{letters}0", place, given["base"])
                continue
            height = "roof" if level == storeys else "floors"
            layout.add_node(f"{letters}{level}", place, "free", height, *sides.get(line, []))
            section = given["columns"] if line in sides else given.get("inner_columns", given["columns"])
            layout.add_member(f"{letters}{level - 1}", f"{letters}{level}", section, *sides.get(line, []))
    for level in range(1, storeys + 1):
        for left, right in pairwise(lines):
            height = "roof" if level == storeys else "floors"
            layout.add_member(f"{left}{level}", f"{right}{level}", given["girders"], "girders", height)


def _letters(number: int) -> str:
    """A, B, … Z, AA, AB, …, as a spreadsheet names its columns."""
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


_BUILDERS: dict[str, Callable[[Settings, Layout], None]] = {
    "column": _column,
    "beam": _beam,
    "truss": _truss,
    "frame": _frame,
}
LayoutKey = tuple[str, tuple[tuple[str, Any], ...]]
"""The name of a layout's table, and its `Settings` in a form that can be hashed."""
_COUNTS = ("parts", "panels")


def layout_keys(values: Values) -> tuple[LayoutKey, ...]:
    """The layouts that a study gives. More than one is a fault."""
    found = []
    for table in (table for table in LAYOUTS if table.key in values):
        entries = ((spec.key, values.entries.get(f"{table.key}.{spec.key}")) for spec in table.inputs)
        found.append((table.key, tuple((key, _setting(key, entry)) for key, entry in entries if entry is not None)))
    return tuple(found)


def _setting(key: str, entry: Any) -> Any:
    if isinstance(entry, str):
        return entry
    return len(entry) if isinstance(entry, tuple) else int(entry[0]) if key in _COUNTS else True


@lru_cache(maxsize=8)
def layout_of(key: LayoutKey) -> Layout:
    """The caller must not change it."""
    layout = Layout(key[0])
    _BUILDERS[key[0]](dict(key[1]), layout)
    return layout


def typed_layout(table: Table, typed: Mapping[str, Any]) -> Layout:
    """The layout of a table that has not been read yet, for its names. A table at fault may raise any common error."""
    settings: dict[str, Any] = {}
    for spec in table.inputs:
        own = typed.get(spec.key, getattr(spec, "default", None))
        if isinstance(spec, Numbers):
            settings[spec.key] = min(int(own["count"]) if isinstance(own, dict) else len(own), spec.most)
        elif spec.key in _COUNTS:
            settings[spec.key] = int(read_value(own, spec))
        elif own is not None or not spec.optional:
            settings[spec.key] = str(own).casefold()
    return layout_of((table.key, tuple(settings.items())))
