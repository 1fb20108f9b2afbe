"""The columns of the bill's worksheets."""

from leanstruct.core import Text
from leanstruct.core.dimensions import COVERAGE, LENGTH, MASS, SHARE, SPAN, SURFACE
from leanstruct.reports.package.bill.worksheet import Column

_MEMBER = Column("member", Text("Member", "Элемент"), width=24)
_STATUS = Column("status", Text("Verdict", "Вывод"), width=14)
_PRODUCT = Column("product", Text("Product", "Материал"), width=28)
_MEMBERS = Column("members", Text("Like members", "Число элементов"))
_LINE = Column("line", Text("Line of the order", "Строка заказа"), width=8)
_COUNTED = Column("counted", Text("Area in the calculation", "Площадь по расчёту"), SURFACE, "0.00")
_CUT = Column("cut", Text("Area as cut, with laps", "Площадь заготовок с нахлёстами"), SURFACE, "0.00", 13)
_UNROLLED = Column("unrolled", Text("Length off the roll", "Длина с рулона"), SPAN, "0.00")
_NAME = Column("name", Text("Work or consumable", "Работа или расходный материал"), width=28)
_UNIT = Column("unit", Text("Unit", "Единица"))
_RATE = Column("rate", Text("Rate", "Норма расхода"), COVERAGE)

PIECES = (
    _MEMBER,
    _STATUS,
    Column("mark", Text("Mark", "Поз."), width=6),
    Column("kind", Text("Piece", "Деталь"), width=26),
    Column("place", Text("Place", "Место"), width=20),
    Column("start", Text("From x", "От x"), LENGTH, width=8),
    Column("end", Text("To x", "До x"), LENGTH, width=8),
    _PRODUCT,
    Column("width", Text("Width", "Ширина"), LENGTH, width=9),
    Column("length", Text("Length in the calculation", "Длина по расчёту"), LENGTH, "0.0"),
    Column("lap", Text("Lap", "Нахлёст"), LENGTH, width=9),
    Column("cut_length", Text("Cut length", "Длина заготовки"), LENGTH, bold=True),
    Column("count", Text("Number on one member", "Число на один элемент")),
    _MEMBERS,
    Column("number", Text("Number to cut", "Число заготовок"), bold=True),
    Column("joints", Text("Laps at the ends of rolls", "Нахлёсты на стыках рулонов"), LENGTH),
    Column("across", Text("Pieces across the roll", "Заготовок по ширине рулона")),
    _COUNTED,
    _CUT,
    _UNROLLED,
    _LINE,
)
ORDER = (
    _LINE,
    _PRODUCT,
    Column("roll_width", Text("Width of the roll", "Ширина рулона"), LENGTH),
    _COUNTED,
    _CUT,
    _UNROLLED,
    Column("waste", Text("Waste", "Отходы"), SHARE),
    Column("needed", Text("Length with waste", "Длина с отходами"), SPAN, bold=True),
    Column("roll_length", Text("Length of a roll", "Длина рулона"), SPAN),
    Column("planned", Text("Rolls for whole pieces", "Рулонов по раскрою")),
    Column("rolls", Text("Rolls to order", "Рулонов к заказу"), bold=True),
    Column("ordered", Text("Length to order", "Длина к заказу"), SPAN, bold=True),
)
PRICES = (
    Column("price", Text("Price for a unit of length", "Цена за единицу длины"), figures="#,##0.00", width=12),
    Column("cost", Text("Cost of the order", "Стоимость заказа"), figures="#,##0", width=13),
    Column("currency", Text("Currency", "Валюта"), width=9),
)
BY_MEMBER = (_MEMBER, _STATUS, *ORDER)
SUPPLIES = (
    _MEMBER,
    _STATUS,
    _NAME,
    _PRODUCT,
    _UNIT,
    Column("each", Text("For one member", "На один элемент"), figures="0.000"),
    _MEMBERS,
    Column("amount", Text("In all", "Всего"), figures="0.000"),
    _RATE,
    Column("mass", Text("Mass", "Масса"), MASS, "0.00"),
    _LINE,
)
SUPPLY_ORDER = (
    _LINE,
    _NAME,
    _UNIT,
    Column("amount", Text("In all", "Всего"), figures="0.000"),
    Column("rounded", Text("Rounded up", "Округлённо"), bold=True),
    _RATE,
    Column("mass", Text("Mass to order", "Масса к заказу"), MASS, bold=True),
)
LEFT_OUT = (_MEMBER, _STATUS, Column("reason", Text("Why it is left out", "Почему не учтён"), width=90))
