"""The works of a beam: every strip, wrap and clamp with its mark, in elevation, on each face and in section."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from leanstruct.core import Text, Values
from leanstruct.core.dimensions import LENGTH
from leanstruct.core.figures import Callout, Drawing, Label, Line, Measure, Polygon, Shape
from leanstruct.core.works import Works
from leanstruct.mechanics.outline import Outline
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.given.obstacles import column_width, read_obstacles
from leanstruct.problems.concrete.beam.given.reading import read_bearings, read_length
from leanstruct.problems.concrete.beam.sheet.drawings import bare_beam
from leanstruct.problems.concrete.beam.sheet.pieces import StripStack, WrapRun, axes_of, clamps_of, strips_of, wraps_of
from leanstruct.problems.concrete.works.section import FACE_TITLES, MOST_WRAPS
from leanstruct.problems.concrete.works.shapes import (
    MOST_STRIPS,
    Side,
    bare_section,
    box,
    chain,
    strips_in_section,
    wrap_in_section,
)
from leanstruct.problems.concrete.works.takeoff import Takeoff
from leanstruct.problems.section import read_outline

MOST_SECTIONS, MOST_TIERS = 8, 4
_X = Text(
    "x runs from the left end. Layer 1 lies on the concrete.", "Координата x — от левого конца. Слой 1 — на бетоне."
)
_OVER_STRIPS = Text("Lay wraps and clamps over the strips.", "Хомуты наклеивать поверх полос.")
_SLAB = Text(
    "The numbers are for a strip of the slab {width} wide.", "Число заготовок дано на полосу плиты шириной {width}."
)
_INCLINED = Text(
    "The wraps stand at {angle:g}° to the axis, across the inclined cracks. They are dimensioned at half their height.",
    "Хомуты наклонены к оси под углом {angle:g}°, поперёк наклонных трещин. Размеры даны по середине их высоты.",
)


@dataclass(frozen=True)
class _Stack:
    strips: StripStack
    marks: Sequence[int]
    axes: Sequence[float]

    @property
    def top(self) -> bool:
        return self.strips.zone.top


@dataclass(frozen=True)
class _Run:
    wraps: WrapRun
    mark: int

    @property
    def from_top(self) -> bool:
        return bool(self.wraps.clamps and self.wraps.clamps.top and self.wraps.scheme != "full")

    @property
    def layer(self) -> str:
        return "CLAMPS" if self.wraps.clamps else "WRAPS"

    @property
    def shade(self) -> float:
        return 0.75 if self.wraps.clamps else 0.35


def beam_works(values: Values, analysis: MemberAnalysis) -> Works:
    takeoff, layout = Takeoff(values), analysis.layout
    supports = [bearing.support.position.item() for bearing in read_bearings(values)]
    stacks = [
        _Stack(
            own, takeoff.strips(own.composite, own.zone.label, list(own.layers)), axes_of(values, analysis, own.zone)
        )
        for own in strips_of(layout)
    ]
    runs = []
    for own in sorted((*wraps_of(layout), *clamps_of(layout)), key=lambda run: (bool(run.clamps), run.start)):
        place, size = own.clamps.label if own.clamps else _bay(own, supports), (own.width, own.cut_length)
        laid = own.count, own.layers, own.spacing if own.count > 1 else None, (own.start, own.end)
        runs.append(_Run(own, takeoff.wraps(own.product, own.scheme, place, size, *laid, clamp=bool(own.clamps))))
    views = _Views(values, read_outline(values), read_length(values).item(), sorted(supports), stacks, runs)
    notes = [_X, *([_OVER_STRIPS] if runs and stacks else [])]
    width = LENGTH.text(values["section.width"].item(), values.system)
    basis = _SLAB.format(width=width) if values.flag("beam.slab") else None
    notes += [basis] if basis else []
    if any(run.wraps.footprint > 1.001 * run.wraps.width for run in runs):
        notes.append(_INCLINED.format(angle=round(values["wraps.angle"].item())))
    return replace(takeoff.works(views.all(), notes), basis=basis)


def _bay(run: WrapRun, supports: Sequence[float]) -> Text:
    passed = sum(x <= run.start + 1e-9 for x in supports)
    if 0 < passed < len(supports):
        return Text("Span {number}", "Пролёт {number}").format(number=passed)
    return Text("Overhang", "Консоль")


@dataclass(frozen=True)
class _Views:
    values: Values
    outline: Outline
    length: float
    supports: Sequence[float]
    stacks: Sequence[_Stack]
    runs: Sequence[_Run]

    def all(self) -> list[Drawing]:
        """A face that nothing is laid on has no view."""
        cuts = self._cuts()
        faces = [self._face(top) for top in (False, True) if any(stack.top == top for stack in self.stacks)]
        return [self._elevation(cuts), *faces, *(self._section(number, x) for number, x in enumerate(cuts, 1))]

    def _shown_at(self, x: float) -> tuple[list[_Stack], list[_Run]]:
        stacks = [own for own in self.stacks if own.strips.layers[0][0] <= x <= own.strips.layers[0][1]]
        runs = [own for own in self.runs if any(0 <= x - left <= own.wraps.footprint for left in own.wraps.positions)]
        return stacks, runs

    def _cuts(self) -> list[float]:
        """Return the places of as few sections as show each arrangement of strips and each shape of wrap."""

        def shown(x: float) -> set[object]:
            stacks, runs = self._shown_at(x)
            if len({own.top for own in stacks}) < len(stacks):
                return set()  # a lap, where the strips of two zones would hide each other
            across = {(own.top, len(own.marks), own.strips.width, tuple(own.axes)) for own in stacks}
            return across | {(own.from_top, own.wraps.scheme, own.wraps.height) for own in runs}

        places = [own.wraps.start + own.wraps.footprint / 2 for own in self.runs]
        places += [0.6 * own.strips.layers[-1][0] + 0.4 * own.strips.layers[-1][1] for own in self.stacks]
        seen: set[object] = set()
        cuts = []
        for own, x in sorted(((shown(x), x) for x in places), key=lambda pair: (-len(pair[0]), pair[1])):
            cuts += [x] if own - seen else []
            seen |= own
        return sorted(cuts[:MOST_SECTIONS])

    def _elevation(self, cuts: Sequence[float]) -> Drawing:
        depth, thickness = self.outline.depth.item(), self.length / 400
        shapes = bare_beam(self.values, measured=False)
        for run in self.runs:
            own, low = run.wraps, depth - run.wraps.height if run.from_top else 0.0
            shapes += [self._wrap(run, left, low) for left in own.positions[:MOST_WRAPS]]
            at = own.positions[own.count // 2] + own.footprint / 2, low + (0.8 if run.from_top else 0.3) * own.height
            shapes.append(Callout(at, str(run.mark), clear=depth - at[1]))
        for stack in self.stacks:
            face, outwards = (depth, thickness) if stack.top else (0.0, -thickness)
            for number, (start, end) in enumerate(dict.fromkeys(stack.strips.layers)):
                shapes.append(
                    box(start, end, face + number * outwards, face + (number + 1) * outwards, "composite", 1, "STRIPS")
                )
        for number, x in enumerate(cuts, 1):
            top = depth + self.length / 25
            shapes += [Line([(x, -thickness * 4), (x, top)], "guide"), Label((x, top), Text(f"{number}–{number}"))]
        # The faces dimension the clamps, and this view the wraps.
        wraps = [run.wraps for run in self.runs if not run.wraps.clamps]
        shapes += self._run_chain(wraps, 0.0, "below")
        shapes += chain([0, *self.supports, self.length], 0.0, "below", tier=4) if wraps else ()
        return Drawing(Text("Elevation", "Вид сбоку"), shapes, large=True, name="elevation")

    def _wrap(self, run: _Run, left: float, low: float) -> Polygon:
        """The head of an inclined wrap leans towards the nearest support."""
        own = run.wraps
        lean = own.height / 2 * math.sqrt(max((own.footprint / own.width) ** 2 - 1, 0))
        lean = math.copysign(lean, min(self.supports, key=lambda x: abs(x - left)) - left)
        corners = ((-lean, 0), (own.footprint - lean, 0), (own.footprint + lean, own.height), (lean, own.height))
        return Polygon([(left + x, low + y) for x, y in corners], "composite", run.shade, layer=run.layer)

    def _run_chain(self, runs: Sequence[WrapRun], y: float, side: Side) -> Iterator[Measure]:
        """Dimension each run from the supports. One that is long enough for the figures shows its spacings too."""
        long = [own for own in runs if own.count > 2 and own.end - own.start > self.length / 7]
        spans = {(round(own.start, 6), round(own.positions[-1], 6)): own.count - 1 for own in long}
        edges = [*(x for own in runs for x in (own.start, own.end)), *(own.positions[-1] for own in long)]
        for measure in chain([0, *self.supports, self.length, *edges], y, side, tier=2):
            yield replace(measure, repeats=spans.get((measure.start[0], measure.end[0]), 1))

    def _face(self, top: bool) -> Drawing:
        half, web = (self.outline.strips[place].width.item() / 2 for place in (-1 if top else 0, 0))
        stacks = [own for own in self.stacks if own.top == top]
        shapes: list[Shape] = [box(0, self.length, -half, half, "concrete")]
        for own in read_obstacles(self.values) if top else ():
            across = {"column": column_width(self.values).item() / 2, "wall": half}.get(own.kind)
            shapes += [box(own.left.item(), own.right.item(), -across, across, "outline")] if across else []
        for stack in stacks:
            shapes += self._strips_on_face(stack, half)
        for run in (run for run in self.runs if run.wraps.scheme == "full" or run.from_top == top):
            lefts = run.wraps.positions[:MOST_WRAPS] if run.wraps.scheme != "sides" else []
            shapes += [box(x, x + run.wraps.footprint, -web, web, "composite", run.shade, run.layer) for x in lefts]
        shapes += [Line([(x, -half), (x, half + self.length / 100)], "guide") for x in self.supports]
        shapes += chain(
            [0, *self.supports, self.length, *(x for own in stacks for x in own.strips.layers[0])], -half, "below"
        )
        clamps = [run.wraps for run in self.runs if run.wraps.clamps and run.wraps.clamps.top == top]
        shapes += self._run_chain(clamps, half, "above") if clamps else ()
        return Drawing(FACE_TITLES[top], shapes, large=True, name="top" if top else "soffit")

    def _strips_on_face(self, stack: _Stack, half: float) -> Iterator[Shape]:
        width, axes, first = stack.strips.width, stack.axes[:MOST_STRIPS], stack.strips.layers[0]
        for number, ((start, end), mark) in enumerate(
            zip(dict.fromkeys(stack.strips.layers), stack.marks, strict=True)
        ):
            yield from (box(start, end, y - width / 2, y + width / 2, "composite", 0.45, "STRIPS") for y in axes)
            yield Callout((0.35 * start + 0.65 * end, axes[-1]), str(mark), clear=half - axes[-1])
            if 0 < number < MOST_TIERS:
                yield from chain([first[0], start, end], -half, "below", number + 1)

    def _section(self, number: int, x: float) -> Drawing:
        stacks, runs = self._shown_at(x)
        shapes = bare_section(self.outline, any(own.top for own in stacks), any(not own.top for own in stacks))
        for own in stacks:
            shapes += strips_in_section(self.outline, own.strips.composite, own.axes, own.marks)
        for run in runs:
            shapes += wrap_in_section(
                self.outline, run.wraps.scheme, run.wraps.height, run.mark, run.from_top, run.layer
            )
        title = Text("Section {n}–{n}", "Сечение {n}–{n}").format(n=number)
        return Drawing(title, shapes, small=True, name=f"section-{number}")
