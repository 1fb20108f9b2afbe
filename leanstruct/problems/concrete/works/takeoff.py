"""The take-off of one member: its pieces with their marks, and the surfaces that they need prepared and coated."""

from dataclasses import dataclass, field

from leanstruct.core import Text, Values
from leanstruct.core.dimensions import SPAN, SURFACE, Dimension
from leanstruct.core.figures import Drawing
from leanstruct.core.works import Piece, Product, Supply, Works, cut_to_size
from leanstruct.problems.concrete.inputs import CONSUMABLES, OVERLAP, WASTE
from leanstruct.problems.concrete.products.grooved import in_grooves, price_of
from leanstruct.problems.concrete.reading import Composite, product_title

WRAP_KINDS = {
    "u": Text("U-wrap", "U-образный хомут"),
    "full": Text("Full wrap", "Замкнутый хомут"),
    "sides": Text("Side strip", "Боковая полоса"),
}
STRIP, CLAMP = Text("Strip", "Полоса"), Text("Clamp", "Обжимной хомут")
_IN_GROOVE = Text("In a groove", "В пазу")
_LAYER, _LAYERS = Text("{kind}, layer {n}", "{kind}, слой {n}"), Text("{kind}, layers: {n}", "{kind}, слоёв: {n}")
_PREPARATION = Text("Surface preparation", "Подготовка поверхности")
_GROOVES = Text("Grooves, cut and filled", "Нарезка и заполнение пазов")
_THICKNESS = Text(
    "The thickness of the composite is not to scale. Its fibres run along each piece.",
    "Толщина композита показана условно. Волокна направлены вдоль каждой заготовки.",
)
_MAKER = Text(
    "Prepare the concrete, round the corners under wraps, and bond to the maker's instructions.",
    "Подготовку бетона, скругление углов под хомутами и наклейку выполнять по инструкции производителя.",
)
_LOAD = Text(
    "While bonding, the load must not exceed that which the calculation takes.",
    "Нагрузка во время наклейки не должна превышать принятую в расчёте.",
)
_PROTECT = Text(
    "Protect the composite from fire and damage: the calculation relies on that.",
    "Композит защитить от огня и повреждений: это учтено в расчёте.",
)


def ordered_product(product: Values) -> Product:
    """Return a product as the bill orders it."""
    price, roll = price_of(product), product.get("roll_length")
    return Product(
        product_title(product),
        tuple(sorted(width.item() for width in product.numbers("widths"))),
        None if roll is None else roll.item(),
        product.get_or("overlap", OVERLAP).item(),
        product.get_or("waste", WASTE).item(),
        None if price is None else price.item(),
    )


@dataclass
class Takeoff:
    """Gathers the pieces of one design. Lengths are in m."""

    values: Values
    pieces: list[Piece] = field(default_factory=list)
    _marks: dict[object, int] = field(default_factory=dict)
    _supplies: dict[tuple[Text, Dimension, Text | None, float | None], float] = field(default_factory=dict)

    def strips(self, composite: Composite, place: Text, layers: list[tuple[float, float]]) -> list[int]:
        """Add the strips of a face, whose layers have these ends. Return the marks, from the concrete outwards."""
        product, count, width = composite.product, composite.strips.item(), composite.strip_width.item()
        spacing = None if composite.spacing is None else composite.spacing.item()
        grooved, marks = in_grooves(product), list[int]()
        for ends in dict.fromkeys(layers):
            kind, alike = _IN_GROOVE if grooved else STRIP, layers.count(ends)
            if len(layers) > 1:
                kind = (_LAYER if alike == 1 else _LAYERS).format(kind=kind, n=alike if alike > 1 else len(marks) + 1)
            size = None if grooved else width, ends[1] - ends[0]
            marks.append(self.cut(STRIP, kind, place, product, *size, count * alike, spacing=spacing, extent=ends))
        lengths = [count * (end - start) for start, end in layers]
        if grooved:
            self.supply(_GROOVES, lengths[0], SPAN)
        else:
            self.bond(product, width * lengths[0], width * sum(lengths))
        return marks

    def wraps(
        self,
        product: Values,
        scheme: str,
        place: Text,
        size: tuple[float, float],
        count: float,
        layers: int,
        spacing: float | None,
        extent: tuple[float, float] | None,
        clamp: bool = False,
    ) -> int:
        """Add a run of wraps of this width and length, and return their mark. A full wrap is closed with a lap."""
        (width, length), sides = size, 2 if scheme == "sides" else 1
        family = CLAMP if clamp else WRAP_KINDS[scheme]
        kind = _LAYERS.format(kind=family, n=layers) if layers > 1 else family
        lap = ordered_product(product).overlap if scheme == "full" else 0.0
        self.bond(product, count * width * length, count * layers * (width * (length + lap)))
        return self.cut(
            family, kind, place, product, width, length / sides, sides * count * layers, lap, spacing, extent
        )

    def cut(
        self,
        family: Text,
        kind: Text,
        place: Text,
        product: Values,
        width: float | None,
        length: float,
        count: float,
        lap: float = 0.0,
        spacing: float | None = None,
        extent: tuple[float, float] | None = None,
    ) -> int:
        """Add pieces, and return their mark, which those of one family, product and size share."""
        ordered, cut_length = ordered_product(product), cut_to_size(length + lap, self.values.system)
        width = width and round(width, 9)
        mark = self._marks.setdefault((family, ordered, width, cut_length), len(self._marks) + 1)
        self.pieces.append(Piece(mark, kind, place, ordered, width, length, lap, cut_length, count, spacing, extent))
        return mark

    def bond(self, product: Values, contact: float, laid: float) -> None:
        """Add what it takes to lay `laid` m² of single layers on `contact` m² of concrete."""
        self.supply(_PREPARATION, contact, SURFACE)
        for key, name in CONSUMABLES.items():
            rate, needed = product.get(key), key in ("primer", "resin") or (key == "coating" and self._protected)
            if needed or rate is not None:
                kind = name, SURFACE, product_title(product), None if rate is None else rate.item()
                self._supplies[kind] = self._supplies.get(kind, 0.0) + (laid if key == "resin" else contact)

    def supply(self, name: Text, amount: float, dimension: Dimension) -> None:
        """Add a work."""
        kind = name, dimension, None, None
        self._supplies[kind] = self._supplies.get(kind, 0.0) + amount

    def works(self, views: list[Drawing], notes: list[Text], per_length: bool = False) -> Works:
        """Return the works, whose `notes` join those that hold for any composite."""
        if not self.pieces:
            return Works(views=views, notes=[Text("No composite is laid.", "Композит не наклеивается.")])
        supplies = [Supply(kind[0], amount, *kind[1:]) for kind, amount in self._supplies.items()]
        notes = [*notes, _THICKNESS, _MAKER, _LOAD, *([_PROTECT] if self._protected else [])]
        return Works(self.pieces, supplies, views, notes, per_length)

    @property
    def _protected(self) -> bool:
        return "factors.protected" in self.values and self.values.flag("factors.protected")
