"""What to build: the elevation, the schedule of strips and wraps, and the bill by true lengths."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Cell, Chapter, Grid, Term
from leanstruct.core.dimensions import COUNT, LENGTH, MONEY, SPAN, SURFACE, VOLUME
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.objectives.composite import VOLUME_RESPONSE
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.laying.layout import Layout
from leanstruct.problems.concrete.beam.responses import is_priced
from leanstruct.problems.concrete.beam.sheet.drawings import elevation
from leanstruct.problems.concrete.beam.sheet.pieces import WrapRun, axes_of, clamps_of, strips_of, wraps_of
from leanstruct.problems.concrete.inputs import SCHEMES
from leanstruct.problems.concrete.products.grooved import in_grooves
from leanstruct.problems.concrete.reading import product_title
from leanstruct.problems.section import FACES

_PRODUCT, _LAYERS = Text("Product", "Материал"), Text("Layers", "Слоёв")
_FROM, _TO = Text("From x", "От x"), Text("To x", "До x")
_WIDTH, _COUNT = Text("Width", "Ширина"), Text("Number", "Число")


def order_chapter(values: Values, analysis: MemberAnalysis) -> Iterator[Chapter]:
    layout = analysis.layout
    grids = [*_strips(values, analysis), *_wraps(layout)]
    if grids:
        title = Text("What to lay", "Схема и ведомость усиления")
        yield Chapter(title, [elevation(values, layout), *grids, _bill(values, layout)])


def _strips(values: Values, analysis: MemberAnalysis) -> Iterator[Grid]:
    zones = list(strips_of(analysis.layout))
    spaced = any(strips.spacing for strips in zones)
    rows: list[list[Cell]] = [
        [
            strips.zone.label,
            FACES["top" if strips.zone.top else "bottom"],
            product_title(strips.product),
            Term("", number, COUNT),
            Term("", strips.spacing, LENGTH) if strips.spacing else Term("", strips.count, COUNT),
            Term("", strips.width, LENGTH),
            *(Term("", x, SPAN) for x in (start, end, end - start)),
            *([] if spaced else [_axes(values, analysis, strips.zone)]),
        ]
        for strips in zones
        for number, (start, end) in enumerate(strips.layers, 1)
    ]
    header = [Text("Zone", "Участок"), Text("Face", "Грань"), _PRODUCT, Text("Layer", "Слой")]
    header += [
        Text("Spacing", "Шаг") if spaced else Text("Strips", "Полос"),
        _WIDTH,
        _FROM,
        _TO,
        Text("Length", "Длина"),
        *([] if spaced else [Text("Axes, from the centre line", "Оси, от оси балки")]),
    ]
    if rows:
        yield Grid(Text("Strips, with layer 1 on the concrete", "Полосы; слой 1 — на бетоне"), header, rows)


def _axes(values: Values, analysis: MemberAnalysis, zone: Zone) -> Cell:
    return tuple(Term("", round(axis, 4) + 0.0, LENGTH) for axis in axes_of(values, analysis, zone))


def _wraps(layout: Layout) -> Iterator[Grid]:
    def kind(run: WrapRun) -> Text:
        if run.clamps:
            return Text("Clamp, {zone}", "Обжимной хомут, {zone}").format(zone=run.clamps.label.lowered())
        return SCHEMES[run.scheme].capitalized()

    rows: list[list[Text | Term]] = [
        [
            kind(run),
            product_title(run.product),
            *(Term("", number, COUNT) for number in (run.count, run.layers)),
            Term("", run.width, LENGTH),
            Term("", run.spacing, LENGTH) if run.count > 1 else Text("—"),
            *(Term("", x, SPAN) for x in (run.start, run.end, run.cut_length)),
        ]
        for run in sorted((*wraps_of(layout), *clamps_of(layout)), key=lambda run: run.start)
    ]
    header = [
        Text(""),
        _PRODUCT,
        _COUNT,
        _LAYERS,
        _WIDTH,
        Text("Spacing", "Шаг"),
        _FROM,
        _TO,
        Text("Cut length", "Длина заготовки"),
    ]
    if rows:
        yield Grid(Text("Wraps and clamps", "Хомуты из композита"), header, rows)


def _bill(values: Values, layout: Layout) -> Grid:
    totals: dict[Text, Array] = {}
    for product, used in layout.bill():
        if used.surface.item() > 0:
            line = np.r_[
                used.surface * (not in_grooves(product)),
                used.length,
                used.volume,
                0.0 if used.cost is None else used.cost,
            ]
            totals[product_title(product)] = totals.get(product_title(product), 0.0) + line
    lines = [*totals.items(), *([(Text("Total", "Итого"), sum(totals.values(), ZERO))] if len(totals) > 1 else [])]
    columns = [(Text("Area of one layer", "Площадь в один слой"), SURFACE), (Text("Length", "Длина"), SPAN)]
    columns += [(VOLUME_RESPONSE.label, VOLUME)]
    columns += [(Text("Cost, with labour", "Стоимость с наклейкой"), MONEY)] if is_priced(values) else []
    rows: list[list[Text | Term]] = [
        [
            name,
            *(
                Term("", amount, kind) if amount else Text("—")
                for amount, (_, kind) in zip(line, columns, strict=False)
            ),
        ]
        for name, line in lines
    ]
    title = Text("Bill of materials, without laps and waste", "Расход материалов без нахлёстов и отходов")
    return Grid(title, [_PRODUCT, *(label for label, _ in columns)], rows, totals=len(lines) - len(totals))
