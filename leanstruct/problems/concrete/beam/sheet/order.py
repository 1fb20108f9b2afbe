"""What to build: the elevation, the schedule of strips and wraps, and the bill by true lengths."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Chapter, Grid, Term
from leanstruct.core.dimensions import COUNT, LENGTH, MONEY, SPAN, SURFACE, VOLUME
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.objectives.composite import VOLUME_RESPONSE
from leanstruct.problems.concrete.beam.laying.layout import Layout
from leanstruct.problems.concrete.beam.responses import is_priced
from leanstruct.problems.concrete.beam.sheet.drawings import elevation
from leanstruct.problems.concrete.beam.sheet.pieces import WrapRun, clamps_of, strips_of, wraps_of
from leanstruct.problems.concrete.inputs import SCHEMES
from leanstruct.problems.concrete.reading import product_title
from leanstruct.problems.section import FACES

_PRODUCT, _LAYERS = Text("Product", "Материал"), Text("Layers", "Слоёв")
_FROM, _TO = Text("From x", "От x"), Text("To x", "До x")
_WIDTH, _COUNT = Text("Width", "Ширина"), Text("Number", "Число")


def order_chapter(values: Values, layout: Layout) -> Iterator[Chapter]:
    grids = [*_strips(layout), *_wraps(layout)]
    if grids:
        title = Text("What to lay", "Схема и ведомость усиления")
        yield Chapter(title, [elevation(values, layout), *grids, _bill(values, layout)])


def _strips(layout: Layout) -> Iterator[Grid]:
    zones = list(strips_of(layout))
    spaced = any(strips.spacing for strips in zones)
    rows: list[list[Text | Term]] = [
        [
            strips.zone.label,
            FACES["top" if strips.zone.top else "bottom"],
            product_title(strips.product),
            Term("", number, COUNT),
            Term("", strips.spacing, LENGTH) if strips.spacing else Term("", strips.count, COUNT),
            Term("", strips.width, LENGTH),
            *(Term("", x, SPAN) for x in (start, end, end - start)),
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
    ]
    if rows:
        yield Grid(Text("Strips, with layer 1 on the concrete", "Полосы; слой 1 — на бетоне"), header, rows)


def _wraps(layout: Layout) -> Iterator[Grid]:
    def kind(run: WrapRun) -> Text:
        if run.clamps or not layout.wraps:
            return Text("Clamp", "Обжимной хомут")
        return SCHEMES[layout.wraps.scheme].capitalized()

    rows: list[list[Text | Term]] = [
        [
            kind(run),
            product_title(run.product),
            *(Term("", number, COUNT) for number in (run.count, run.layers)),
            Term("", run.width, LENGTH),
            Term("", run.positions[1] - run.positions[0], LENGTH) if run.count > 1 else Text("—"),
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
            line = np.r_[used.surface, used.volume, 0.0 if used.cost is None else used.cost]
            totals[product_title(product)] = totals.get(product_title(product), 0.0) + line
    lines = [*totals.items(), *([(Text("Total", "Итого"), sum(totals.values(), ZERO))] if len(totals) > 1 else [])]
    columns = [(Text("Area of one layer", "Площадь в один слой"), SURFACE), (VOLUME_RESPONSE.label, VOLUME)]
    columns += [(Text("Cost, with labour", "Стоимость с наклейкой"), MONEY)] if is_priced(values) else []
    rows: list[list[Text | Term]] = [
        [name, *(Term("", amount, kind) for amount, (_, kind) in zip(line, columns, strict=False))]
        for name, line in lines
    ]
    title = Text("Bill of materials, without laps and waste", "Расход материалов без нахлёстов и отходов")
    return Grid(title, [_PRODUCT, *(label for label, _ in columns)], rows, totals=len(lines) - len(totals))
