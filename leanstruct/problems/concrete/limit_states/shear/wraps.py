"""The wraps of a study: their product, their layout and the shear that they carry, by ACI 440.2R under either code."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.codes.aci440 import shear as aci_shear
from leanstruct.codes.aci440.materials import ENVIRONMENTAL_FACTORS
from leanstruct.codes.aci440.shear import REDUCTION, concrete_shear_2014
from leanstruct.codes.aci440.wraps import FREE_ENDS, REDUCTIONS, WrapBond, wrap_bond, wrap_shear
from leanstruct.constraints.model_range import Proportion, relaxed
from leanstruct.core import Array, Check, Conflict, Fault, Mask, Remark, Response, Text, Values
from leanstruct.core.dimensions import FORCE, LENGTH
from leanstruct.mechanics.outline import Outline
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.conflicts import MISSING, unknown_product, unsold
from leanstruct.problems.concrete.limit_states.shear.inputs import WRAP_SPACING
from leanstruct.problems.concrete.quantities import Quantity, laid
from leanstruct.problems.concrete.reading import listed_product

_PROPERTIES = ("fibre", "form", "thickness", "modulus")
_SIDES = Text(
    "Strips on the sides alone gained less than the formula gives in half or more of laboratory tests. Prefer U-wraps.",
    "Полосы только на боковых гранях в половине опытов и более дали меньший прирост, чем по формуле. Надёжнее "
    "U-образные "
    "хомуты.",
)
_OPEN_IN_TENSION = Text(
    "Wraps that are open at the top end in cracked concrete where the moment is hogging. Anchor their ends there.",
    "Открытые сверху хомуты в зоне отрицательных моментов заканчиваются в бетоне с трещинами. Заанкерите их концы.",
)
WRAP_HEIGHT = Proportion(
    "min_wrap_height",
    Text("Height of the wraps over the depth", "Отношение высоты хомутов из композита к высоте сечения"),
    "h_w/h",
    0.65,
    Text(
        "Wraps so short do not tie the chords of the beam together. Carry them higher.",
        "Такие низкие хомуты не связывают сжатую и растянутую зоны. Увеличьте их высоту.",
    ),
)
WRAP_WIDTH = Proportion(
    "min_wrap_width",
    Text("Width of a wrap", "Ширина хомута из композита"),
    "w_f",
    0.02,
    Text("No strips so narrow were tested. Make them wider.", "Такие узкие полосы не испытывали. Увеличьте ширину."),
    LENGTH,
)
FLANGE_SLOTS = Proportion(
    "max_flange_slots",
    Text("Share of the flange that full wraps cut through", "Доля длины полки, прорезанная замкнутыми хомутами"),
    "w_f/s_f",
    0.5,
    Text(
        "Slots so close would cut off the flange that is counted. Take narrower wraps with more layers, or U-wraps.",
        "Такие частые прорези отделят полку, учтённую в расчёте. Примите узкие хомуты с большим числом слоёв или "
        "U-образные.",
    ),
)
WRAP_PROPORTIONS = (WRAP_HEIGHT, WRAP_WIDTH, FLANGE_SLOTS)
"""The first two are the ends of the range of the laboratory tests."""
_THROUGH_FLANGE = Text(
    "Full wraps pass through slots in the flange. Cut them between its bars, and check the flange in longitudinal "
    "shear.",
    "Замкнутые хомуты проходят через прорези в полке. Прорежьте их между её стержнями и проверьте полку на сдвиг.",
)
WRAP_SHEAR = Response(
    "wrap_shear",
    Text("Shear that the wraps carry", "Поперечная сила в хомутах из композита"),
    FORCE,
    amount_of=("wraps", "wrap_shear"),
)


@dataclass(frozen=True)
class Wraps:
    product: Values
    scheme: str
    layers: Array
    width: Array
    spacing: Array
    height: Array
    angle: Array
    """In radians."""
    depth: Array
    """dfv."""
    rupture_strain: Array
    """εfu, with the factor for the exposure."""
    bond: WrapBond
    shear: Array
    """Vf; zero without wraps."""
    cut_length: Array
    """The length of one ply of one strip, in m."""
    crossed: Array | None = None
    """The part of dfv, in m, along which wraps are laid, if that is not all of it."""

    @property
    def present(self) -> Mask:
        return (self.layers > 0) & (self.width > 0)

    @property
    def continuous(self) -> Mask:
        return self.width >= self.spacing * np.sin(self.angle) * (1 - 1e-9)

    @property
    def footprint(self) -> Array:
        """Return the length of the beam that one wrap covers, in m."""
        return self.width / np.sin(self.angle)

    @property
    def force(self) -> Array:
        """Return the shear force in N that one wrap carries."""
        return np.asarray(
            self.shear * self.spacing / np.maximum(self.depth if self.crossed is None else self.crossed, 1e-9)
        )

    @property
    def reduction(self) -> float:
        """ψf."""
        return REDUCTIONS[self.scheme]


def wrap_product(values: Values) -> Values:
    """The product that `[wraps]` names or describes, else the one that `[composite]` describes."""
    table = values.table("wraps")
    if "product" in table:
        return listed_product(values, table.option("product")) or table
    return table if any(key in table for key in (*_PROPERTIES, "strength")) else values.table("composite")


def unused_wrap_limits(values: Values) -> list[str]:
    return [] if "wraps" in values else [proportion.path for proportion in WRAP_PROPORTIONS]


def design_rupture_strain(values: Values, product: Values) -> Array:
    """A design strength that is given as such has its factors in it already."""
    if "strength" not in product:
        return product["design_strength"] / product["modulus"]
    exposure = values.option("composite.exposure") if "composite.exposure" in values else "aggressive"
    factor = values.get_or("factors.environment", ENVIRONMENTAL_FACTORS[exposure][product.option("fibre")])
    return factor * product.get_or("rupture_strain", product["strength"] / product["modulus"])


def web_height(outline: Outline) -> Array:
    return outline.strips[0].top


def read_wraps(values: Values, outline: Outline, concrete_strength: Array, depth: Array, offset: Array) -> Wraps:
    """`depth` is the effective one, and `offset` runs from the soffit to the bottom bars."""
    table, product, web = values.table("wraps"), wrap_product(values), outline.strips[0].width
    scheme, layers, width, angle = table.option("scheme"), table["layers"], table["width"], np.radians(table["angle"])
    height = outline.depth if scheme == "full" else table.get_or("height", web_height(outline))
    # Inclined strips that touch are further apart along the beam than they are wide.
    spacing, strain = table.get_or("spacing", width / np.sin(angle)), design_rupture_strain(values, product)
    working, thickness = np.clip(height - offset, 0, depth), np.maximum(layers, 1) * product["thickness"]
    bond = wrap_bond(scheme, thickness, product["modulus"], strain, concrete_strength, working)
    coverage = (layers > 0) * width / np.maximum(spacing, 1e-9)
    shear = wrap_shear(thickness, coverage, product["modulus"] * bond.strain, working, angle)
    cut = 2 * height / np.sin(angle) + (2 - FREE_ENDS[scheme]) * web
    return Wraps(product, scheme, layers, width, spacing, height, angle, working, strain, bond, shear, cut)


def wrap_quantity(values: Values, wraps: Wraps, strips: Array) -> Quantity:
    return laid(wraps.product, strips * wraps.layers * wraps.cut_length, wraps.width, wrap_labour(values))


def wrap_labour(values: Values) -> Array:
    return values.get_or("wraps.labour", values["composite.labour"])


def spacing_limit(values: Values, concrete_strength: Array, width: Array, depth: Array, force: Array) -> Array:
    """Under the greatest shear force."""
    needed = force / REDUCTION - concrete_shear_2014(concrete_strength, width, depth)
    return values.get_or("wraps.max_spacing", aci_shear.greatest_spacing(concrete_strength, width, depth, needed))


def layout_checks(values: Values, wraps: Wraps, spacing_limit: Array) -> Iterator[Check]:
    yield _spacing_check(wraps, spacing_limit)
    sizes = WRAP_HEIGHT.check(values, wraps.height, values["section.depth"]), WRAP_WIDTH.check(values, wraps.width)
    slots = [FLANGE_SLOTS.check(values, wraps.footprint, wraps.spacing)] if through_flange(values, wraps) else []
    for check in (*sizes, *slots):
        yield replace(check, utilization=np.where(wraps.present, check.utilization, 0.0), applies=wraps.present)


def through_flange(values: Values, wraps: Wraps) -> bool:
    return wraps.scheme == "full" and "section.flange_width" in values


def _spacing_check(wraps: Wraps, limit: Array) -> Check:
    gapped = wraps.present & ~wraps.continuous
    return Check(
        "wrap_spacing",
        WRAP_SPACING,
        aci("11.4"),
        np.round(gapped * wraps.spacing / limit, 12),
        role="rule",
        applies=gapped,
    )


def wrap_remarks(values: Values, wraps: Wraps, hogging: Mask) -> Iterator[Remark]:
    """`hogging` says whether they stand where the top is stretched."""
    yield from relaxed(values, WRAP_PROPORTIONS)
    yield Remark(_THROUGH_FLANGE, wraps.present & through_flange(values, wraps))
    yield Remark(_SIDES, wraps.present & (wraps.scheme == "sides"))
    yield Remark(_OPEN_IN_TENSION, wraps.present & hogging & (wraps.scheme != "full"))


def wrap_faults(values: Values) -> Iterator[Fault]:
    """Keys that are missing or contradict each other, whatever the numbers."""
    if "wraps" not in values:
        return
    table, product = values.table("wraps"), wrap_product(values)
    if "product" in table and product.path() == table.path():
        names = [row.option("name") for row in values.rows("composite.products")]
        yield unknown_product(table, names)
        return
    if "product" in table:
        cause = Text(
            "wraps.product has its own properties, so this one would not be used",
            "у материала wraps.product свои характеристики, и эта не будет учтена",
        )
        own = [key for key in (*_PROPERTIES, "strength", "price") if key in table]
        yield from (Fault(table.path(key), cause, Text("Remove it", "Удалите её")) for key in own)
    lacking = [key for key in _PROPERTIES if key not in product]
    lacking += [] if "strength" in product or "design_strength" in product else ["strength"]
    remedy = Text(
        "Add it, or name a listed product in wraps.product", "Добавьте его или укажите материал в wraps.product"
    )
    yield from (Fault(table.path(key), MISSING, remedy) for key in lacking)


def wrap_conflicts(values: Values, outline: Outline) -> Iterator[Conflict]:
    if "wraps" not in values:
        return
    table, product = values.table("wraps"), wrap_product(values)
    width, used = table["width"], table["layers"] > 0
    if product.option("form") == "laminate" and table.option("scheme") != "sides":
        cause = Text("a laminate cannot be bent round a corner", "ламинат нельзя загнуть за угол сечения")
        remedy = Text("Give the wraps a sheet of their own", "Задайте для хомутов холст")
        yield Conflict(Fault("wraps", cause, remedy), routine=True)
    if "spacing" in table:
        cause = Text("the strips are wider than their spacing", "ширина полос больше их шага")
        fault = Fault("wraps.width", cause, Text("Make them narrower, and add layers", "Сузьте их и добавьте слои"))
        yield Conflict(
            fault, used & (width > table["spacing"] * np.sin(np.radians(table["angle"])) * (1 + 1e-9)), routine=True
        )
    if "height" in table:
        cause = Text("the wraps are higher than the web", "хомуты выше ребра")
        fault = Fault(
            "wraps.height", cause, Text("Lower them, or give no height", "Уменьшите высоту или не задавайте её")
        )
        yield Conflict(fault, table["height"] > web_height(outline) * (1 + 1e-9))
    yield from unsold(table, product)
