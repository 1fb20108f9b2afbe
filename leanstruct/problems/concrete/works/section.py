"""The works of `rc-strengthening`. A section knows how long its composite is, but not where it lies on the member."""

import math

from leanstruct.core import Evaluation, Text, Values
from leanstruct.core.figures import Callout, Drawing, Measure, Shape
from leanstruct.core.works import Works
from leanstruct.problems.concrete.design_code import ConcreteAnalysis
from leanstruct.problems.concrete.limit_states.shear.section import ShearAnalysis
from leanstruct.problems.concrete.limit_states.shear.wraps import Wraps
from leanstruct.problems.concrete.placing import strip_axes
from leanstruct.problems.concrete.reading import read_composite
from leanstruct.problems.concrete.works.shapes import (
    MOST_STRIPS,
    bare_section,
    box,
    chain,
    strips_in_section,
    wrap_in_section,
)
from leanstruct.problems.concrete.works.takeoff import Takeoff
from leanstruct.problems.section import read_outline

FACE_TITLES = {False: Text("Soffit", "Нижняя грань"), True: Text("Top", "Верхняя грань")}
MOST_WRAPS = 300
_SIDES = Text("Sides", "Боковые грани")
_LENGTH_GIVEN = Text(
    "The length of the composite is as the study gives it. Its anchorage is not designed.",
    "Длина композита принята по заданию. Его анкеровка не рассчитана.",
)


def section_works(values: Values, evaluation: Evaluation[ConcreteAnalysis]) -> Works:
    takeoff, outline, composite = Takeoff(values), read_outline(values), read_composite(values)
    length, top, present = values["composite.length"].item(), bool(composite.top.item()), composite.present.item()
    section, views = bare_section(outline, present and top, present and not top), []
    known = values.given("composite.length")
    if present:
        marks = takeoff.strips(composite, FACE_TITLES[top], [(0.0, length)] * int(composite.layers.item()))
        half, width = outline.strips[-1 if top else 0].width.item() / 2, composite.strip_width.item()
        axes = strip_axes(composite, 2 * half)[:MOST_STRIPS]
        section += strips_in_section(outline, composite, axes, marks)
        plan: list[Shape] = [box(0, length, -half, half, "concrete"), *chain([0, length], -half, "below")]
        plan += [box(0, length, y - width / 2, y + width / 2, "composite", 0.7, "STRIPS") for y in axes]
        plan.append(Callout((length / 2, axes[-1]), str(marks[0]), clear=half - axes[-1]))
        views += [Drawing(FACE_TITLES[top], plan, large=True, name="face")] if known else []
    parts = (part.working for part in evaluation.working.limit_states.values())
    wraps = next((own.wraps for own in parts if isinstance(own, ShearAnalysis) and own.wraps), None)
    if wraps and wraps.present.item():
        mark, side = _wraps(takeoff, wraps, values.get_or("wraps.length", length).item(), outline.depth.item())
        section += wrap_in_section(outline, wraps.scheme, wraps.height.item(), mark)
        known = known or ("wraps.length" in values and not present)
        views += [side] if known else []
    views.append(Drawing(Text("Strengthened section", "Усиленное сечение"), section, small=True))
    return takeoff.works(views, [_LENGTH_GIVEN], per_length=not known)


def _wraps(takeoff: Takeoff, wraps: Wraps, length: float, depth: float) -> tuple[int, Drawing]:
    """Add whole wraps along the length, and return their mark and their elevation."""
    spacing, width, height = wraps.spacing.item(), wraps.footprint.item(), wraps.height.item()
    count, size = math.ceil(length / spacing - 1e-9), (wraps.width.item(), wraps.cut_length.item())
    mark = takeoff.wraps(wraps.product, wraps.scheme, _SIDES, size, count, int(wraps.layers.item()), spacing, None)
    last = (count - 1) * spacing
    shapes: list[Shape] = [
        box(0, max(length, last + width), 0, depth, "concrete"),
        *chain([last, last + width], 0, "below"),
    ]
    shapes += [
        box(n * spacing, n * spacing + width, 0, height, "composite", 0.4, "WRAPS")
        for n in range(min(count, MOST_WRAPS))
    ]
    shapes += [Measure((0, 0), (last, 0), "below", bare=True, repeats=count - 1)] if count > 1 else []
    shapes.append(Callout((width / 2, height / 2), str(mark), clear=depth - height / 2))
    return mark, Drawing(Text("Wraps in elevation", "Хомуты, вид сбоку"), shapes, large=True)
