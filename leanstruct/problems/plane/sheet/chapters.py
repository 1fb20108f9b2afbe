"""The calculation sheet: the structure and its sections, the linear analysis, and the modes."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Calculation, Cell, Chapter, Grid, Item, Step, Term
from leanstruct.core.figures import Drawing
from leanstruct.mechanics.plane.modes import Modes
from leanstruct.mechanics.plane.statics import reactions
from leanstruct.problems.plane.analysis import PlaneAnalysis
from leanstruct.problems.plane.inputs import SELF_WEIGHT
from leanstruct.problems.plane.reading import combination_names, is_linear
from leanstruct.problems.plane.responses import BUCKLING, FREQUENCIES, RESPONSES, respond
from leanstruct.problems.plane.sections import Bar, Rectangle
from leanstruct.problems.plane.sheet import drawings
from leanstruct.problems.plane.sheet.capacity import capacity_chapter, in_combination
from leanstruct.problems.plane.sheet.drawings import Skeleton
from leanstruct.problems.porous.sheet.chapters import (
    ASSUMPTIONS,
    MODULUS_FORMULAS,
    NOT_CHECKED,
    POROSITY_FORMULAS,
    stiffnesses,
)
from leanstruct.problems.porous.sheet.drawings import section_drawing

MOST_DRAWN = 4
"""The most combinations, and the most sections, that get drawings of their own."""
_LABELS = {response.name: response.label for response in RESPONSES}
_MEMBERS = Text(
    "The members are Timoshenko beams along their elastic centroids, the joints are points, and the "
    "loads keep their direction.",
    "Стержни — балки Тимошенко с осями по упругим центрам сечений; узлы точечные; нагрузки сохраняют направление.",
)
_LINEAR = Text("The analysis is linear, and the structure perfect.", "Расчёт линейный, конструкция идеальна.")
_BARS = Text(
    "Bending and buckling of the members that have an area alone",
    "Изгиб и устойчивость стержней, заданных одной площадью",
)
_WEIGHT = Text("Self-weight, unless it is part of the given load", "Собственный вес, если он не включён в нагрузку")
_OUT_OF_PLANE = Text(
    "Movement of the nodes out of the plane, and the response to dynamic loads",
    "Смещение узлов из плоскости и реакция на динамические нагрузки",
)


def calculation(analysis: PlaneAnalysis) -> Calculation:
    values, skeleton = analysis.values, Skeleton.of(analysis.values)
    assumptions = [*ASSUMPTIONS[: 2 + ("load" in values)], _MEMBERS, *[_LINEAR] * is_linear(values)]
    not_checked = [_BARS] * (not analysis.scheme.topology.bends.all())
    not_checked += [_WEIGHT] * (not values.flag(f"structure.{SELF_WEIGHT}"))
    combinations = dict.fromkeys([analysis.governing.item(), *range(len(analysis.linear))])
    loads = [drawings.structure_drawing(analysis, number, True) for number in sorted(list(combinations)[:MOST_DRAWN])]
    chapters = [
        Chapter(Text("Structure and loads", "Схема и нагрузки"), loads),
        Chapter(Text("Sections", "Сечения"), list(_sections(analysis))),
        Chapter(Text("Linear analysis", "Линейный расчёт"), list(_linear(analysis, skeleton))),
        Chapter(Text("Buckling and vibration", "Устойчивость и колебания"), list(_modes(analysis, skeleton))),
        capacity_chapter(analysis, skeleton),
        Chapter(Text("Material", "Расход материала"), [_masses(analysis)]),
    ]
    return Calculation(assumptions, [*not_checked, _OUT_OF_PLANE, *NOT_CHECKED], [c for c in chapters if c.items])


def analysis_drawings(analysis: PlaneAnalysis) -> list[Drawing]:
    """The sheet's drawings of the utilisations, the deflected shape, the forces and the first modes."""
    skeleton = Skeleton.of(analysis.values)
    items = [*_linear(analysis, skeleton), *_modes(analysis, skeleton)]
    shown = [item for item in items if isinstance(item, Drawing) and not item.name.endswith(("2", "3"))]
    return [drawings.utilization_drawing(skeleton, analysis.utilizations.max(axis=0)[:, 0]), *shown]


def _sections(analysis: PlaneAnalysis) -> Iterator[Item]:
    sections = analysis.sections
    if sections.rectangles:
        yield Text(
            "z runs from −1 at the bottom of a section to 1 at its top, and s = |z|. The elastic centroid is at "
            "z_c = ∫ E z dz / ∫ E dz. EA = b h ∫ E dz / 2, EI = b h^3 ∫ E (z − z_c)^2 dz / 8, and in shear "
            "S = EI^2 / ∫ Q^2 / (G b) dy.",
            "Координата z меняется от −1 у низа сечения до 1 у верха, s = |z|. Упругий центр находится при "
            "z_c = ∫ E z dz / ∫ E dz. EA = b h ∫ E dz / 2, EI = b h^3 ∫ E (z − z_c)^2 dz / 8, сдвиговая жёсткость "
            "S = EI^2 / ∫ Q^2 / (G b) dy.",
        )
        yield from dict.fromkeys(map(_laws, sections.rectangles))
        header = [Text("Section", "Сечение"), *map(Text, ("b", "h", "P_m", "z_c", "EA", "EI", "S", "ε_y"))]
        yield Grid(
            Text("Porous rectangles", "Пористые сечения"),
            header,
            [row for own in sections.rectangles for row in _rectangle(own)],
        )
    bars = [section for section in sections.each if isinstance(section, Bar)]
    if bars:
        rows: list[list[Cell]] = [
            [
                Text(bar.name),
                Term("A", bar.area, dim.AREA),
                Term("EA", bar.area * bar.material.modulus, dim.AXIAL_STIFFNESS),
                Term("N_y", bar.area * bar.material.given["yield_strength"], dim.FORCE),
            ]
            for bar in bars
        ]
        yield Grid(Text("Bars", "Условные стержни"), [Text("Section", "Сечение"), *map(Text, ("A", "EA", "N_y"))], rows)
    for section in sections.rectangles[:MOST_DRAWN]:
        width, depth = section.sizes(np.array([0.5]))
        title = (
            Text("Section {name}, at the middle", "Сечение {name} в середине")
            if section.varies
            else Text("Section {name}", "Сечение {name}")
        )
        yield Drawing(title.format(name=section.name), section_drawing(width, depth, *section.halves(0.5)).shapes)
    yield from drawings.depth_profiles(sections)
    yield from drawings.lengthwise_charts(sections)


def _laws(section: Rectangle) -> Text:
    law = POROSITY_FORMULAS[section.given.option("porosity.law")] if "porosity" in section.given else "P = 0"
    modulus = MODULUS_FORMULAS[section.material.given.option("name")]
    return Text("Section {name}: {law}; {modulus}.", "Сечение {name}: {law}; {modulus}.").format(
        name=section.name, law=law, modulus=modulus
    )


def _rectangle(section: Rectangle) -> Iterator[list[Cell]]:
    """A row for each step along a member."""
    for step in range(section.steps + 1):
        found = section.at(np.array([step / max(section.steps, 1)]))
        yield [
            Text(f"{section.name}, {step}/{section.steps}" if section.varies else section.name),
            Term("b", found.width, dim.LENGTH),
            Term("h", found.depth, dim.LENGTH),
            Term("P_m", found.averages.porosity),
            Term("z_c", found.averages.centroid),
            Term("EA", found.axial_stiffness, dim.AXIAL_STIFFNESS),
            Term("EI", found.bending_stiffness, dim.BENDING_STIFFNESS),
            Term("S", found.shear_stiffness, dim.AXIAL_STIFFNESS),
            Term("ε_y", section.material.yield_strain),
        ]


def _linear(analysis: PlaneAnalysis, skeleton: Skeleton) -> Iterator[Item]:
    number, stations = analysis.governing.item(), analysis.members.grid.stations
    state, name = analysis.linear[number], combination_names(analysis.values)[number]
    if np.isinf(analysis.capacity.item()):
        return
    title = in_combination(Text("Deflected shape, enlarged", "Деформированная схема, увеличено"), name)
    yield drawings.displaced(skeleton, stations, state.station_shifts[..., 0], title, "deflected", measured=True)
    moments, axial = state.station_moments[..., 0], state.station_axial[..., 0]
    scale = max(np.abs(axial).max(), np.abs(moments).max() / skeleton.size)
    if np.abs(moments).max() > 1e-9 * scale * skeleton.size:
        title = Text("Bending moments, on the side in tension", "Изгибающие моменты со стороны растянутых волокон")
        yield drawings.diagram(skeleton, stations, moments, dim.MOMENT, in_combination(title, name), "moments")
    if np.abs(axial).max() > 1e-9 * scale:
        title = Text("Axial forces: orange is compression", "Продольные силы: оранжевым показано сжатие")
        yield drawings.diagram(skeleton, stations, axial, dim.FORCE, in_combination(title, name), "axial")
    yield _reactions(analysis, scale, skeleton.size)
    yield from _greatest_strain(analysis)
    found = respond(analysis, ["deflection"])
    yield Step(_LABELS["deflection"], Term("|u_y|_{max}", found["deflection"], dim.LENGTH))
    yield Step(_LABELS["sway"], Term("|u_x|_{max}", found["sway"], dim.LENGTH))


def _greatest_strain(analysis: PlaneAnalysis) -> Iterator[Item]:
    """The one place that a checker should follow by hand."""
    state, scheme = analysis.linear[analysis.governing.item()], analysis.scheme
    shape = len(state.members.grid.stations), len(scheme.members), 1
    axial, moment = (np.broadcast_to(part, shape) for part in (state.station_axial, state.station_moments))
    strains = np.array(analysis.strength.face_strains(axial, moment))[..., 0]
    face, station, member = map(int, np.unravel_index(np.abs(strains).round(9).argmax(), strains.shape))
    section, share = analysis.sections.each[scheme.section_numbers[member]], state.members.grid.stations[station, None]
    yield Text(
        'The greatest strain is in the member "{name}", {distance} from its start.',
        "Наибольшая деформация возникает в стержне «{name}» на расстоянии {distance} от его начала.",
    ).format(
        name=scheme.members[member].name,
        distance=dim.SPAN.text((share * state.members.length[member]).item(), analysis.values.system),
    )
    material = section.material
    force, limit = Term("N", axial[station, member], dim.FORCE), Term("ε_y", material.yield_strain)
    strength, solid = (
        Term("σ_y", material.given["yield_strength"], dim.STRESS),
        Term("E(0)", material.modulus, dim.MODULUS),
    )
    yield Step(Text("Yield strain", "Деформация текучести"), limit, "σ_y / E(0)", [strength, solid])
    label, strain = Text("Strain", "Деформация"), Term("ε", strains[face, station, member] * material.yield_strain)
    if isinstance(section, Bar):
        yield Step(label, strain, "N / (E(0) A)", [force, solid, Term("A", section.area, dim.AREA)])
        return
    found = section.at(share)
    stretching, bending = stiffnesses(found)
    height = Term("y", found.depth / 2 * (1 - 2 * face - found.averages.centroid), dim.LENGTH)
    yield Step(Text("Height of that face above the elastic centroid", "Координата грани от упругого центра"), height)
    terms = [force, stretching, Term("M", moment[station, member], dim.MOMENT), height, bending]
    yield Step(label, strain, "N / EA − M y / EI", terms)


def _reactions(analysis: PlaneAnalysis, scale: float, size: float) -> Grid:
    """`scale` is a typical force in N, and `size` a length in m. What is far below them is rounding."""
    names, rows = combination_names(analysis.values), list[list[Cell]]()
    for name, state, loads in zip(names, analysis.linear, analysis.loads, strict=True):
        forces, moments = (part[:, 0] for part in reactions(state, loads))
        for number in np.flatnonzero(analysis.scheme.topology.held.any(axis=0)).tolist():
            parts = np.array([forces[number].real, forces[number].imag, moments[number]])
            parts[np.abs(parts) < 1e-8 * scale * np.array([1, 1, size])] = 0.0
            terms = map(Term, ("R_x", "R_y", "M"), parts.tolist(), (dim.FORCE, dim.FORCE, dim.MOMENT))
            rows.append([*[Text(name)] * bool(name), Text(analysis.scheme.nodes[number].name), *terms])
    header = [
        *[Text("Combination", "Сочетание")] * bool(names[0]),
        Text("Node", "Узел"),
        *map(Text, ("R_x", "R_y", "M")),
    ]
    return Grid(Text("Reactions of the supports", "Опорные реакции"), header, rows)


def _modes(analysis: PlaneAnalysis, skeleton: Skeleton) -> Iterator[Item]:
    factors = analysis.buckling_factors[:, 0]
    if np.isfinite(factors[0]):
        yield Text(
            "A buckling factor is a positive λ of (K − λ K_G) φ = 0, with the axial forces of the linear analysis.",
            "Коэффициент запаса устойчивости — положительное λ уравнения (K − λ K_G) φ = 0 "
            "при продольных силах из линейного расчёта.",
        )
    for mode in np.flatnonzero(np.isfinite(factors)).tolist():
        yield Step(_LABELS[BUCKLING[mode]], Term(f"λ_{mode + 1}", factors[mode]))
    frequencies = analysis.vibration.values[:, 0]
    for mode in np.flatnonzero(np.isfinite(frequencies)).tolist():
        yield Step(_LABELS[FREQUENCIES[mode]], Term(f"f_{mode + 1}", frequencies[mode], dim.FREQUENCY))
    number = int(np.argmin([modes.values[0, 0] for modes in analysis.buckling]))
    title = Text("Buckling mode {mode}: λ = {value}", "Форма потери устойчивости {mode}: λ = {value}")
    yield from _shapes(
        analysis, skeleton, analysis.buckling[number], title, "buckling", combination_names(analysis.values)[number]
    )
    yield from _shapes(
        analysis,
        skeleton,
        analysis.vibration,
        Text("Mode of vibration {mode}: {value} Hz", "Форма колебаний {mode}: {value} Гц"),
        "vibration",
    )


def _shapes(
    analysis: PlaneAnalysis, skeleton: Skeleton, modes: Modes, title: Text, name: str, combination: str = ""
) -> Iterator[Drawing]:
    members = analysis.members
    for mode in np.flatnonzero(np.isfinite(modes.values[:, 0])).tolist():
        shifts, own = (
            members.station_shifts(modes.shapes[mode])[..., 0],
            in_combination(title.format(mode=mode + 1, value=dim.NUMBER.text(modes.values[mode, 0])), combination),
        )
        yield drawings.displaced(skeleton, members.grid.stations, shifts, own, f"{name} {mode + 1}")


def _masses(analysis: PlaneAnalysis) -> Grid:
    scheme = analysis.scheme
    columns = [np.ones(len(scheme.members)), analysis.members.length[:, 0], analysis.masses[:, 0]]
    table = np.column_stack([np.bincount(scheme.section_numbers, column) for column in columns])
    names = [*map(Text, scheme.sections), Text("Total", "Итого")]
    rows: list[list[Cell]] = [
        [name, *map(Term, ("n", "l", "m"), numbers, (dim.COUNT, dim.SPAN, dim.MASS))]
        for name, numbers in zip(names, np.vstack([table, table.sum(axis=0)]).tolist(), strict=True)
    ]
    header = [Text("Section", "Сечение"), Text("Members", "Стержней"), Text("Length", "Длина"), Text("Mass", "Масса")]
    return Grid(Text("Mass by section", "Масса по сечениям"), header, rows, totals=1)
