"""The bill. Its first worksheet is the order, and each total there is a formula over the lines of the others."""

import zipfile
from dataclasses import dataclass, field, replace
from pathlib import Path

from xlsxwriter import Workbook

from leanstruct.core import Text
from leanstruct.core.dimensions import COVERAGE, LENGTH, MASS, SPAN, SURFACE, Dimension
from leanstruct.core.works import Piece, Product, Supply
from leanstruct.reports.package.bill import columns
from leanstruct.reports.package.bill.ordering import Cut, Order, whole
from leanstruct.reports.package.bill.worksheet import Formula, Value, Worksheet
from leanstruct.reports.package.document import SIGNATURE, Options
from leanstruct.reports.package.entry import Entry
from leanstruct.reports.package.writer import Member, Package, Writer

_TITLE = Text("Bill of materials", "Ведомость материалов")
_NAMES = (
    Text("Order", "Заказ"),
    Text("By member", "По элементам"),
    Text("Pieces", "Заготовки"),
    Text("Works and consumables", "Работы и расходные материалы"),
    Text("Left out", "Не учтено"),
)
_LEFT_OUT = Text("Left out of this bill: {names}.", "В ведомости не учтены: {names}.")
_MARKED = Text("Counted, but not to be ordered yet: {names}.", "Учтены, но заказывать пока нельзя: {names}.")
_IN_PART = Text(
    "Only one part is counted, since the number of like members is 1: {names}.",
    "Учтена только одна часть, так как число одинаковых элементов равно 1: {names}.",
)
_HOW = Text(
    "The rolls to order are enough both for the length with waste and for cutting each piece whole. Members share "
    "rolls, so the order may be less than the sum of the members' own. The cost is that of the products alone.",
    "Заказанных рулонов хватает и на длину с отходами, и на раскрой целых заготовок. Рулоны общие для всех элементов, "
    "поэтому заказ может быть меньше суммы по элементам. Стоимость дана только для самих материалов.",
)
_NO_RATE = Text(
    "An empty rate or length of a roll is one that the catalogue does not give.",
    "Пустая норма расхода или длина рулона означает, что её нет в каталоге.",
)
_FAILS = Text("It has no design that passes.", "У него нет проходящего варианта.")
_NO_PIECES = Text(
    "Its result was stored without the inputs that its pieces need. Run it again.",
    "Результат сохранён без данных, нужных для раскроя. Рассчитайте его заново.",
)
_NO_LENGTH = Text("Its length is not given.", "Не задана его длина.")
_SUMMED = ("counted", "cut", "unrolled")
MOST_NAMED = 20
Kind = tuple[Product, float | None, Text | None]
"""What makes one line of the order: a product, the width of its roll, and the currency of its price."""


@dataclass
class _Line:
    """A line of the order, or one member's share of it."""

    number: int
    order: Order
    sums: dict[str, float] = field(default_factory=lambda: dict.fromkeys(_SUMMED, 0.0))


class BillWriter(Writer):
    def __init__(self, options: Options, scratch: Path) -> None:
        super().__init__(options, scratch)
        self.formatter = options.formatter
        self.book = Workbook(scratch / "bill.xlsx", {"constant_memory": True, "tmpdir": str(scratch)})
        paper = 1 if options.paper == "letter" else 9
        sheets = [Worksheet(self.book, name, self.formatter, paper) for name in _NAMES]
        self.order, self.by_member, self.pieces, self.supplies, self.left_out = sheets
        tables = (columns.BY_MEMBER, columns.PIECES, columns.SUPPLIES, columns.LEFT_OUT)
        for sheet, own in zip(sheets[1:], tables, strict=True):
            sheet.head(own, frozen=True)
        self.lines: dict[Kind, _Line] = {}
        self.supplied: dict[Supply, float] = {}
        """The total of each kind of supply, whose own amount is zero."""
        self.named: dict[Text, list[str]] = {_LEFT_OUT: [], _MARKED: [], _IN_PART: []}

    def add(self, member: Member) -> None:
        entry, works = member.entry, member.entry.works
        who: dict[str, Value] = {"member": entry.name, "status": entry.status, "members": entry.quantity}
        if not entry.passed or works is None or works.per_length:
            self.left_out.line(who | {"reason": _FAILS if not entry.passed else _NO_LENGTH if works else _NO_PIECES})
            self.named[_LEFT_OUT].append(entry.name)
            return
        self.named[_MARKED] += [f"{entry.name} ({self.formatter.say(entry.status)})"] * bool(entry.marks)
        if works.basis and entry.quantity == 1:
            self.named[_IN_PART].append(f"{entry.name} ({self.formatter.say(works.basis).removesuffix('.')})")
        first, shares = self.pieces.row, dict[Kind, _Line]()
        for piece in works.pieces:
            self._piece(piece, entry, who, shares)
        for share in shares.values():
            self.by_member.line(who | self._ordered(share, first))
        for supply in (supply for supply in works.supplies if supply.amount):
            self._supply(supply, entry, who)

    def finish(self, package: Package, file: Path) -> None:
        order, project = self.order, package.project
        order.set_widths([*columns.ORDER, *columns.PRICES])
        order.say(Text(": ").join([_TITLE, *filter(None, [self.options.title or project.get("name")])]), "title")
        if "number" in project:
            order.say(project["number"])
        for words, names in self.named.items():
            if names:
                listed = "; ".join(names[:MOST_NAMED]) + "; …" * (len(names) > MOST_NAMED)
                order.say(words.format(names=listed), "warning")
        self._order_products()
        self._order_supplies()
        self.book.close()
        with zipfile.ZipFile(self.scratch / "bill.xlsx", "a") as archive:
            archive.comment = SIGNATURE.encode()
        (self.scratch / "bill.xlsx").replace(file)

    def _shown(self, value: float, dimension: Dimension) -> float:
        """Return an SI value in the unit of the bill, without the noise of its conversion."""
        return float(f"{value / dimension.unit(self.formatter.system).size:.12g}")

    def _piece(self, piece: Piece, entry: Entry, who: dict[str, Value], shares: dict[Kind, _Line]) -> None:
        cut = Cut.of(piece, entry.quantity)
        kind = piece.product, cut.roll_width, entry.study.currency if entry.study else None
        total = self.lines.setdefault(kind, _Line(len(self.lines) + 1, Order(*kind[:2])))
        width, per = piece.width or 0.0, self._shown(SPAN.unit(self.formatter.system).size, LENGTH)
        sums = {
            "counted": self._shown(width * piece.length * piece.count * entry.quantity, SURFACE),
            "cut": self._shown(width * cut.length * cut.number, SURFACE),
            "unrolled": self._shown(cut.rows * cut.length, SPAN),
        }
        for line in (total, shares.setdefault(kind, _Line(total.number, Order(*kind[:2])))):
            line.order.add(cut)
            line.sums = {key: line.sums[key] + sums[key] for key in _SUMMED}
        lengths = {"width": piece.width, "length": piece.length, "lap": piece.lap, "cut_length": piece.cut_length}
        lengths |= {
            "joints": cut.length - piece.cut_length,
            **dict(zip(("start", "end"), piece.extent or (), strict=False)),
        }
        cells = who | {key: self._shown(round(own, 9), LENGTH) for key, own in lengths.items() if own is not None}
        cells |= {"mark": piece.mark, "kind": piece.kind, "place": piece.place, "product": piece.product.name}
        cells |= {"count": piece.count, "across": cut.across, "line": total.number}
        with_joints = "({cut_length}+{joints})"
        cells["number"] = Formula(_up("{count}*{members}"), cut.number)
        cells["counted"] = Formula(f"{{width}}*{{length}}*{{count}}*{{members}}/{per:g}^2", sums["counted"])
        cells["cut"] = Formula(f"{{width}}*{with_joints}*{{number}}/{per:g}^2", sums["cut"])
        cells["unrolled"] = Formula(f"{_up('{number}/{across}')}*{with_joints}/{per:g}", sums["unrolled"])
        self.pieces.line(cells)

    def _ordered(self, line: _Line, first: int) -> dict[str, Value]:
        """Return the cells that order a product for the pieces from the line `first` on."""
        product, width, planned = line.order.product, line.order.roll_width, line.order.planned_rolls
        needed = whole(line.sums["unrolled"] * (1 + product.waste))
        cells: dict[str, Value] = {
            key: Formula(f"SUMIF({self.pieces.span('line', first)},{{line}},{self.pieces.span(key, first)})", total)
            for key, total in line.sums.items()
        }
        cells |= {"line": line.number, "product": product.name, "roll_width": width and self._shown(width, LENGTH)}
        cells |= {"waste": round(100 * product.waste, 9), "needed": Formula(_up("{unrolled}*(1+{waste}/100)"), needed)}
        if not (planned and product.roll_length):
            return cells | {"ordered": Formula("{needed}", needed)}
        roll = self._shown(product.roll_length, SPAN)
        rolls = max(planned, whole(line.sums["unrolled"] * (1 + product.waste) / roll))
        enough = Formula(f"MAX({{planned}},{_up('{unrolled}*(1+{waste}/100)/{roll_length}')})", rolls)
        ordered = Formula("{rolls}*{roll_length}", rolls * roll)
        return cells | {"roll_length": roll, "planned": planned, "rolls": enough, "ordered": ordered}

    def _order_products(self) -> None:
        if not self.lines:
            return
        order, priced = self.order, any(product.price is not None for product, *_ in self.lines)
        order.row += 1
        order.head([*columns.ORDER, *(columns.PRICES if priced else ())])
        first, costs = order.row, []
        for (product, width, currency), line in self.lines.items():
            cells = self._ordered(line, 1)
            if product.price is not None:
                price, ordered = product.price * (width or 1) * SPAN.unit(self.formatter.system).size, cells["ordered"]
                assert isinstance(ordered, Formula)
                costs.append(price * float(ordered.result))
                cells |= {"price": price, "cost": Formula("{price}*{ordered}", costs[-1]), "currency": currency}
            order.line(cells)
        currencies = {currency for *_, currency in self.lines}
        if len(costs) == len(self.lines) and len(currencies) == 1:
            total = Formula(f"SUM({order.span('cost', first)})", sum(costs))
            order.line({"product": Text("Total", "Итого"), "cost": total, "currency": currencies.pop()})
        order.say(_HOW)

    def _supply(self, supply: Supply, entry: Entry, who: dict[str, Value]) -> None:
        dimension = supply.dimension.in_currency(entry.study.currency if entry.study else None)
        kind, each = replace(supply, amount=0.0, dimension=dimension), self._shown(supply.amount, dimension)
        self.supplied[kind] = self.supplied.get(kind, 0.0) + each * entry.quantity
        cells = who | self._described(kind) | {"name": supply.name, "product": supply.product, "each": each}
        cells["amount"] = Formula("{each}*{members}", each * entry.quantity)
        if supply.rate is not None:
            cells["mass"] = Formula("{amount}*{rate}", self._shown(supply.amount * entry.quantity * supply.rate, MASS))
        self.supplies.line(cells)

    def _described(self, kind: Supply) -> dict[str, Value]:
        """The lines of the supplies are numbered from 101, apart from those of the products."""
        rate = None if kind.rate is None else self._shown(kind.rate, COVERAGE)
        return {
            "unit": self.formatter.unit(kind.dimension),
            "rate": rate,
            "line": 101 + list(self.supplied).index(kind),
        }

    def _order_supplies(self) -> None:
        if not self.supplied:
            return
        self.order.row += 1
        self.order.head(columns.SUPPLY_ORDER)
        summed = f"SUMIF({self.supplies.span('line', 1)},{{line}},{self.supplies.span('amount', 1)})"
        for kind, amount in self.supplied.items():
            cells = self._described(kind) | {"amount": Formula(summed, amount)}
            cells["name"] = Text(": ").join([kind.name, *filter(None, [kind.product])])
            if kind.product:
                mass = "" if kind.rate is None else whole(amount * self._shown(kind.rate, COVERAGE))
                cells["mass"] = Formula(f'IF({{rate}}="","",{_up("{amount}*{rate}")})', mass)
            elif kind.dimension in (SURFACE, SPAN, MASS):
                cells["rounded"] = Formula(_up("{amount}"), whole(amount))
            self.order.line(cells)
        if any(kind.product and kind.rate is None for kind in self.supplied):
            self.order.say(_NO_RATE)


def _up(expression: str) -> str:
    """Return the formula that does what `whole` does."""
    return f"ROUNDUP(ROUND({expression},6),0)"
