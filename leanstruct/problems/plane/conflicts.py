"""Inputs that do not make a structure."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from leanstruct.core import Conflict, Fault, Text, Values, suggest
from leanstruct.mechanics.plane.statics import free_motion
from leanstruct.problems.plane.inputs import MOST_COMBINATIONS, MOST_MEMBERS, REQUIRED, SELF_WEIGHT
from leanstruct.problems.plane.reading import case_key, read_places
from leanstruct.problems.plane.sections import material_of
from leanstruct.problems.plane.structure.scheme import Scheme, read_scheme, too_many_members
from leanstruct.problems.porous.conflicts import law_conflicts, process_conflicts, size_conflicts

NO_LENGTH = 1e-6
"""A member that is this small a share of the longest has no length."""
_MECHANISM = Text(
    'the structure is a mechanism: the node "{name}" is free to move {direction}',
    'система геометрически изменяема (механизм): узел "{name}" может свободно смещаться {direction}',
)
_DIRECTIONS = (
    Text("horizontally, along x", "по горизонтали, вдоль x"),
    Text("vertically, along y", "по вертикали, вдоль y"),
)
_HOLD_IT = Text("Add a support or a member, or remove a hinge", "Добавьте опору или стержень либо уберите шарнир")
_SHORT = Text(
    'the member "{name}" has no length: its nodes "{start}" and "{end}" are at one place',
    'стержень "{name}" нулевой длины: его узлы "{start}" и "{end}" совпадают',
)


def plane_conflicts(values: Values, cases: Sequence[str], scatters: bool) -> Iterator[Conflict]:
    """`cases` are the keys that the combinations may have. `scatters` tells whether the study has `[scatter]`."""
    scheme = read_scheme(values)
    yield from (Conflict(fault, whole_range=True) for fault in scheme.faults)
    yield from map(Conflict, scheme.omissions)
    yield from _sections(values)
    yield from map(Conflict, _combinations(values, scheme, cases))
    yield from _process(values, scatters)
    if scheme.faults or scheme.omissions:
        return
    loose = _loose_parts(scheme)
    yield from map(Conflict, loose)
    if not loose:
        yield from _geometry(values, scheme)


def _sections(values: Values) -> Iterator[Conflict]:
    yield from law_conflicts(None, values.table("material"))
    for section in values.rows("sections"):
        if "area" in section:
            for key in (key for key in ("width", "depth", "aspect", "porosity", "lateral_length") if key in section):
                cause = Text(
                    "a section with an area is a bar, which has no {key}",
                    "сечение с площадью — условный стержень, у него нет {key}",
                )
                remedy = Text("Give either area, or width and depth", "Задайте либо area, либо width и depth")
                yield Conflict(Fault(section.path(key), cause.format(key=key), remedy), whole_range=True)
        elif "depth" in section:
            yield from size_conflicts(section)
        else:
            cause = Text("the section has no depth", "у сечения не задана высота")
            yield Conflict(
                Fault(
                    section.path("depth"),
                    cause,
                    Text("Give width and depth, or area", "Задайте width и depth либо area"),
                )
            )
        if "porosity" in section or "material" in section:
            porosity = section.table("porosity") if "porosity" in section else None
            yield from law_conflicts(porosity, material_of(values, section), "sz")


def _combinations(values: Values, scheme: Scheme, keys: Sequence[str]) -> Iterator[Fault]:
    rows, cases = values.rows("combinations"), list(dict.fromkeys(scheme.cases))
    if not rows:
        if len(cases) > 1:
            cause = Text("several load cases need combinations", "для нескольких загружений нужны сочетания")
            example = ", ".join(f'"{case}" = 1' for case in cases[:3] if case)
            remedy = Text(
                "Add [combinations], with lines like C1 = {{ {example} }}",
                "Добавьте [combinations] со строками вида C1 = {{ {example} }}",
            )
            yield Fault("combinations", cause, remedy.format(example=example))
        return
    if len(rows) > MOST_COMBINATIONS:
        cause = Text(
            "there are {count} combinations; the limit is {most}",
            "сочетаний слишком много: {count}, а допускается {most}",
        )
        yield Fault("combinations", cause.format(count=len(rows), most=MOST_COMBINATIONS))
    meant = [case_key(case, keys) for case in cases]
    for case, key in zip(cases, meant, strict=True):
        if not any(key and key in row for row in rows):
            path = values.rows("loads")[scheme.cases.index(case)].path("case")
            if case:
                cause = Text(
                    'the load case "{case}" is in no combination', 'загружение "{case}" не входит ни в одно сочетание'
                )
                yield Fault(
                    path, cause.format(case=case), Text("Give it a factor in one", "Задайте для него коэффициент")
                )
            else:
                cause = Text(
                    "with combinations, every load needs its case",
                    "при заданных сочетаниях у каждой нагрузки должно быть загружение",
                )
                yield Fault(path, cause, Text('Add case = "..."', 'Добавьте case = "..."'))
    for key in (key for key in keys if key not in (*meant, SELF_WEIGHT)):
        cause = Text('no load has the case "{case}"', 'нет нагрузок в загружении "{case}"').format(case=key)
        yield from (Fault(row.path(key), cause, suggest(key, filter(None, cases))) for row in rows if key in row)


def _process(values: Values, scatters: bool) -> Iterator[Conflict]:
    if "load" in values:
        yield from process_conflicts(values)
        if values.given(REQUIRED):
            cause = Text(
                "with a random load, the norm sets it", "при нагрузке в виде случайного процесса его задаёт норма"
            )
            yield Conflict(Fault(REQUIRED, cause, Text("Remove the key", "Удалите этот ключ")))
        if "reliability.service_life" not in values:
            cause = Text("a random load needs the service life", "для случайного процесса нужен срок службы")
            remedy = Text('Add service_life = "... years"', 'Добавьте service_life = "... лет"')
            yield Conflict(Fault("reliability.service_life", cause, remedy))
    elif "reliability" in values and not scatters:
        cause = Text("nothing in the study is random", "в задании нет случайных величин")
        yield Conflict(
            Fault(
                "reliability",
                cause,
                Text("Add [load] with cov, or [scatter]", "Добавьте [load] с ключом cov или [scatter]"),
            )
        )


@lru_cache(maxsize=32)
def _loose_parts(scheme: Scheme) -> list[Fault]:
    if not scheme.members:
        cause = Text("the structure has no members", "в конструкции нет стержней")
        remedy = Text(
            "Add [[nodes]] and [[members]], or one of [column], [beam], [truss] and [frame]",
            "Добавьте [[nodes]] и [[members]] либо одну из схем [column], [beam], [truss], [frame]",
        )
        return [Fault("members", cause, remedy)]
    if len(scheme.members) > MOST_MEMBERS:
        return [too_many_members("members", len(scheme.members))]
    parts = scheme.topology.parts
    main, firsts = np.bincount(parts).argmax(), np.unique(parts, return_index=True)[1]
    cause = Text(
        'the node "{name}" is not connected to the node "{other}"', 'узел "{name}" не связан с узлом "{other}"'
    )
    remedy = Text("Join its part by a member, or remove it", "Присоедините его часть стержнем или удалите её")
    loose = [scheme.nodes[first] for part, first in enumerate(firsts) if part != main]
    return [
        Fault(node.path, cause.format(name=node.name, other=scheme.nodes[firsts[main]].name), remedy) for node in loose
    ]


def _geometry(values: Values, scheme: Scheme) -> Iterator[Conflict]:
    places = read_places(values, scheme)
    start, end = places[scheme.topology.nodes]
    lengths = np.abs(end - start)
    short = lengths <= NO_LENGTH * lengths.max(axis=0)
    for number in np.flatnonzero(short.any(axis=1)).tolist():
        member = scheme.members[number]
        cause = _SHORT.format(name=member.name, start=member.start, end=member.end)
        fault = Fault(member.path, cause, Text("Move one of them", "Переместите один из них"))
        one, other = (scheme.nodes[node].place for node in scheme.topology.nodes[:, number])
        paths = one.keys() | other.keys()
        moves = any(one.get(path) != other.get(path) and len(values[path]) > 1 for path in paths)
        yield Conflict(fault, short[number] if moves else True)
    # Where nodes move, only a mechanism that no move would cure is a conflict. The analysis finds the others.
    fixed = places.shape[1] == 1
    mechanism = None if fixed and short.any() else _mechanism(scheme, places.tobytes() if fixed else None)
    if mechanism:
        yield Conflict(mechanism)


@lru_cache(maxsize=32)
def _mechanism(scheme: Scheme, places: bytes | None) -> Fault | None:
    """`places` are those of one design. Without them, the nodes are placed at random."""
    if places is None:
        points = np.random.default_rng(0).normal(size=2 * len(scheme.nodes)).view(complex)
    else:
        points = np.frombuffer(places, dtype=complex)
    motion = free_motion(scheme.topology, points)
    if motion is None:
        return None
    number, direction = divmod(int(np.abs(motion.view(float)).round(12).argmax()), 2)
    node = scheme.nodes[number]
    return Fault(node.path, _MECHANISM.format(name=node.name, direction=_DIRECTIONS[direction]), _HOLD_IT)
