"""Inputs of a column that are missing, contradict each other, or lie where the model has no rule."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from leanstruct.core import Array, Conflict, Fault, Text, Values
from leanstruct.problems.concrete.column.analysis import has_shear
from leanstruct.problems.concrete.column.column_code import ColumnCode
from leanstruct.problems.concrete.column.layout import wrap_product
from leanstruct.problems.concrete.column.reading import BarGroup, Column, read_column, read_loads, whole
from leanstruct.problems.concrete.conflicts import MISSING, NO_EXPOSURE, product_faults
from leanstruct.problems.concrete.limit_states.fire import fire_faults
from leanstruct.problems.concrete.limit_states.shear.reading import stirrup_faults

LIGHT_LOAD = 0.1
"""The share of the squash load below which no code has a rule for two moments."""
MINOR_MOMENT = 0.05
"""A moment is minor below this share of the other one, or of N times its side, each taken over its own side."""
_LIGHT = Text(
    "with moments about both axes, the reciprocal load formula needs an axial force over a tenth of the squash load",
    "при моментах в двух плоскостях формула обратных величин требует продольной силы больше десятой доли предельной",
)
_ADD_THEM = Text(
    "Set factors.light_biaxial = true to add the utilisations of the two planes there, which is on the safe side",
    "Задайте factors.light_biaxial = true: тогда коэффициенты использования двух плоскостей сложатся, в запас",
)


def column_conflicts(code: ColumnCode, values: Values) -> Iterator[Conflict]:
    """Each stage needs the keys that the earlier ones have found sound."""
    faults = product_faults(values, values.table("wraps"), "wraps") or list(_missing_keys(values))
    faults += _bar_faults(values)
    if faults:
        yield from (Conflict(fault, whole_range=True) for fault in faults)
        return
    if wrap_product(values).option("form") != "sheet":
        cause = Text("a laminate cannot be bent round a corner", "ламинат нельзя загнуть за угол сечения")
        yield Conflict(Fault("wraps", cause, Text("Take a sheet", "Примите холст")), routine=True)
    yield from code.conflicts(values)
    column = read_column(values)
    yield from _geometry(values, column)
    if not (column.circular or values.drawn or values.flag("factors.light_biaxial")):
        yield from _lightly_loaded(code, values, column)


def _missing_keys(values: Values) -> Iterator[Fault]:
    product = wrap_product(values)
    if "strength" not in product and "design_strength" not in product:
        remedy = Text(
            "Give the manufacturer's tensile strength", "Задайте прочность на растяжение по данным изготовителя"
        )
        yield Fault(product.path("strength"), MISSING, remedy)
    if "strength" in product and "wraps.exposure" not in values and "factors.environment" not in values:
        yield Fault("wraps.exposure", MISSING, NO_EXPOSURE.remedy)
    if has_shear(values) or "stirrups" in values:
        cause = Text("the check of shear needs it", "она нужна для проверки по наклонному сечению")
        remedy = Text("Give the shear force of every combination", "Задайте поперечную силу в каждом сочетании")
        rows = (row for row in values.rows("forces.design") if "Q" not in row and "Q2" not in row)
        yield from (Fault(row.path("Q"), cause, remedy) for row in rows)
    yield from (*stirrup_faults(values), *fire_faults(values))


def _bar_faults(values: Values) -> Iterator[Fault]:
    circular, remove = values.option("section.shape") == "circle", Text("Remove it", "Удалите её")
    for row in values.rows("bars"):
        count = whole(row, "count")
        if circular:
            cause = Text("the bars of a circle run round its perimeter", "в круглом сечении стержни идут по периметру")
            yield from (Fault(row.path(key), cause, remove) for key in ("face", "side_offset", "across") if key in row)
        elif "face" in row and "across" in row:
            cause = Text(
                "it is for bars round the perimeter, which have no face",
                "нужно только без face, для стержней по периметру",
            )
            yield Fault(row.path("across"), cause, remove)
        if "face" in row:
            continue
        uneven = count % 2 or 2 * whole(row, "across") > count if "across" in row else count % 4
        if count < 4 or (uneven and not circular):
            cause = Text(
                "so many bars cannot be spread evenly round the perimeter",
                "столько стержней нельзя равномерно расставить по периметру",
            )
            remedy = Text(
                "Give at least 4. A rectangle needs a multiple of 4, an even number with across, or rows with a face",
                "Задайте не меньше 4. Для прямоугольника — число, кратное 4, чётное число с across или ряды с face",
            )
            yield Fault(row.path("count"), cause, remedy)


def _geometry(values: Values, column: Column) -> Iterator[Conflict]:
    outside = Text("the bars lie outside the section", "стержни выходят за пределы сечения")
    to_axis = Text(
        "The offset runs from the face to the axis of the bars",
        "Расстояние offset отсчитывается от грани до оси стержней",
    )
    crowded = Text("the bars overlap each other", "стержни накладываются друг на друга")
    move = Text(
        "Check the offsets. Rows at one level need different values of side_offset",
        "Проверьте расстояния. Рядам на одном уровне нужны разные side_offset",
    )
    for group in column.groups:
        row, diameter = group.row, group.row["diameter"]
        yield Conflict(
            Fault(row.path("offset"), outside, to_axis), group.inset <= (0 if values.drawn else diameter / 2)
        )
        yield Conflict(Fault(row.path(), crowded, move), group.pitch < diameter * (1 - 1e-9), fit=True)
    for first, second in () if values.drawn else combinations(column.groups, 2):
        touching = (first.row["diameter"] + second.row["diameter"]) / 2
        yield Conflict(
            Fault(second.row.path(), crowded, move), _distance(first, second) < touching * (1 - 1e-9), fit=True
        )
    if not column.circular:
        cause = Text("the radius is more than half the side", "радиус больше половины стороны")
        fault = Fault("section.corner_radius", cause, Text("Lower it", "Уменьшите его"))
        yield Conflict(fault, 2 * values["section.corner_radius"] > column.sides[0])


def _distance(first: BarGroup, second: BarGroup) -> Array:
    """Return the least distance in m between the axes of two groups."""
    points = [np.stack(np.broadcast_arrays(*(x + 1j * y for x, y in group.places))) for group in (first, second)]
    return np.asarray(np.abs(points[0][:, None] - points[1][None]).min(axis=(0, 1)))


def _lightly_loaded(code: ColumnCode, values: Values, column: Column) -> Iterator[Conflict]:
    loads = read_loads(values, "design")
    first, second = np.abs(loads.moments[0]) / column.depth, np.abs(loads.moments[1]) / column.width
    both = np.minimum(first, second) > MINOR_MOMENT * np.maximum(np.maximum(first, second), np.abs(loads.axial))
    if both.any():
        refused = both & (loads.axial <= LIGHT_LOAD * code.bare(values, column).squash_load)
        for row, where in zip(values.rows("forces.design"), refused, strict=True):
            yield Conflict(Fault(row.path("M2"), _LIGHT, _ADD_THEM), where)
