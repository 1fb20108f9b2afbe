"""The arch's own steps, its buckled shape and its load path."""

import numpy as np

from leanstruct.core import Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Chapter, Step, Term
from leanstruct.core.figures import Arrow, Chart, Drawing, Label, Line, Measure, Shape, Support
from leanstruct.mechanics.porous.arch import ANTISYMMETRIC
from leanstruct.problems.porous.analysis import PorousAnalysis
from leanstruct.problems.porous.arch import ArchAnalysis
from leanstruct.problems.porous.sheet import chapters
from leanstruct.problems.porous.sheet.drawings import path_chart

_THEORY = Text(
    "Shallow-arch theory: EI w″″ + N w″ = q − 8fN/L^2 and N L/EA = ∫(y′w′ − w′^2/2) dx. The ends do not move apart. "
    "The arch buckles at the first of two events: a limit point of the load, or the thrust reaching N_a. "
    "∞ marks an event that the loading path does not reach.",
    "Теория пологих арок: EI w″″ + N w″ = q − 8fN/L^2 и N L/EA = ∫(y′w′ − w′^2/2) dx. Опоры не расходятся. "
    "Устойчивость теряется в предельной точке либо при распоре N_a. "
    "Знак ∞ означает, что на пути нагружения событие не наступает.",
)
_HALF = np.linspace(0, 1, 31)


def arch_chapter(values: Values, analysis: PorousAnalysis[ArchAnalysis]) -> Chapter:
    member, path, energy = analysis.member, analysis.member.path, values.option("theory") == "energy"
    span, rise = Term("L", values["arch.span"], dim.SPAN), Term("f", values["arch.rise"], dim.LENGTH)
    mode = Term("N_a", member.unit_thrust * ANTISYMMETRIC[path.fixed], dim.FORCE)
    items = [
        Step(
            Text("Rise parameter", "Параметр подъёма"),
            Term("λ", path.rise),
            "2f / r",
            [rise, chapters.radius(analysis)],
        ),
        Step(
            Text("Thrust of the antisymmetric mode", "Распор кососимметричной формы"),
            mode,
            "(2 · 4.4934)^2 EI / L^2" if path.fixed else "4π^2 EI / L^2",
            [chapters.stiffnesses(analysis.section)[1], span],
        ),
        Step(
            Text("Thrust at buckling", "Распор при потере устойчивости")
            if path.buckles
            else Text("Greatest thrust", "Наибольший распор"),
            Term("N", member.unit_thrust * path.last_thrust, dim.FORCE),
        ),
        _load(
            Text("Buckling load", "Критическая нагрузка"),
            "q_{exact}" if energy else "q_{cr}",
            member.exact_buckling.item(),
        ),
        _load(
            Text("Load at which |N|/EA + |w″| h/2 = ε_y", "Нагрузка, при которой |N|/EA + |w″| h/2 = ε_y"),
            "q_y",
            member.first_yield.item(),
        ),
    ]
    if energy:
        items.append(_load(Text("Energy estimate", "Энергетическая оценка"), "q_{cr}", member.buckling.item()))
    if member.lateral is not None:
        items.append(chapters.lateral_force(analysis.section, values["arch.lateral_length"]))
        items.append(
            _load(
                Text("Load at which N = N_{lat}", "Нагрузка, при которой N = N_{lat}"), "q_{lat}", member.lateral.item()
            )
        )
    figures: list[Drawing | Chart] = [
        _shape(values["arch.span"].item(), values["arch.rise"].item(), member),
        _load_path(analysis),
    ]
    return Chapter(Text("Limit loads", "Предельные нагрузки"), [_THEORY, *items, *figures])


def _load(label: Text, symbol: str, value: float) -> Step:
    return Step(label, Term(symbol, value, dim.LINE_LOAD))


def _shape(span: float, rise: float, member: ArchAnalysis) -> Drawing:
    path, position = member.path, np.r_[-_HALF[:0:-1], _HALF]
    if path.antisymmetric:
        mu = np.sqrt(ANTISYMMETRIC[path.fixed])
        mode = np.sin(mu * position) - position * np.sin(mu)
    else:
        last = path.along(np.zeros(1))
        half = np.concatenate([path.deflection(last, at) for at in _HALF.tolist()])
        mode = np.r_[half[:0:-1], half]
    x, y, size = span / 2 * position, rise * (1 - position**2), 0.04 * span
    top = rise + 2.5 * size
    shapes: list[Shape] = [
        Line(np.column_stack([x, y]), "guide"),
        Line(np.column_stack([x, y - size * mode / np.abs(mode).max()]), "result"),
        Line([(-span / 2, top), (span / 2, top)], "load"),
        *(Arrow((at, top), (at, top - size)) for at in np.linspace(-span / 2, span / 2, 13).tolist()),
        Label((0, top), Text("q")),
        Support((-span / 2, 0), "fixed", "left") if path.fixed else Support((-span / 2, 0), "pinned"),
        Support((span / 2, 0), "fixed", "right") if path.fixed else Support((span / 2, 0), "pinned"),
        Measure((-span / 2, -size), (span / 2, -size), "below", dim.SPAN),
    ]
    buckled = Text("Buckled shape, exaggerated", "Форма потери устойчивости (увеличена)")
    title = buckled if path.buckles else Text("Deflected shape, exaggerated", "Форма прогиба (увеличена)")
    return Drawing(title, shapes, name="deformed_shape")


def _load_path(analysis: PorousAnalysis[ArchAnalysis]) -> Chart:
    member, path, found = analysis.member, analysis.member.path, analysis.reliability
    end = 0.0 if path.buckles else member.yielding.item()
    points = path.along(np.linspace(-1, end, 60))
    crown = analysis.section.gyration_radius * path.deflection(points)
    loads = member.unit_load * points.load
    event = Text("buckling", "потеря устойчивости") if path.buckles else Text("first yield", "начало текучести")
    return path_chart(Text("Deflection of the crown", "Прогиб в замке"), crown, loads, dim.LINE_LOAD, found, event)
