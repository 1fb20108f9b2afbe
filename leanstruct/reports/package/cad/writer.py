"""The drawing of all the members. The model holds each at its true size, and A3 layouts show them at their scales."""

import io
import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from ezdxf.entities.text import Text as CadText
from ezdxf.lldxf.tagwriter import TagWriter

from leanstruct.core import Text
from leanstruct.core.dimensions import LENGTH, NUMBER
from leanstruct.core.figures import Point
from leanstruct.core.works import Works
from leanstruct.reports.package.cad.panels import Panel, panels_of
from leanstruct.reports.package.cad.pen import Pen, new_drawing
from leanstruct.reports.package.document import SIGNATURE, Options
from leanstruct.reports.package.entry import Entry
from leanstruct.reports.package.frame import BINDING, EDGE, HEIGHTS, POINT, WIDTH, frame_of
from leanstruct.reports.package.writer import Member, Package, Writer

PAPER = (420.0, 297.0)
MOST_LAYOUTS = 255
"""AutoCAD takes no more. Further members are in the model alone."""
_LEFT, _TOP, _RIGHT, _BOTTOM = BINDING + 2, EDGE + 12, PAPER[0] - EDGE - 2, PAPER[1] - EDGE - 2
_NOT_FOR_CONSTRUCTION = Text("{marks}. NOT FOR CONSTRUCTION", "{marks}. НЕ ДЛЯ ПРОИЗВОДСТВА РАБОТ")
_UNITS = Text("Sizes are in {unit}.", "Размеры даны в {unit}.")
_NOTHING = Text("This result has no drawing.", "Для этого результата чертежа нет.")
_LIKE = Text(
    "Number of like members: {count}. The list is for one.",
    "Число одинаковых элементов: {count}. Ведомость дана на один.",
)
Sheet = list[tuple[Panel, Point]]
"""Panels with their top left corners, in mm from that of the paper."""


class CadWriter(Writer):
    def __init__(self, options: Options, scratch: Path) -> None:
        super().__init__(options, scratch)
        self.drawing, self.sheets, self.bottom = new_drawing(options.formatter), 0, 0.0
        self.unit = 0.001 / LENGTH.unit(options.formatter.system).size
        """The length of 1 mm in the units of the drawing."""
        self._totals: list[CadText] = []

    def add(self, member: Member) -> None:
        entry, works = member.entry, member.entry.works or Works()
        notes = [words for words in (entry.outdated, entry.unfinished) if words] + [_NOTHING] * (not works.views)
        notes += [_LIKE.format(count=NUMBER.text(entry.quantity))] * bool(entry.quantity != 1 and works.pieces)
        notes += [_UNITS.format(unit=self.options.formatter.unit(LENGTH))] * bool(works.views)
        panels = panels_of(works, notes, self.options.formatter)
        size = self.unit * max(panel.scale for panel in panels)
        for sheet in _sheets(panels):
            self.sheets += 1
            model = Pen(self.drawing.modelspace(), (0.0, self.bottom), size)
            self._heading(entry, model)
            pens = [Pen(model.layout, model.at((x, -y)), self.unit * panel.scale) for panel, (x, y) in sheet]
            for (panel, _), pen in zip(sheet, pens, strict=True):
                panel.draw(pen)
            if self.sheets == 1:
                self.drawing.set_modelspace_vport(PAPER[1] * size, model.at((PAPER[0] / 2, -PAPER[1] / 2)))
            if self.sheets <= MOST_LAYOUTS:
                self._layout(entry, sheet, pens)
            self.bottom -= (PAPER[1] + 20) * size
        self._spool_model()

    def finish(self, package: Package, file: Path) -> None:
        """Write the drawing, with what was spooled at the ends of its table of blocks, its blocks and its entities."""
        for text in self._totals:
            text.dxf.text = str(self.sheets)
        self.drawing.layouts.delete("Layout1")
        stream = io.StringIO()
        self.drawing.write(stream)
        rest = stream.getvalue()
        with file.open("wb") as out:
            out.write(f"999\n{SIGNATURE}\n".encode())
            for name, end in (("BLOCK_RECORD", "ENDTAB"), ("BLOCKS", "ENDSEC"), ("ENTITIES", "ENDSEC")):
                opening = "TABLE" if end == "ENDTAB" else "SECTION"
                place = rest.index(f"\n  0\n{end}\n", rest.index(f"\n  0\n{opening}\n  2\n{name}\n")) + 1
                out.write(rest[:place].encode(errors="replace"))
                with self.spooled(name).open("rb") as spooled:
                    shutil.copyfileobj(spooled, out)
                rest = rest[place:]
            out.write(rest.encode(errors="replace"))

    def _spool_model(self) -> None:
        """Move the entities of the model, and the blocks of their dimensions, out of memory."""
        model, streams = (
            self.drawing.modelspace(),
            {name: io.StringIO() for name in ("BLOCK_RECORD", "BLOCKS", "ENTITIES")},
        )
        records, blocks, entities = (TagWriter(own, self.drawing.dxfversion) for own in streams.values())
        for entity in model:
            entity.export_dxf(entities)
        for name in [dimension.dxf.geometry for dimension in model.query("DIMENSION")]:
            record = self.drawing.blocks[name].block_record
            record.export_dxf(records)
            record.export_block_definition(blocks)
            self.drawing.blocks.delete_block(name, safe=False)
        model.delete_all_entities()
        self.drawing.entitydb.purge()
        for name, stream in streams.items():
            self.spool(name, stream.getvalue())

    def _heading(self, entry: Entry, pen: Pen) -> None:
        """Write the member's name at the head of a sheet, with what keeps it from being built."""
        pen.write(entry.name[:50], (_LEFT + 3, -EDGE - 7), height=5)
        if entry.marks:
            words = self.options.formatter.say(_NOT_FOR_CONSTRUCTION.format(marks=Text("; ").join(entry.marks)))
            left = _LEFT + 12 + 4 * len(entry.name[:50])
            pen.write(words, (left, -EDGE - 7), "WARNINGS", min(5, (_RIGHT - left) / len(words)))

    def _layout(self, entry: Entry, sheet: Sheet, pens: Sequence[Pen]) -> None:
        name = " ".join([str(self.sheets), *re.findall(r"[\w.-]+", entry.name[:40])])
        layout = self.drawing.layouts.new(name)
        layout.page_setup(size=PAPER, margins=(0, 0, 0, 0), units="mm")
        paper = Pen(layout, (0.0, PAPER[1]))
        for (panel, (x, y)), pen in zip(sheet, pens, strict=True):
            centre, size = (panel.width / 2, -panel.height / 2), (panel.width, panel.height)
            place = paper.at((x + centre[0], centre[1] - y))
            layout.add_viewport(place, size, pen.at(centre), panel.height * pen.size, dxfattribs={"layer": "VIEWPORTS"})
        self._heading(entry, paper)
        frame = frame_of(3, PAPER, entry.project, entry.name, self.options.formatter)
        for x0, y0, x1, y1, heavy in dict.fromkeys(frame.rules):
            paper.line([(x0, -y0), (x1, -y1)], "FRAME", weight=50 if heavy else -1)
        for box in frame.boxes:
            lines, pitch = [str(self.sheets)] if box.counter else box.lines, 1.15 * box.size * POINT
            for number, line in enumerate(lines):
                at = box.left + box.width / 2, -box.top - box.height / 2 + ((len(lines) - 1) / 2 - number) * pitch
                paper.write(line, at, "FRAME", 0.64 * box.size * POINT, True, 90 * box.upright)
            self._totals += [layout[-1]] if box.counter == "pages" else []


def _sheets(panels: Sequence[Panel]) -> list[Sheet]:
    """Put each panel into the highest place that is free, and then the leftmost. What has none gets a new sheet."""
    sheets: list[Sheet] = [[]]
    for panel in panels:
        place = _free_place(panel, sheets[-1])
        if place is None and sheets[-1]:
            sheets.append([])
        sheets[-1].append((panel, place or (_LEFT, _TOP)))
    return sheets


def _free_place(panel: Panel, sheet: Sheet) -> Point | None:
    taken = [(x, y, x + own.width, y + own.height) for own, (x, y) in sheet]
    lefts, tops = {_LEFT, *(box[2] for box in taken)}, {_TOP, *(box[3] for box in taken)}
    taken.append((PAPER[0] - EDGE - WIDTH, PAPER[1] - EDGE - HEIGHTS[3], *PAPER))
    for y, x in sorted((y, x) for x in lefts for y in tops):
        right, bottom = x + panel.width, y + panel.height
        clear = all(right <= left or x >= far or bottom <= top or y >= low for left, top, far, low in taken)
        if clear and (right <= _RIGHT or x == _LEFT) and bottom <= _BOTTOM:
            return x, y
    return None
