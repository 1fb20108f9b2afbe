"""All that the designs of a population share: which nodes, members and loads there are, and how they are joined.

It depends only on names and options, so it is worked out once for a whole search. What is at fault is left out and
noted, so that a structure can be drawn while it is still being typed.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np
from scipy import sparse

from leanstruct.core import Fault, Indices, Text, Values, Words, suggest
from leanstruct.mechanics.plane.topology import Topology
from leanstruct.problems.plane.inputs import MOST_MEMBERS
from leanstruct.problems.plane.structure.layouts import Layout, LayoutKey, Member, Node, Place, layout_keys, layout_of
from leanstruct.study.notation.names import match

HOLDS = {
    "free": (False, False, False),
    "fixed": (True, True, True),
    "pinned": (True, True, False),
    "roller": (False, True, False),
    "guided": (True, False, False),
    "fixed-roller": (False, True, True),
    "fixed-guided": (True, False, True),
}
"""Whether a support holds x, y and the rotation."""
AXIS = "structure.axis"
_WORDS = {
    "nodes": ("name", "support", "x_from", "y_from", "mirror"),
    "members": ("name", "start", "end", "section", "hinges"),
    "loads": ("node", "member", "case"),
}
_NUMBERS = {"nodes": ("x", "y"), "members": (), "loads": ("x", "y", "moment")}
_NO_NODE = Text('there is no node "{name}"', 'узла "{name}" нет')
_NO_MEMBER = Text('there is no member "{name}"', 'стержня "{name}" нет')
_TAKEN = Text('the name "{name}" is taken', 'имя "{name}" уже занято'), Text("Give another", "Задайте другое")

Row = dict[str, Any]
"""The names that a row gives, True for each number that it gives, and its `path`."""


@dataclass(frozen=True, eq=False)
class Scheme:
    nodes: Sequence[Node]
    members: Sequence[Member]
    topology: Topology
    sections: Sequence[str]
    """The names of the sections that members have."""
    section_numbers: Indices
    """By member, the place of its section in `sections`."""
    place_paths: tuple[str, ...]
    placing: sparse.csr_array
    """The matrix that turns the inputs at `place_paths` into the places of the nodes."""
    node_loads: Indices
    member_loads: Indices
    """Pairs of a row of `loads` and a node or a member that it acts on, with shape (2, pairs)."""
    cases: Sequence[str]
    """The load case of each row of `loads`, or an empty string."""
    faults: Sequence[Fault]
    """Names that are unknown or taken, and rows that contradict themselves."""
    omissions: Sequence[Fault]
    """What is missing. An input that could not be read is missing too, so these are told only if all else is sound."""


def read_scheme(values: Values) -> Scheme:
    entries, tables = values.entries, list[Any]()
    for table, words in _WORDS.items():
        rows = entries.get(table, ())
        assert isinstance(rows, tuple)
        given = tuple(map(entries.__contains__, row_paths(rows, _NUMBERS[table])))
        tables.append((rows, tuple(map(entries.get, row_paths(rows, words))), given))
    bars = tuple(row.path().removeprefix("sections.") for row in values.rows("sections") if "area" in row)
    return _scheme(layout_keys(values), tuple(tables), bars, AXIS in values)


@lru_cache(maxsize=64)
def row_paths(rows: tuple[str, ...], keys: tuple[str, ...]) -> tuple[str, ...]:
    """The paths of these keys in the first row, then in the second, and so on."""
    return tuple(f"{row}.{key}" for row in rows for key in keys)


def _rows(table: str, paths: Sequence[str], words: Sequence[Any], given: Sequence[Any]) -> Iterator[Row]:
    texts, numbers = iter(words), iter(given)
    for path in paths:
        row = {key: next(texts) for key in _WORDS[table]} | {key: next(numbers) or None for key in _NUMBERS[table]}
        yield {key: part for key, part in row.items() if part is not None} | {"path": path}


@lru_cache(maxsize=32)
def _scheme(layouts: tuple[LayoutKey, ...], tables: tuple[Any, ...], bars: tuple[str, ...], has_axis: bool) -> Scheme:
    node_rows, member_rows, load_rows = (list(_rows(name, *own)) for name, own in zip(_WORDS, tables, strict=True))
    builder = _Builder()
    layout = builder.add_layout(layouts)
    builder.add_nodes(node_rows, has_axis)
    builder.add_members(member_rows)
    nodes, members = list(builder.nodes.values()), list(builder.members.values())
    numbers = {name: number for number, name in enumerate(builder.nodes)}
    bends = np.array([member.section not in bars for member in members], dtype=bool)
    hinged = [[member.hinges in (end, "both") for member in members] for end in ("start", "end")]
    topology = Topology(
        np.array([[numbers[member.start] for member in members], [numbers[m.end] for m in members]], dtype=np.intp),
        ~np.array(hinged, dtype=bool) & bends,
        bends,
        np.array([HOLDS[node.support] for node in nodes], dtype=bool).reshape(-1, 3).T,
    )
    sections = {name: number for number, name in enumerate(dict.fromkeys(member.section for member in members))}
    loaded = builder.loaded(
        load_rows, layout, {node.name for node, turns in zip(nodes, topology.turns, strict=True) if turns}
    )
    return Scheme(
        nodes,
        members,
        topology,
        list(sections),
        np.array([sections[member.section] for member in members], dtype=np.intp),
        *_placing(nodes),
        *loaded,
        [row.get("case", "") for row in load_rows],
        builder.faults,
        builder.omissions,
    )


def _placing(nodes: Sequence[Node]) -> tuple[tuple[str, ...], sparse.csr_array]:
    columns = {path: number for number, path in enumerate(dict.fromkeys(p for node in nodes for p in node.place))}
    factors = np.array([factor for node in nodes for factor in node.place.values()], dtype=complex)
    indices = np.array([columns[path] for node in nodes for path in node.place], dtype=np.intp)
    starts = np.cumsum([0, *(len(node.place) for node in nodes)])
    return tuple(columns), sparse.csr_array((factors, indices, starts), shape=(len(nodes), len(columns)))


@dataclass
class _Builder:
    nodes: dict[str, Node] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    omissions: list[Fault] = field(default_factory=list)

    def _fault(self, row: Row, key: str, cause: Words, remedy: Words = "") -> None:
        self.faults.append(Fault(f"{row['path']}.{key}" if key else row["path"], cause, remedy))

    def _named(self, row: Row, key: str, known: Iterable[str], unknown: Text = _NO_NODE) -> str | None:
        """The known name that a row's key means, if it has that key and there is one."""
        if key not in row or row[key] in known:
            return row.get(key)
        found = match(row[key], known)
        if found is None:
            self._fault(row, key, unknown.format(name=row[key][:60]), suggest(row[key], known))
        return found

    def add_layout(self, keys: Sequence[LayoutKey]) -> Layout:
        if len(keys) > 1:
            cause = Text("the study has the layout [{first}] too", "в задании уже есть схема [{first}]")
            self.faults.append(Fault(keys[1][0], cause.format(first=keys[0][0]), Text("Keep one", "Оставьте одну")))
        layout = layout_of(keys[0]) if keys else Layout()
        if len(layout.members) > MOST_MEMBERS:
            self.faults.append(too_many_members(layout.key, len(layout.members)))
            return Layout()
        self.nodes |= {node.name: node for node in layout.nodes}
        self.members |= {member.name: member for member in layout.members}
        return layout

    def add_nodes(self, rows: Sequence[Row], has_axis: bool) -> None:
        own: dict[str, Row] = {}
        for row in (row for row in rows if "name" in row):
            if row["name"] in own:
                self._fault(row, "name", _TAKEN[0].format(name=row["name"]), _TAKEN[1])
            own.setdefault(row["name"], row)
        laid_out = dict(self.nodes)
        for name, row in own.items():
            before = laid_out.get(name, Node(name, {}))
            self.nodes[name] = replace(before, support=row.get("support", before.support), path=row["path"])
        leaders = {
            name: {key: found for key in ("x_from", "y_from", "mirror") if (found := self._named(row, key, self.nodes))}
            for name, row in own.items()
        }
        try:
            order = list(TopologicalSorter({name: led.values() for name, led in leaders.items()}).static_order())
        except CycleError as error:
            cause = Text(
                "nodes follow each other in a circle: {names}", "узлы ссылаются друг на друга по кругу: {names}"
            )
            self._fault(own[error.args[1][0]], "", cause.format(names=", ".join(error.args[1])))
            order, leaders = list(own), {name: {} for name in own}
        for name in (name for name in order if name in own):
            self._check_place(own[name], name in laid_out, has_axis)
            self.nodes[name] = replace(self.nodes[name], place=self._place(own[name], leaders[name]))

    def _check_place(self, row: Row, laid_out: bool, has_axis: bool) -> None:
        if "mirror" not in row:
            for key in (key for key in "xy" if not (laid_out or key in row or f"{key}_from" in row)):
                cause = Text('the node "{name}" has no {key}', 'у узла "{name}" нет координаты {key}')
                remedy = Text("Give {key}, {key}_from or mirror", "Задайте {key}, {key}_from или mirror")
                self.omissions.append(
                    Fault(f"{row['path']}.{key}", cause.format(name=row["name"], key=key), remedy.format(key=key))
                )
        elif row.keys() & {"x", "y", "x_from", "y_from"}:
            cause = Text("a mirror image has no coordinates of its own", "у симметричного узла нет своих координат")
            self._fault(row, "mirror", cause, Text("Remove one of the two", "Удалите одно из двух"))
        elif not has_axis:
            cause = Text("a mirror image needs the axis of symmetry", "для симметричного узла нужна ось симметрии")
            self.omissions.append(Fault(AXIS, cause, Text('Add axis = "... m"', 'Добавьте axis = "... м"')))

    def _place(self, row: Row, leaders: dict[str, str]) -> Place:
        """A coordinate that the row does not mention stays as the layout has it."""
        if "mirror" in leaders:
            image = {path: -complex(factor).conjugate() for path, factor in self.nodes[leaders["mirror"]].place.items()}
            return image | {AXIS: 2 + image.get(AXIS, 0)}
        place: Place = {}
        for key, unit in (("x", 1), ("y", 1j)):
            leader = leaders.get(f"{key}_from")
            source = self.nodes[leader].place if leader else {} if key in row else self.nodes[row["name"]].place
            for path, factor in source.items():
                place[path] = place.get(path, 0) + (factor / unit).real * unit
            if key in row:
                place[f"{row['path']}.{key}"] = unit
        return {path: factor for path, factor in place.items() if factor}

    def add_members(self, rows: Sequence[Row]) -> None:
        joined = {frozenset((member.start, member.end)): member.name for member in self.members.values()}
        for row in rows:
            start, end = (self._named(row, key, self.nodes) for key in ("start", "end"))
            if start is None or end is None:
                continue
            name, pair = row.get("name", f"{start}-{end}"), frozenset((start, end))
            if start == end:
                cause = Text(
                    "the member has no length: it ends where it starts",
                    "стержень нулевой длины: конец совпадает с началом",
                )
                self._fault(row, "end", cause, Text("Give another node", "Укажите другой узел"))
            elif pair in joined:
                cause = Text(
                    'the member "{name}" already joins these nodes', 'эти узлы уже соединяет стержень "{name}"'
                )
                self._fault(
                    row, "end", cause.format(name=joined[pair]), Text("Give another node", "Укажите другой узел")
                )
            elif name in self.members:
                self._fault(row, "name", _TAKEN[0].format(name=name), _TAKEN[1])
            else:
                joined[pair] = name
                self.members[name] = Member(
                    name, start, end, row.get("section", ""), row.get("hinges", "none"), row["path"]
                )

    def loaded(self, rows: Sequence[Row], layout: Layout, turning: set[str]) -> tuple[Indices, Indices]:
        """`Scheme.node_loads` and `Scheme.member_loads`. `turning` are the nodes that can take a moment."""
        pairs = []
        for key, own, groups, unknown in (
            ("node", self.nodes, layout.node_groups, _NO_NODE),
            ("member", self.members, layout.member_groups, _NO_MEMBER),
        ):
            numbers, meant = {name: n for n, name in enumerate(own)}, groups | {name: [name] for name in own}
            targets = [meant.get(self._named(row, key, meant, unknown) or "", []) for row in rows]
            found = [(place, numbers[name]) for place, names in enumerate(targets) for name in names]
            pairs.append(np.array(found, dtype=np.intp).reshape(-1, 2).T)
            for row, names in zip(rows, targets, strict=True):
                if "moment" in row and names and (key == "member" or not turning.issuperset(names)):
                    cause = Text(
                        "a moment needs a node to which a member is joined rigidly",
                        "момент можно приложить только к узлу, к которому жёстко примыкает стержень",
                    )
                    self._fault(row, "moment", cause)
        for row in rows:
            if ("node" in row) == ("member" in row):
                cause = Text(
                    "a load acts either on a node or on a member", "нагрузка действует либо на узел, либо на стержень"
                )
                self._fault(row, "", cause, Text("Give one of node and member", "Задайте node или member"))
            elif not row.keys() & {"x", "y", "moment"}:
                cause = Text("the load has no size", "не задана величина нагрузки")
                self.omissions.append(Fault(row["path"], cause, Text("Give x, y or moment", "Задайте x, y или moment")))
        return pairs[0], pairs[1]


def too_many_members(key: str, count: int) -> Fault:
    cause = Text(
        "there are {count} members; the limit is {most}", "стержней слишком много: {count}, а допускается {most}"
    )
    return Fault(key, cause.format(count=count, most=MOST_MEMBERS))
