"""Inputs that do not make a porous member."""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise

import numpy as np

from leanstruct.core import Array, Conflict, Fault, Mask, Text, Values, either, write
from leanstruct.problems.porous.reading import (
    SHARES,
    is_asymmetric,
    is_nonlinear,
    law_of,
    limit_of,
    profile_of,
    read_parameters,
    read_rate,
)
from leanstruct.study.notation.formula import CONSTANTS, parse_formula
from leanstruct.study.notation.quantities import QuantityError

_ENDS = {
    "s": Text("from 0 to 1", "от 0 до 1"),
    "z": Text("from -1 to 1", "от -1 до 1"),
    "porosity": Text("from 0", "от 0"),
}


def porous_conflicts(values: Values) -> Iterator[Conflict]:
    yield from size_conflicts(values.table("section"))
    yield from law_conflicts(values.table("porosity"), values.table("material"))
    if "imperfection" in values and ("imperfection.ratio" in values) == ("imperfection.amplitude" in values):
        yield Conflict(
            Fault(
                "imperfection",
                Text("it needs either ratio or amplitude", "нужно задать либо ratio, либо amplitude"),
                write("ratio = 500"),
            )
        )
    yield from process_conflicts(values)
    if "girder" in values:
        yield from size_conflicts(values.table("girder"))
    if values.option("theory") == "energy":
        if is_nonlinear(values):
            yield Conflict(
                Fault(
                    "theory",
                    Text(
                        "the energy estimate is for a perfect, weightless member under an even load",
                        "энергетическая оценка годится для идеального невесомого элемента под равномерной нагрузкой",
                    ),
                    Text('Use "exact"', 'Укажите "exact"'),
                )
            )
        if "arch" in values and values.option("arch.ends") == "fixed":
            yield Conflict(
                Fault(
                    "theory",
                    Text(
                        "the energy estimate covers only pinned ends",
                        "энергетическая оценка годится только для шарнирных опор",
                    ),
                    Text('Use "exact"', 'Укажите "exact"'),
                )
            )
        if "frame" in values and not (values.option("frame.base") == "fixed" and values.flag("frame.sway")):
            yield Conflict(
                Fault(
                    "theory",
                    Text(
                        "the energy estimate covers only sway with fixed bases",
                        "энергетическая оценка годится только для свободной рамы с защемлёнными стойками",
                    ),
                    Text('Use "exact"', 'Укажите "exact"'),
                )
            )


def process_conflicts(values: Values) -> Iterator[Conflict]:
    """Of a random load and its norm."""
    if ("reliability.norm" in values) == ("reliability.index" in values):
        yield Conflict(
            Fault(
                "reliability.norm",
                Text(
                    "the target is either a norm or an index",
                    "требуемая надёжность задаётся либо через norm, либо через index",
                ),
                write("norm = 0.999"),
            )
        )
    load = values.table("load")
    if ("alpha" in load, "beta" in load) != ("crossing_rate" not in load,) * 2:
        yield Conflict(
            Fault(
                "load.alpha",
                Text(
                    "the load needs alpha and beta, or crossing_rate",
                    "для нагрузки нужны alpha и beta либо crossing_rate",
                ),
                Text("Give one of the two", "Задайте одно из двух"),
            )
        )
    else:
        key = "load.alpha" if "alpha" in load else "load.crossing_rate"
        yield Conflict(
            Fault(
                key,
                Text("the load never changes in time", "нагрузка не меняется во времени"),
                Text("Give a rate above zero", "Задайте частоту больше нуля"),
            ),
            read_rate(load) == 0,
        )


def size_conflicts(sizes: Values) -> Iterator[Conflict]:
    if ("width" in sizes) == ("aspect" in sizes):
        yield Conflict(
            Fault(
                sizes.path("width"),
                Text("the section needs either width or aspect", "для сечения нужно задать либо width, либо aspect"),
                Text("Give one of the two", "Задайте одно из двух"),
            )
        )


def law_conflicts(given: Values | None, material: Values, variables: str = "s") -> Iterator[Conflict]:
    """Of a table of porosity, if there is one, and of its material. An own law may use the letters of `variables`."""
    malformed = [*_own_law(material, "P", "porosity")]
    if given is not None:
        across = "z" if any("z" in row for row in given.rows("points")) else "s"
        malformed = [*_own_law(given, variables, across), *malformed]
    yield from malformed
    if given is not None and not any(conflict.whole_range for conflict in malformed):
        for row in given.rows("p0") if isinstance(given.entries.get(given.path("p0")), tuple) else [None]:
            yield from _porosity(given if row is None else given.replacing({"p0": row[""]}), material, row)


def _porosity(given: Values, material: Values, listed: Values | None) -> Iterator[Conflict]:
    """`listed` is the item of a list of P0 that `given` holds as its only one."""
    law, limit = law_of(material), limit_of(material)
    own, p0 = given.option("law") in ("formula", "table"), listed.path() if listed else given.path("p0")
    peaks = {p0: given["p0"]} if "p0" in given else {band.path(): band[""] for band in given.rows("bands")}
    if own:
        halves = [profile_of(given, material, side).porosity for side in (1, -1)[: 1 + is_asymmetric(given)]]
        porosity = np.hstack(halves)
        fault = Fault(
            given.path("formula"),
            Text(
                "it is negative or undefined for some s from 0 to 1",
                "при некоторых s от 0 до 1 значение отрицательно или не определено",
            ),
            Text("Check it and its parameters", "Проверьте формулу и её параметры"),
        )
        yield Conflict(fault, ~(porosity.min(axis=1) >= 0))
        peaks, limit = {p0: porosity.max(axis=1)}, np.minimum(limit, 1 - 1e-9)
    for path, peak in peaks.items():
        beyond = Fault(
            path,
            Text("it is beyond the range of the modulus law", "значение вне области применимости закона для модуля"),
            Text("Keep {what} at or below {most:g}", "{what} не должна превышать {most:g}").format(
                what=Text("the greatest porosity", "Наибольшая пористость") if own else Text("it", "Пористость"),
                most=limit.min(),
            ),
        )
        yield Conflict(beyond, peak > limit, whole_range=len(limit) == 1 and not own)
        vanishes = ~_usable(law(peak[:, None] * SHARES)).all(axis=1) & (peak <= limit)
        yield Conflict(
            Fault(
                path,
                Text(
                    "the modulus law reaches zero, or is undefined, by this porosity",
                    "при такой пористости модуль по закону доходит до нуля или не определён",
                ),
                Text("Lower it", "Уменьшите её"),
            ),
            vanishes,
        )


def _usable(moduli: Array) -> Mask:
    return np.isfinite(moduli) & (moduli > 0)


def _own_law(table: Values, variables: str, across: str) -> Iterator[Conflict]:
    if "formula" in table:
        try:
            names = parse_formula(table.option("formula")).names
        except QuantityError as error:
            yield Conflict(Fault(table.path("formula"), error.cause, error.remedy), whole_range=True)
            return
        given = read_parameters(table)
        for name in sorted(names - {*variables, *given}):
            remedy = Text(
                "The variable is {variable}. Give a parameter like {path} = {{ {name} = 2 }}",
                "Переменная здесь — {variable}. Параметр задаётся так: {path} = {{ {name} = 2 }}",
            ).format(variable=either(variables), path=table.path("parameters"), name=name)
            yield Conflict(
                Fault(
                    table.path("formula"),
                    Text('"{name}" has no value', 'у "{name}" нет значения').format(name=name),
                    remedy,
                ),
                whole_range=True,
            )
        for name in sorted({*variables, *CONSTANTS} & set(given)):
            yield Conflict(
                Fault(
                    table.path(f"parameters.{name}"),
                    Text("this name is taken", "это имя занято"),
                    Text("Rename it", "Переименуйте параметр"),
                ),
                whole_range=True,
            )
    if any(("s" in row, "z" in row) != (across == "s", across == "z") for row in table.rows("points")):
        cause = Text("every point needs s, or else every point needs z", "у всех точек задаётся либо s, либо z")
        yield Conflict(Fault(table.path("points"), cause), whole_range=True)
    elif "points" in table:
        xs = [row[across] for row in table.rows("points")]
        if len(xs) < 2:
            yield Conflict(
                Fault(
                    table.path("points"), Text("a law needs at least two points", "для закона нужны хотя бы две точки")
                ),
                whole_range=True,
            )
        ends = _ENDS[across]
        disorder = reduce(
            np.logical_or,
            (b <= a for a, b in pairwise(xs)),
            (xs[0] != -(across == "z")) | ((xs[-1] != 1) & (across != "porosity")),
        )
        yield Conflict(
            Fault(
                table.path("points"),
                Text("{across} must rise {ends}", "значения {across} должны возрастать {ends}").format(
                    across=across, ends=ends
                ),
                Text("Sort the points, and add the ends", "Упорядочьте точки и добавьте крайние"),
            ),
            disorder,
        )
