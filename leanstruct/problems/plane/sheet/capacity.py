"""The chapter on the capacity: the imperfection, the load path, and each member's utilisation."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Cell, Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.figures import Axis, Chart, Curve
from leanstruct.mechanics.plane.capacity import load_path
from leanstruct.problems.plane.analysis import PlaneAnalysis
from leanstruct.problems.plane.checks import lateral_checks, strength_utilizations
from leanstruct.problems.plane.reading import combination_names, is_linear
from leanstruct.problems.plane.responses import MIXED
from leanstruct.problems.plane.sheet import drawings
from leanstruct.problems.plane.sheet.drawings import Skeleton
from leanstruct.problems.plane.sheet.sentences import EVENTS
from leanstruct.problems.porous.sheet.chapters import norm_steps

PATH_STEP = 0.07
_LINEAR = Text(
    "The load factor is that at which the strain of a face, |N/EA ∓ M c/EI|, first reaches ε_y. c is the distance of "
    "the face from the elastic centroid.",
    "Предельный множитель — тот, при котором деформация грани |N/EA ∓ M c/EI| впервые достигает ε_y; c — расстояние от "
    "упругого центра до грани.",
)
_AS_BUILT = Text(
    "Each buckling mode below four times the capacity is taken as a stress-free shape, with each sign, and so are "
    "the worst mixtures of these modes. The greatest tilt or bow of a straight run of members is 1/{ratio}. The load "
    "path is followed with large rotations until a face yields, the structure loses stability, or a run has tilted "
    "by 1/20. In the conditions below, λ_u is exact for the event that ends the path, and is an estimate from that "
    "end for the others.",
    "Каждая форма потери устойчивости ниже четырёхкратной предельной нагрузки принята за начальную погибь с обоими "
    "знаками, как и худшие сочетания этих форм. Наибольший перекос или погибь прямого участка равны 1/{ratio}. "
    "Нагружение прослежено с учётом больших поворотов до начала текучести, потери устойчивости или перекоса 1/20. "
    "В условиях ниже λ_u точен для состояния, наступающего первым; для остальных это оценка.",
)


def in_combination(title: Text, name: str) -> Text:
    return (
        Text("{title}, combination {name}", "{title}, сочетание {name}").format(title=title, name=name)
        if name
        else title
    )


def capacity_chapter(analysis: PlaneAnalysis, skeleton: Skeleton) -> Chapter:
    items = _capacity(analysis, skeleton) if np.isfinite(analysis.capacity.item()) else ()
    return Chapter(Text("Capacity", "Несущая способность"), list(items))


def _capacity(analysis: PlaneAnalysis, skeleton: Skeleton) -> Iterator[Item]:
    values, linear = analysis.values, is_linear(analysis.values)
    capacity, required = Term("λ_u", analysis.capacity), Term("λ_n", analysis.required)
    yield _LINEAR if linear else _AS_BUILT.format(ratio=dim.NUMBER.text(values["imperfection.ratio"].item()))
    if len(analysis.capacities) > 1:
        yield _combinations(analysis)
    if linear:
        yield Step(Text("Load factor", "Предельный множитель нагрузки"), capacity)
    else:
        count = analysis.capacities[analysis.governing.item()].mode_count.item()
        yield Step(
            Text("Modes taken as the imperfection", "Число форм, принятых за несовершенство"),
            Term("n_φ", count, dim.COUNT),
        )
        yield Step(
            Text("Load factor with single modes", "Предельный множитель при отдельных формах"),
            Term("λ_φ", analysis.load_factor),
        )
        yield Step(MIXED.label, capacity)
        yield from _path(analysis, skeleton)
    if analysis.reliability:
        yield from norm_steps(values, analysis.reliability, capacity, required)
    yield drawings.utilization_drawing(skeleton, analysis.utilizations.max(axis=0)[:, 0])
    yield _members(analysis)
    for name, label, used in strength_utilizations(analysis):
        if used.item():
            yield Condition(label, required, Term("λ_u", analysis.required / used), check=name)
    for check in lateral_checks(analysis):
        yield Condition(check.label, Term("η", check.utilization), Term("", 1.0), check=check.name, source=check.source)


def _combinations(analysis: PlaneAnalysis) -> Grid:
    events = list(EVENTS.values())
    rows: list[list[Cell]] = [
        [Text(name), Term("λ_1", modes.values[0]), Term("λ_u", own.mixed), events[own.event.item()]]
        for name, modes, own in zip(
            combination_names(analysis.values), analysis.buckling, analysis.capacities, strict=True
        )
    ]
    header = [Text("Combination", "Сочетание"), Text("λ_1"), Text("λ_u"), Text("Limited by", "Предельное состояние")]
    return Grid(Text("Combinations", "Сочетания"), header, rows)


def _path(analysis: PlaneAnalysis, skeleton: Skeleton) -> Iterator[Item]:
    number, members = analysis.governing.item(), analysis.members
    found, name = analysis.capacities[number], combination_names(analysis.values)[number]
    if found.imperfection.any():
        title = in_combination(Text("The worst imperfection, enlarged", "Худшее несовершенство, увеличено"), name)
        shifts = members.station_shifts(found.imperfection)[..., 0]
        yield drawings.displaced(skeleton, members.grid.stations, shifts, title, "imperfection", measured=True)
    buckling = analysis.buckling[number].values[0]
    states = load_path(
        analysis.linear[number], analysis.strength, analysis.runs, buckling, found.imperfection, PATH_STEP
    )
    loads = np.array([state.unknowns[0, -1] for state in states])
    moved = np.array([np.abs(members.station_shifts(state.unknowns[:, :-1].T)).max() for state in states])
    known = np.isfinite(loads)
    curves = [
        Curve(Text("loading path", "путь нагружения"), moved[known], loads[known]),
        Curve(
            Text("required", "требуется"), np.array([0, moved[known].max()]), np.repeat(analysis.required, 2), "limit"
        ),
        Curve(list(EVENTS.values())[found.event.item()], moved[known][-1:], loads[known][-1:], "load", "points"),
    ]
    axes = (
        Axis(Text("Greatest movement", "Наибольшее перемещение"), dim.LENGTH),
        Axis(Text("Load factor", "Множитель нагрузки")),
    )
    yield Chart(in_combination(Text("Load path", "Диаграмма нагружения"), name), *axes, curves, name="path")


def _members(analysis: PlaneAnalysis) -> Grid:
    """The forces are those of the linear analysis, in each member's own worst combination."""
    names, scheme = combination_names(analysis.values), analysis.scheme
    worst = np.argmax([own.usage.max(axis=0)[:, 0] for own in analysis.capacities], axis=0)
    shape = len(analysis.members.grid.stations), len(scheme.members)
    forces = np.array(
        [
            [np.broadcast_to(part[..., 0], shape) for part in (s.station_axial, s.station_moments)]
            for s in analysis.linear
        ]
    )
    forces[np.abs(forces) < 1e-9 * np.abs(forces).max()] = 0.0
    bends, used, rows = bool(scheme.topology.bends.any()), analysis.utilizations.max(axis=0)[:, 0], []
    for number, member in enumerate(scheme.members):
        axial, moment = (max(own.tolist(), key=abs) for own in forces[worst[number], :, :, number])
        row: list[Cell] = [Text(member.name), Text(member.section), *[Text(names[worst[number]])] * bool(names[0])]
        row += [Term("l", analysis.members.length[number], dim.SPAN), Term("N", axial, dim.FORCE)]
        row += [Term("M", moment, dim.MOMENT), _bracing(analysis, number)] if bends else []
        rows.append([*row, Term("η", round(used[number], 9))])
    header = [
        Text("Member", "Стержень"),
        Text("Section", "Сечение"),
        *[Text("Combination", "Сочетание")] * bool(names[0]),
    ]
    header += [
        Text("l"),
        Text("N"),
        *[Text("M"), Text("Bracing l_y", "Раскрепление l_y")] * bends,
        Text("Utilisation", "Использование"),
    ]
    return Grid(
        Text(
            "Members, with their greatest forces by the linear analysis",
            "Стержни и наибольшие усилия по линейному расчёту",
        ),
        header,
        rows,
    )


def _bracing(analysis: PlaneAnalysis, member: int) -> Cell:
    """The effective length out of the plane that the study gives, or else the greatest that will do."""
    given = analysis.lateral_lengths[member].item()
    if given or not analysis.scheme.topology.bends[member]:
        return Term("l_y", given, dim.SPAN) if given else Text("—")
    needed = analysis.bracing[member].item()
    if np.isinf(needed):
        return Text("at the ends", "по концам")
    return Term("l_y", np.floor(needed * 100) / 100, dim.SPAN) if needed >= 0.01 else Text("all along", "по всей длине")
