"""The loads of a beam, and what each of them contributes to the forces at one place."""

from collections.abc import Iterator, Mapping

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Cell, Chapter, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, AREA_LOAD, FORCE, LENGTH, LINE_LOAD, MOMENT, SPAN, UNIT_WEIGHT, Dimension
from leanstruct.mechanics.beam.loads import Distributed, Force, Load
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.given.inputs import BAR_DEVELOPMENT, CASES
from leanstruct.problems.concrete.beam.given.reading import adds_slab, read_loads, slab_beyond
from leanstruct.problems.concrete.beam.rules.aci318 import shear_at_depth
from leanstruct.problems.concrete.beam.sheet.drawings import loaded_beam
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sheet.equilibrium import row_name
from leanstruct.problems.section import read_outline

SELF_WEIGHT = Text("Self-weight", "Собственный вес")
ENVELOPES = {
    "design": Text("Design", "Расчётное"),
    "long_term": Text("Design, long-term", "Расчётное длительное"),
    "dead": Text("Dead", "Постоянное"),
    "service": Text("Service", "Нормативное"),
    "sustained": Text("Sustained", "Нормативное длительное"),
    "existing": Text("At bonding", "При наклейке"),
    "fire": Text("In a fire", "При пожаре"),
    "loss": Text("If the composite is lost", "При утрате композита"),
}


def loads_chapter(values: Values, analysis: MemberAnalysis) -> Chapter:
    code, member = analysis.beams.code, analysis.beams.member
    loads = list(zip(_names(values), read_loads(values, member.length, code.sustained_share), strict=False))
    rows: list[list[Cell]] = [
        [
            name,
            CASES["live" if part.live else "dead"],
            _size(part.load),
            Text("by the code", "по нормам") if part.factor is None else Term("", part.factor),
            Term("", part.sustained),
            Term("", part.at_bonding),
        ]
        for name, part in loads
    ]
    header = [
        Text(""),
        Text("Case", "Загружение"),
        Text("Greatest value", "Наибольшее значение"),
        Text("Load factor", "γ_f"),
        Text("Long-term share", "Длительная доля"),
        Text("Share at bonding", "Доля при наклейке"),
    ]
    items: list[Item] = [
        loaded_beam(values),
        *_line_loads(values, {name: part.load for name, part in loads}),
        Grid(Text("Loads", "Нагрузки"), header, rows),
        code.combination_words,
    ]
    if "section.flange_width" in values:
        width = Term("b'_f", member.outline.strips[-1].width, LENGTH)
        label = Text("Width of the flange that works", "Расчётная ширина полки")
        overhang = Term("c", (width.value - member.web) / 2, LENGTH)
        flag = overridden(values, "beam.flange_overhang") or "unconfirmed"
        items.append(
            Step(
                label,
                width,
                "b + 2 c",
                (Term("b", member.web, LENGTH), overhang),
                flag=flag,
                code_value="flange_overhang",
            )
        )
    for number, row in enumerate(values.rows("bars"), 1):
        if row.path() in member.development:
            label = Text("{row}: {label}").format(row=row_name(number), label=BAR_DEVELOPMENT.lowered())
            flag = overridden(row, "development_length") or "unconfirmed"
            items.append(
                Step(
                    label,
                    Term("l_d", member.development[row.path()], LENGTH),
                    source=code.bar_source,
                    flag=flag,
                    code_value="bar_development",
                )
            )
    return Chapter(Text("The beam and its loads", "Балка и нагрузки"), items)


def _names(values: Values) -> list[Text]:
    numbers = range(1, len(values.rows("loads")) + 1)
    return [*(Text("Load {number}", "Нагрузка {number}").format(number=number) for number in numbers), SELF_WEIGHT]


def _size(load: Load) -> Term:
    if isinstance(load, Distributed):
        return Term("q", max(load.first, load.last, key=lambda intensity: abs(intensity.item())), LINE_LOAD)
    return Term("", load.value, FORCE if isinstance(load, Force) else MOMENT)


def _line_loads(values: Values, loads: Mapping[Text, Load]) -> Iterator[Step]:
    width = Term("B", values.get_or("beam.tributary_width", values["section.width"]), SPAN)
    for row, (name, load) in zip(values.rows("loads"), loads.items(), strict=False):
        if row.option("kind") == "area":
            yield Step(name, _size(load), "p B", (Term("p", row["value"], AREA_LOAD), width))
    if SELF_WEIGHT in loads:
        terms = Term("γ", values["beam.unit_weight"], UNIT_WEIGHT), Term("A", read_outline(values).area, AREA)
        if adds_slab(values):
            beyond, thickness = slab_beyond(values)
            slab = Term("b_s", beyond, SPAN), Term("h_s", thickness, LENGTH)
            label = Text(
                "Self-weight, with the slab beyond the section", "Собственный вес с плитой за пределами сечения"
            )
            yield Step(label, _size(loads[SELF_WEIGHT]), "γ (A + b_s h_s)", (*terms, *slab))
        else:
            yield Step(SELF_WEIGHT, _size(loads[SELF_WEIGHT]), "γ A", terms)


def moments_grid(values: Values, member: Member, top: bool, station: int) -> Grid:
    title = Text("Moment of each load at this section", "Момент от каждой нагрузки в этом сечении")
    names = [name for name in ENVELOPES if name in member.moments and name != "loss"]
    if "dead" in names:
        names.remove("sustained")
    sign = -1.0 if top else 1.0
    taken = {name: sign * member.moments[name][int(top), station, 0] for name in names}
    return _contributions(values, member, title, member.effects.moment[:, station, 0], sign, taken, MOMENT)


def shears_grid(values: Values, member: Member, position: Array) -> Grid:
    """In the sense in which the design shear force is greater."""
    place = member.stations.locate(position, np.zeros(1, dtype=np.intp))
    at_depth = "shear.at_depth" in values and values.flag("shear.at_depth")
    tables = shear_at_depth(member) if at_depth else member.effects.shear
    positive, negative = map(place.of, member.shears("design", tables))
    effects = np.concatenate([place.of(table) for table in tables])
    title = Text("Shear force of each load at that x", "Поперечная сила от каждой нагрузки при этом x")
    names = [name for name in ("design", "long_term", "loss") if name in member.combinations]
    sign = 1.0 if positive >= negative else -1.0
    taken = {name: sign * place.of(member.shears(name, tables)[int(sign < 0)]).item() for name in names}
    return _contributions(values, member, title, effects, sign, taken, FORCE)


def _contributions(
    values: Values,
    member: Member,
    title: Text,
    effects: Array,
    sign: float,
    taken: Mapping[str, float],
    dimension: Dimension,
) -> Grid:
    """`effects` are those of the member's loads without factors, and `taken` the sums that are checked, by envelope.

    A load takes its greater factor where it acts with the `sign`.
    """
    columns, envelopes = [effects], list(taken)
    for name in envelopes:
        if name == "existing":
            columns.append(effects * np.concatenate([load.at_bonding for load in member.loads]))
        else:
            each = (
                effects * np.where(sign * effects > 0, most[:, 0], least[:, 0]) for most, least in member.bounds(name)
            )
            columns.append(max(each, key=lambda column: sign * column.sum()))
    table = np.round(np.column_stack(columns)) + 0.0
    rows: list[list[Cell]] = [
        [name, *(Term("", number, dimension) if number else Text("—") for number in numbers.tolist())]
        for name, numbers in zip(_part_names(values, member), table, strict=True)
        if numbers.any()
    ]
    changes = [round(total - column.sum()) for total, column in zip(taken.values(), columns[1:], strict=True)]
    if any(abs(change) > 1e-3 * np.abs(table).max() for change in changes):
        label = Text("Change at a face, or by yielding", "Поправка по грани опоры или на перераспределение")
        rows.append([label, Text(""), *(Term("", change, dimension) if change else Text("—") for change in changes)])
    sums = (Term("", round(total) + 0.0, dimension) for total in taken.values())
    header = [Text(""), Text("Unfactored", "Без коэффициентов"), *(ENVELOPES[name] for name in envelopes)]
    return Grid(title, header, [*rows, [Text("Sum", "Сумма"), Text(""), *sums]], totals=1)


def _part_names(values: Values, member: Member) -> Iterator[Text]:
    """As `Member.loads`, in which a live load has a part for each bay."""
    names = _names(values)
    ends = {
        0: Text("left overhang", "левая консоль"),
        member.supports.position.shape[1]: Text("right overhang", "правая консоль"),
    }
    for load in member.loads:
        if load.bay is None:
            yield names[load.number]
        else:
            place = ends.get(load.bay, Text("span {number}", "пролёт {number}").format(number=load.bay))
            yield Text(", ").join([names[load.number], place])
