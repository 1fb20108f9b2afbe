"""The section to scale."""

import numpy as np

from leanstruct.core import Text
from leanstruct.core.dimensions import LENGTH, NUMBER
from leanstruct.core.figures import Drawing, Label, Polygon, Shape
from leanstruct.problems.concrete.reading import GivenSection
from leanstruct.problems.concrete.sheet.sentences import counted_layers
from leanstruct.problems.section import draw_section


def section_drawing(section: GivenSection, annotated: bool = False) -> Drawing:
    outline, composite = section.outline, section.composite
    shapes = draw_section(outline, [bars for _, bars, _ in section.bars], annotated)
    if composite.present.item():
        top, depth = composite.top.item(), outline.depth.item()
        # In a slab the number of strips need not be whole.
        count, width = composite.strips.item(), composite.strip_width.item()
        strips = max(int(count), 1)
        pitch = outline.strips[-1 if top else 0].width.item() / strips
        # To scale it would be thinner than a line.
        near, far = (depth, 1.015 * depth) if top else (0.0, -0.015 * depth)
        for middle in (pitch * (np.arange(min(strips, 50)) - (strips - 1) / 2)).tolist():
            left, right = middle - width / 2, middle + width / 2
            shapes.append(Polygon([(left, near), (right, near), (right, far), (left, far)], "composite"))
        several = Text(" {count} ×").format(count=NUMBER.text(count, digits=3)) if count != 1 else Text("")
        words = Text("{layers} ×{several}").format(layers=counted_layers(composite), several=several)
        label: Shape = Label((pitch * strips / 2, far), words, "right", width, LENGTH)
        shapes.append(label)
    return Drawing(Text("Section", "Сечение"), shapes, large=annotated)
