"""Envelopes: rows that hold the greatest and the least of each force, which need not act together."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.schedule_rules import FORCES
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.load_cases import MAX, MIN, case_and_side, of_type, shows_design_combination, some_names
from leanstruct.jobs.batch.members import row_name
from leanstruct.study.notation.quantities import QuantityError

PAIRED = Text(
    "The Max and Min rows of an envelope need not act together, so each extreme of one force is checked with each "
    "extreme of the others: {names}. The combinations behind it may need less.",
    "Усилия в строках Max и Min огибающей действуют не одновременно, поэтому каждый экстремум одного усилия проверен "
    "с каждым экстремумом остальных: {names}. По исходным сочетаниям может потребоваться меньше.",
)
_ONE_SIDE = Text(
    "The table has only the Max or only the Min rows of these, so their other side is not checked: {names}.",
    "В таблице есть только строки Max или только строки Min, поэтому другая сторона не проверена: {names}.",
)
_BOTH_SIGNS = Text(
    "These have Max rows and no Min rows, so they are taken as response spectra, with both signs: {names}.",
    "Строки Max есть, а строк Min нет, поэтому как спектры реакции, с обоими знаками, приняты: {names}.",
)
_LONE_SIDE = Text(
    "this is one side of an envelope, and the member has no row for the other side at this station",
    "это одна сторона огибающей, а строки для другой стороны в этом сечении элемента нет",
)
_NO_MEMBERS = Fault(
    "columns.member",
    Text(
        "the Max and Min rows of an envelope must be paired, but no column names their member",
        "строки Max и Min огибающей нужно сопоставить, но нет столбца с маркой элемента",
    ),
    Text('Name it in [columns], like member = "Frame"', 'Укажите его в [columns], например member = "Frame"'),
)


def one_sided_cases(layout: Layout) -> dict[str, str]:
    """The cases that have only one side of an envelope, each with that side."""
    sides = defaultdict(set)
    for case, side in dict.fromkeys(case_and_side(layout)):
        sides[case].add(side)
    return {case: side for case, own in sides.items() for side in own if side and not {MAX, MIN} <= own}


def spectrum_rows(layout: Layout, one_sided: dict[str, str]) -> list[bool]:
    """Which rows hold magnitudes with no sign. Without case types, a load case with Max rows alone is a spectrum."""
    if "case_type" in layout.roles:
        return of_type(layout, "unsigned")
    spectra = {case for case, side in one_sided.items() if side == MAX and not shows_design_combination(case)}
    return [case in spectra for case, _ in case_and_side(layout)]


def one_side_warnings(layout: Layout, used: Collection[str], unsigned: Sequence[bool]) -> Iterator[Text]:
    """About those one-sided cases that are `used`. The `unsigned` rows act both ways."""
    rows = [(case, both) for (case, _), both in zip(case_and_side(layout), unsigned, strict=True) if case in used]
    halves = [case for case, both in rows if not both]
    if halves:
        yield _ONE_SIDE.format(names=some_names(halves))
    if "case_type" not in layout.roles and (spectra := [case for case, both in rows if both]):
        yield _BOTH_SIGNS.format(names=some_names(spectra))


def envelope_rows(layout: Layout) -> dict[int, list[int]]:
    """For each row of an envelope, all the rows of that envelope at its station.

    An export with no step types shows an envelope only by having several rows of one case at a station. Rows that lack
    their other side are taken together, since the name of one may have been retyped.
    """
    cases = case_and_side(layout)
    unmarked = bool(layout.export) and "station" in layout.roles and not any(layout.texts("step_type"))
    if not (unmarked or any(side for _, side in cases)):
        return {}
    groups = defaultdict(list)
    for index, (station, (case, side)) in enumerate(zip(layout.stations(), cases, strict=True)):
        if index not in layout.table.broken and (side or (unmarked and station[0])):
            groups[station, case].append(index)
    halves: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    for (station, _), rows in groups.items():
        if {cases[row][1] for row in rows} in ({MAX}, {MIN}):
            halves[station] += rows
    matched = (rows for rows in halves.values() if len({cases[row][1] for row in rows}) == 2)
    return {index: rows for rows in (*groups.values(), *matched) if len(rows) > 1 for index in rows}


def with_lone_sides_refused(layout: Layout) -> Layout:
    """A row of an envelope is at fault if its other side is missing here, though not from the rest of the table."""
    cases = case_and_side(layout)
    if not any(side for _, side in cases):
        return layout
    one_sided, envelopes, table = one_sided_cases(layout), envelope_rows(layout), layout.table
    lone = {
        index: Fault(row_name(table.numbers[index]), _LONE_SIDE, Text("Export it too", "Выгрузите и её"))
        for index, (case, side) in enumerate(cases)
        if side and case not in one_sided and index not in envelopes
    }
    return replace(layout, table=replace(table, broken={**lone, **table.broken}))


def leading_force(forces: Sequence[Binding]) -> int:
    """The place of the force by which a side of an envelope is known: the moment, if there is one."""
    return next((place for place, binding in enumerate(forces) if _component(binding) == "M"), 0)


def paired(layout: Layout, one_sided: dict[str, str]) -> Layout:
    """Each row of an envelope keeps its moment, and is repeated with each extreme of the other forces."""
    layout = layout.warned(*one_side_warnings(layout, one_sided, [False] * len(layout.table)))
    forces = list({_component(binding): binding for binding in layout.forces}.values())
    if len(forces) < 2 or not (envelopes := envelope_rows(layout)):
        return layout
    if "member" not in layout.roles:
        raise StudyError(_NO_MEMBERS)
    leading = forces.pop(leading_force(forces))
    # For each new row: the row of its moment, and then the row of each other force.
    sources = [
        (index, *others)
        for index in range(len(layout.table))
        for others in itertools.product(*(_extremes(force, index, envelopes.get(index, ())) for force in forces))
    ]
    crossed = [rows[0] for rows in sources if len(set(rows)) > 1]
    if not crossed:
        return layout
    names, cases = layout.texts("combination"), case_and_side(layout)

    def label(rows: Sequence[int]) -> str:
        if len(set(rows)) == 1:
            return names[rows[0]]
        sides = (cases[row][1] or f"#{layout.table.numbers[row]}" for row in rows)
        parts = (f"{force.column.name} {side}" for force, side in zip((leading, *forces), sides, strict=True))
        return f"{cases[rows[0]][0]} ({', '.join(parts)})".lstrip()

    own_rows, *other_rows = zip(*sources, strict=True)
    taken = dict(zip(map(_component, forces), other_rows, strict=True))
    spread = layout.take(own_rows)
    inputs = [
        replace(old, column=old.column.take(taken[_component(old)])) if _component(old) in taken else new
        for old, new in zip(layout.inputs, spread.inputs, strict=True)
    ]
    warning = PAIRED.format(names=some_names(cases[row][0] or MAX for row in crossed))
    return replace(spread, inputs=inputs).named(list(map(label, sources))).warned(warning)


def _component(binding: Binding) -> str:
    """N, M or Q, which the sets of forces share. Any other load is known by its whole path."""
    path = binding.target.path
    return path.rpartition(".")[2] if path.partition(".")[0] == FORCES else path


def _extremes(force: Binding, own: int, rows: Sequence[int]) -> list[int]:
    """The row itself, and those rows of its envelope whose value of this force is an extreme other than its own."""
    if not rows:
        return [own]
    try:
        values = {row: force.size(row) for row in rows}
    except QuantityError:
        return [own]  # the row with that cell reports it
    ends = min(values, key=values.__getitem__), max(values, key=values.__getitem__)
    return [own, *(row for row in ends if values[row] != values[own])]
