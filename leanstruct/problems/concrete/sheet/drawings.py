"""The section to scale."""

from collections.abc import Iterator

from leanstruct.core import Text
from leanstruct.core.dimensions import LENGTH, NUMBER
from leanstruct.core.figures import Circle, Drawing, Label, Polygon, Shape
from leanstruct.problems.concrete.placing import strip_axes
from leanstruct.problems.concrete.products.grooved import read_grooved
from leanstruct.problems.concrete.reading import GivenSection
from leanstruct.problems.concrete.sheet.sentences import counted_grooves, counted_layers
from leanstruct.problems.section import draw_section


def section_drawing(section: GivenSection, annotated: bool = False, column: float = 0.0) -> Drawing:
    """`column` is the width in m of a column that strips on top pass beside."""
    outline, composite = section.outline, section.composite
    shapes = draw_section(outline, [bars for _, bars, _ in section.bars], annotated)
    axes = strip_axes(composite, outline.strips[-1 if composite.top.item() else 0].width.item(), column)[:100]
    if composite.present.item() and composite.in_grooves:
        shapes += _grooves(section, axes)
    elif composite.present.item():
        top, depth = composite.top.item(), outline.depth.item()
        # In a slab the number of strips need not be whole.
        count, width = composite.strips.item(), composite.strip_width.item()
        # To scale it would be thinner than a line.
        near, far = (depth, 1.015 * depth) if top else (0.0, -0.015 * depth)
        for middle in axes:
            left, right = middle - width / 2, middle + width / 2
            shapes.append(Polygon([(left, near), (right, near), (right, far), (left, far)], "composite"))
        several = Text(" {count} ×").format(count=NUMBER.text(count, digits=3)) if count != 1 else Text("")
        words = Text("{layers} ×{several}").format(layers=counted_layers(composite), several=several)
        label: Shape = Label(
            (max(axes[-1] + width / 2, outline.strips[-1 if top else 0].width.item() / 2), far),
            words,
            "right",
            width,
            LENGTH,
        )
        shapes.append(label)
    return Drawing(Text("Section", "Сечение"), shapes, large=annotated)


def _grooves(section: GivenSection, axes: list[float]) -> Iterator[Shape]:
    """Yield the grooves, each with its bar or strip."""
    outline, composite, own = section.outline, section.composite, read_grooved(section.composite.product)
    top = composite.top.item()
    face, inwards = (outline.depth.item(), -1) if top else (0.0, 1)
    width, depth, height = own.groove_width.item(), composite.groove_depth.item(), own.height.item()
    room, axis = outline.strips[-1 if top else 0].width.item(), face + inwards * composite.offset.item()

    def box(middle: float, across: float, low: float, high: float) -> list[tuple[float, float]]:
        left, right = middle - across / 2, middle + across / 2
        return [(left, low), (right, low), (right, high), (left, high)]

    for middle in axes:
        yield Polygon(box(middle, width, face, face + inwards * depth), "composite", shade=0.25)
        if composite.product.option("form") == "nsm-bar":
            yield Circle((middle, axis), height / 2, "composite")
        else:
            yield Polygon(box(middle, width / 3, axis - height / 2, axis + height / 2), "composite")
    words = Text("{grooves}, depth", "{grooves}, глубина").format(grooves=counted_grooves(composite))
    yield Label((room / 2, face), words, "right", depth, LENGTH)
