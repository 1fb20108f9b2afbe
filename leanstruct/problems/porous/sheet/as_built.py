"""The chapter on the nonlinear analysis: the forces at the capacity, the deformed shape and the load path."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from leanstruct.core import Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Chapter, Item, Step, Term
from leanstruct.core.dimensions import Dimension
from leanstruct.core.figures import Arrow, Chart, Circle, Drawing, Label, Line, Measure, Shape, Support
from leanstruct.mechanics.nonlinear.arc_length import State
from leanstruct.mechanics.nonlinear.basis import STATIONS
from leanstruct.mechanics.nonlinear.chain import deformed
from leanstruct.mechanics.nonlinear.path import follow
from leanstruct.mechanics.porous.events import Event, event_ratios, surface_strain
from leanstruct.mechanics.porous.imperfect import Frame
from leanstruct.mechanics.stability import bow_ratio
from leanstruct.problems.porous.analysis import PorousAnalysis
from leanstruct.problems.porous.as_built import AsBuilt, Variant
from leanstruct.problems.porous.frame import FrameAnalysis
from leanstruct.problems.porous.reading import SELF_WEIGHT
from leanstruct.problems.porous.sheet import chapters
from leanstruct.problems.porous.sheet.drawings import path_chart
from leanstruct.problems.porous.sheet.sentences import MODES

_METHOD = Text(
    "The elastic equilibrium path is followed from zero load, with large rotations, shortening and shear. The loads "
    "keep "
    "their direction. The capacity is the first of: instability, first yield of a surface, {limit}, and buckling out "
    "of the plane. "
    "The shapes of imperfection are tried one at a time. The worst is {variant}, and its path ends by {event}.",
    "Упругий путь равновесия прослежен от нулевой нагрузки с учётом больших поворотов, обжатия и сдвига. Нагрузки "
    "сохраняют направление. Несущую способность задаёт первое из событий: потеря устойчивости, начало текучести, "
    "{limit}, "
    "потеря устойчивости из плоскости. Формы несовершенства учтены по одной. Худшая — {variant}; событие — {event}.",
)
_WEIGHT_FIRST = Text(
    "The member's own weight is put on first, along its axis, and stays. The load q acts besides it.",
    "Сначала прикладывается собственный вес, распределённый вдоль оси элемента. Нагрузка q действует сверх него.",
)
_ANY_DIRECTION = Text(
    "The bow may lie in any direction: at an angle θ to the plane, cos θ of it lies in the plane and sin θ out of it.",
    "Погибь может иметь любое направление: при угле θ её доля в плоскости равна cos θ, из плоскости — sin θ.",
)
_PATH_STEP = 0.06


def as_built_chapter(values: Values, analysis: PorousAnalysis, built: AsBuilt, load: Dimension) -> Chapter:
    modes, variant = list(MODES.values()), built.variants[built.worst.item()]
    method = _METHOD.format(
        limit=modes[analysis.member.displacement_limit], variant=variant.name, event=modes[analysis.limit_state.item()]
    )
    length, amplitude = Term("L", analysis.member.length, dim.SPAN), Term("e_0", analysis.amplitude, dim.LENGTH)
    label, ratio = Text("Amplitude of the imperfection", "Амплитуда несовершенства"), values.get("imperfection.ratio")
    items: list[Item] = [
        method,
        Step(label, amplitude) if ratio is None else Step(label, amplitude, "L / n", [length, Term("n", ratio)]),
        *([_ANY_DIRECTION] if any(own.angle is not None for own in built.variants) else []),
        *_direction(variant),
        *(_weights(values, variant) if values.flag(SELF_WEIGHT) else ()),
        Step(Text("Load at the first event", "Нагрузка при первом событии"), Term("q_u", built.capacity, load)),
        *_worst_section(built, variant),
        *_out_of_plane(analysis, built, variant),
        _shape(built, variant),
        *([_load_path(analysis, built, load)] if built.capacity > 0 else []),
    ]
    return Chapter(Text("Nonlinear analysis", "Геометрически нелинейный расчёт"), items)


def _direction(variant: Variant) -> Iterator[Step]:
    if variant.angle is not None:
        label = Text("Worst direction of the bow, in degrees", "Наихудшее направление погиби, в градусах")
        yield Step(label, Term("θ", np.degrees(variant.angle).round()))


def _weights(values: Values, variant: Variant) -> Iterator[Item]:
    """The self-weight for each metre of the arch, or of a column and of the girder."""
    yield _WEIGHT_FIRST
    labels = [Text("Self-weight of the arch", "Собственный вес арки")]
    if isinstance(variant.shape, Frame):
        labels = [
            Text("Self-weight of a column", "Собственный вес стойки"),
            Text("Self-weight of the girder", "Собственный вес ригеля"),
        ]
    density, gravity = Term("ρ", values["material.density"], dim.DENSITY), Term("g", dim.GRAVITY, dim.ACCELERATION)
    for number, (label, segment) in enumerate(zip(labels, variant.segments, strict=False), 1):
        area = Term(f"A_{number}", segment.section.solid_area, dim.AREA)
        weight = Term(f"w_{number}", variant.shape.unit_weight * segment.section.solid_area, dim.LINE_LOAD)
        yield Step(label, weight, f"ρ g A_{number}", [density, gravity, area])


def _worst_section(built: AsBuilt, variant: Variant) -> Iterator[Step]:
    place = _worst_place(built)
    segment = variant.segments[place[1]]
    axial, moment = (
        Term("N", abs(built.state.axial[place]), dim.FORCE),
        Term("M", abs(built.state.moment[place]), dim.MOMENT),
    )
    strain = Term("ε", surface_strain(built.loading.criteria, built.state)[place] * segment.yield_strain)
    terms = [axial, moment, *chapters.stiffnesses(segment.section), Term("h", segment.section.depth, dim.LENGTH)]
    yield Step(Text("Axial force at the worst section", "Продольная сила в опасном сечении"), axial)
    yield Step(Text("Moment at the worst section", "Момент в опасном сечении"), moment)
    yield Step(Text("Strain of its surface", "Деформация его крайнего волокна"), strain, "N / EA + M h / (2 EI)", terms)


def _worst_place(built: AsBuilt) -> tuple[int, ...]:
    strains = surface_strain(built.loading.criteria, built.state)
    return tuple(map(int, np.unravel_index(strains.argmax(), strains.shape)))


def _out_of_plane(analysis: PorousAnalysis, built: AsBuilt, variant: Variant) -> Iterator[Step]:
    segment, state = variant.segments[0], built.state
    if analysis.member.lateral is not None:
        euler = chapters.lateral_force(analysis.section, segment.unbraced)
        yield euler
    if built.event.item() == Event.BOW:
        strains = surface_strain(built.loading.criteria, state).max(axis=2)[0]
        place = int(
            bow_ratio(
                strains, -state.axial[0].min(axis=1) / euler.result.value, built.loading.criteria.bow_strain[0]
            ).argmax()
        )
        bow, force = (
            Term("e_y", segment.bow * segment.unbraced, dim.LENGTH),
            Term("N", -state.axial[0, place].min(), dim.FORCE),
        )
        terms = [
            Term("ε_p", strains[place] * segment.yield_strain),
            force,
            bow,
            euler.result,
            chapters.stiffnesses(segment.section)[0],
            Term("b", segment.section.width, dim.LENGTH),
        ]
        label = Text(
            "Strain of a corner with the bow, which reaches yield", "Деформация угла сечения с погибью, равная ε_y"
        )
        yield Step(
            label,
            Term("ε", segment.yield_strain),
            "ε_p + 6 N e_y / (EA b (1 − N / N_{lat}))",
            terms,
            source=Text("Perry and Robertson", "Перри — Робертсон"),
        )
    if isinstance(variant.shape, Frame) and np.isfinite(allowed := variant.segments[1].tipping_moment):
        yield Step(
            Text("Moment in the girder", "Момент в ригеле"), Term("M_2", np.abs(state.moment[0, 1]).max(), dim.MOMENT)
        )
        yield Step(
            Text("Allowed against tipping, with a margin of 2", "Допускаемый по устойчивости, с запасом 2"),
            Term("M_{lim}", allowed, dim.MOMENT),
        )


def _shape(built: AsBuilt, variant: Variant) -> Drawing:
    shape, state = variant.shape, built.state
    initial, shifts = shape.axis(STATIONS)[0][0], (state.shift_x + 1j * state.shift_y)[0]
    size = max(np.ptp(initial.real), np.ptp(initial.imag))
    times = max(1.0, float(f"{0.06 * size / np.abs(shifts).max():.1g}"))
    moved, span, frame = initial + times * shifts, shape.span.item(), isinstance(shape, Frame)
    worst = moved[_worst_place(built)[1:]]
    shapes: list[Shape] = [
        Line(np.column_stack([initial.real.ravel(), initial.imag.ravel()]), "guide"),
        Line(np.column_stack([moved.real.ravel(), moved.imag.ravel()]), "result"),
        Circle((worst.real, worst.imag), size / 45, "limit"),
        Measure((0, 0), (span, 0), "below", dim.SPAN, tier=3),
    ]
    for x, side in ((0.0, "left"), (span, "right")):
        ground: Any = side if shape.fixed and not frame else "below"
        shapes.append(Support((x, 0), "fixed" if shape.fixed else "pinned", ground))
    if isinstance(shape, Frame):
        for top in (moved[0, -1], moved[2, 0]):
            tail = top - size / 5 * (shape.horizontal.item() - 1j) / np.hypot(shape.horizontal.item(), 1)
            shapes += [Arrow((tail.real, tail.imag), (top.real, top.imag)), Label((tail.real, tail.imag), Text("q"))]
        shapes += [] if shape.sway else [Support((span, shape.height.item()), "roller", "right")]
    else:
        base = max(initial.imag.max(), moved.imag.max()) + span / 50
        heights = [base + span / 25 * (1 + sign * shape.uneven.item()) for sign in (1, -1)]
        shapes += [
            Arrow((x, heights[x > span / 2]), (x, base))
            for x in np.linspace(0, span, 12).tolist()
            if heights[x > span / 2] > base
        ]
        shapes += [
            Line([(0, heights[0]), (span / 2, heights[0]), (span / 2, heights[1]), (span, heights[1])], "load"),
            Label((span / 4, heights[0]), Text("q")),
        ]
    title = Text(
        "Deformed shape at the capacity, × {times}, and the worst section",
        "Деформированная схема в предельном состоянии, × {times}, и опасное сечение",
    )
    return Drawing(title.format(times=dim.NUMBER.text(times)), shapes, name="deformed_shape")


def _load_path(analysis: PorousAnalysis, built: AsBuilt, load: Dimension) -> Chart:
    states: list[State] = []
    follow(built.loading, event_ratios, _PATH_STEP, states)
    points = [*(deformed(built.loading.chain, state) for state in states), built.state]
    # Where the member moves furthest across its axis.
    shifts = np.array(
        [point.shift_x if isinstance(analysis.member, FrameAnalysis) else point.shift_y for point in points]
    ).reshape(len(points), -1)
    moved, loads = np.abs(shifts[:, np.abs(shifts[-1]).argmax()]), np.concatenate([point.load for point in points])
    return path_chart(
        Text("Largest displacement", "Наибольшее перемещение"),
        moved,
        loads,
        load,
        analysis.reliability,
        Text("capacity", "несущая способность"),
    )
