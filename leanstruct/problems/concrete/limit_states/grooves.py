"""Whether the grooves fit in the cover and on the face. ACI 440.2R-17, 14.3."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.core import Array, Check, Evaluation, Remark, Text, Values
from leanstruct.core.calculation import LISTED_APART, Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import LENGTH, NUMBER
from leanstruct.mechanics.outline import clear_cover
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.confirmed.reading import confirmation
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.inputs import STIRRUP_COVER
from leanstruct.problems.concrete.products.grooved import price_of, read_grooved
from leanstruct.problems.concrete.reading import GivenSection
from leanstruct.problems.concrete.system import GROOVE_SOURCE, IN_GROOVES

IN_COVER = Text("Depth of the grooves", "Глубина пазов")
ON_FACE = Text("Room for the grooves on the face", "Размещение пазов на грани")
ASSUMED_STIRRUP = 0.010
"""The diameter in m of stirrups whose diameter the study does not give."""
_ASSUMED = Text(
    "The cover that the grooves must fit is worked out for stirrups of 10 mm (0.4 in). Measure it before cutting, and "
    "give composite.cover.",
    "Защитный слой, в который должны войти пазы, найден для хомутов диаметром 10 мм. Измерьте его до нарезки пазов и "
    "задайте composite.cover.",
)
_UNCONFIRMED = Text(
    "The size of the grooves, their distances and the development length are unconfirmed values. Check them against "
    "ACI 440.2R-17, 14.3.",
    "Размеры пазов, расстояния между ними и длина анкеровки не подтверждены источником. Сверьте их с ACI 440.2R-17, "
    "14.3.",
)
_FREE_CUTTING = Text(
    "The cost leaves out the cutting of the grooves. Give composite.cutting.",
    "Стоимость не учитывает нарезку пазов. Задайте composite.cutting.",
)


@dataclass(frozen=True)
class GrooveFit:
    """All in m."""

    cover: Array
    needed_width: Array
    face_width: Array


class Grooves(LimitState[AciSection, GrooveFit | None]):
    """It has no checks for a composite that is bonded to the surface."""

    def evaluate(self, values: Values, section: AciSection) -> Evaluation[GrooveFit | None]:
        composite, strips = section.composite, section.given.outline.strips
        if not composite.in_grooves:
            return Evaluation({}, [])
        present, face = composite.present, np.where(composite.top, strips[-1].width, strips[0].width)
        fit = GrooveFit(_cover(values, section.given), IN_GROOVES.occupied_width(composite), face)
        shares = composite.groove_depth / np.maximum(fit.cover, 1e-6), fit.needed_width / fit.face_width
        checks = [
            Check(name, label, GROOVE_SOURCE, np.round(present * share, 12), applies=present)
            for name, label, share in zip(("groove_cover", "groove_face"), (IN_COVER, ON_FACE), shares, strict=True)
        ]
        assumed = "composite.cover" not in values and _stirrup_diameter(values) is None
        free = price_of(composite.product) is not None and not values.given("composite.cutting")
        remarks = [
            Remark(_ASSUMED, present & assumed),
            Remark(_FREE_CUTTING, present & free),
            Remark(_UNCONFIRMED, present & (not confirmation(values, "groove_size")), warning=False, name=LISTED_APART),
        ]
        return Evaluation({}, checks, remarks=remarks, working=fit)

    def chapters(
        self, values: Values, section: AciSection, evaluation: Evaluation[GrooveFit | None]
    ) -> Iterator[Chapter]:
        if evaluation.working and section.composite.present.item():
            yield Chapter(Text("Grooves", "Пазы"), list(_items(values, section, evaluation.working)))


def _stirrup_diameter(values: Values) -> Array | None:
    """Return the greatest diameter of the stirrups in m, zero in a slab, and None if the study does not give it."""
    rows = values.rows("stirrups")
    if "beam.slab" in values and values.flag("beam.slab") and not rows:
        return np.zeros(1)
    return (
        reduce(np.maximum, [row["diameter"] for row in rows]) if rows and all("diameter" in r for r in rows) else None
    )


def _cover(values: Values, given: GivenSection) -> Array:
    """Return the clear cover of the outermost steel at the bonded face, in m.

    Stirrups run along a face that has no bars too, so such a face is given the cover of the other one.
    """
    outline, rows = given.outline, [bars for _, bars, _ in given.bars]
    near, far = (clear_cover(rows, outline, top) for top in (given.composite.top, ~given.composite.top))
    if "composite.cover" in values:
        return np.minimum(values["composite.cover"], near)
    stirrup = _stirrup_diameter(values)
    of_bars = np.where(near < outline.depth / 2, near, np.minimum(near, far))
    return np.maximum(of_bars - (ASSUMED_STIRRUP if stirrup is None else stirrup), 0)


def _items(values: Values, section: AciSection, fit: GrooveFit) -> Iterator[Item]:
    composite, product = section.composite, section.composite.product
    own, source = read_grooved(product), GROOVE_SOURCE
    if product.option("form") == "nsm-bar":
        across = into = Term("d_f", product["diameter"], LENGTH)
        formula = "1.5 d_f"
    else:
        across, into, formula = Term("t_f", product["thickness"], LENGTH), Term("h_f", own.height, LENGTH), "3 t_f"
    width, depth = Term("b_g", own.groove_width, LENGTH), Term("h_g", composite.groove_depth, LENGTH)
    yield Step(
        Text("Width of a groove", "Ширина паза"),
        width,
        formula,
        [across],
        source=source,
        flag="unconfirmed",
        code_value="groove_size",
    )
    formula, terms = f"max(1.5 {into.symbol}, a_f + {into.symbol} / 2)", [into, Term("a_f", composite.offset, LENGTH)]
    yield Step(
        Text("Depth of a groove", "Глубина паза"),
        depth,
        formula,
        terms,
        source=source,
        flag="unconfirmed",
        code_value="groove_size",
    )
    cover = Term("c_s", fit.cover, LENGTH)
    yield Step(STIRRUP_COVER, cover)
    yield Condition(IN_COVER, depth, cover, check="groove_cover")
    needed, terms = Term("b_{req}", fit.needed_width, LENGTH), [Term("m_f", composite.strips, NUMBER), width, depth]
    formula = "m_f b_g + 2 (m_f − 1) h_g + 8 h_g" if composite.spacing is None else "m_f (b_g + 2 h_g)"
    label = Text("Width with the clear distances", "Ширина с расстояниями в свету")
    yield Step(label, needed, formula, terms, source=source, flag="unconfirmed", code_value="groove_size")
    yield Condition(ON_FACE, needed, Term("b", fit.face_width, LENGTH), check="groove_face")
    if "beam" not in values:  # a beam gives it with the ends of its bars
        yield IN_GROOVES.development_step(composite, section.materials.strength)
