"""Reading a table of products into the study, which then stands alone."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Message, StudyError, Text
from leanstruct.core.dimensions import LENGTH
from leanstruct.core.inputs import Input, Number
from leanstruct.core.problem import Document
from leanstruct.problems.concrete.products.grooved import SIZES
from leanstruct.study.notation.names import fold
from leanstruct.study.notation.quantities import QuantityError, write_quantity
from leanstruct.study.reading.ranges import read_value
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column

GENERIC = Path(__file__).with_name("generic.csv")
ILLUSTRATIVE = Message.of(
    Text(
        "The generic products and their prices are illustrative. Design with a manufacturer's data.",
        "Типовые материалы и их цены условны. Проектируйте по данным производителя.",
    )
)

_HEADERS = {
    "name": ("product", "марка", "наименование", "название"),
    "fibre": ("fiber", "волокно"),
    "form": ("вид", "тип"),
    "thickness": ("толщина",),
    "modulus": ("модуль", "модуль упругости"),
    "strength": ("прочность", "нормативное сопротивление"),
    "design_strength": ("расчётное сопротивление", "расчетное сопротивление"),
    "rupture_strain": ("удлинение", "предельная деформация"),
    "price": ("цена",),
    "system": ("система",),
    "diameter": ("диаметр",),
    "height": ("высота",),
    "area": ("площадь", "площадь сечения"),
    "price_per_length": ("цена за метр", "цена за погонный метр"),
    "roll_length": ("roll", "длина рулона"),
    "overlap": ("lap", "нахлёст", "нахлест"),
    "waste": ("отходы",),
    "primer": ("грунтовка", "грунт", "праймер"),
    "putty": ("шпатлёвка", "шпатлевка"),
    "resin": ("adhesive", "клей", "связующее"),
    "coating": ("protection", "защита", "защитное покрытие"),
    "widths": ("width", "available widths", "ширина", "ширины"),
}
_REQUIRED = ("name", "fibre", "form", "modulus")
_WORDS = {
    fold(word): option
    for option, words in {
        "carbon": "cfrp углерод углеродное углеволокно",
        "glass": "gfrp стекло стеклянное стекловолокно",
        "aramid": "afrp арамид арамидное",
        "sheet": "fabric холст лента ткань",
        "laminate": "plate ламинат ламель",
        "nsm-bar": "bar rod стержень",
        "nsm-strip": "полоса-в-пазу",
    }.items()
    for word in words.split()
}


def read_catalogue(document: Document, folder: Path, product: Sequence[Input], home: str = "composite") -> list[str]:
    """Put the rows of the `catalogue` of the table `home` in front of its `products`, and return warnings."""
    composite = document[home]
    typed = composite.pop("catalogue")
    generic = isinstance(typed, str) and typed.casefold() == "generic"
    file = TableFile(GENERIC, ".") if generic else TableFile.named(typed, f"{home}.catalogue", folder, document)
    specs = {spec.key: spec for spec in product}
    table = read_table(file, [name for key, others in _HEADERS.items() for name in (key, *others)])
    columns = {
        key: (table.require if key in _REQUIRED else table.find)(key, *_HEADERS[key])
        for key in ("name", *specs, "widths")
    }
    if not (columns.get("design_strength") or columns["strength"]):
        table.require("strength")
    rows: list[Document] = [{} for _ in range(len(table))]
    for key in columns:
        always = key in _REQUIRED or (key == "strength" and not columns.get("design_strength"))
        # The column of forms is read before those of the sizes.
        needed = [always or key in SIZES.get(row.get("form", ""), ["thickness"]) for row in rows]
        column = table.require(key, *_HEADERS[key]) if any(needed) and not columns[key] else columns[key]
        if column is not None:
            cells = table.each(column, partial(_cell, column, key, specs.get(key), needed))
            for row, cell in zip(rows, cells, strict=True):
                if cell is not None:
                    row[key] = cell
    own = composite.get("products", [])
    if not isinstance(own, list | dict):
        raise StudyError(
            Fault(
                f"{home}.products",
                Text("this must be a list of tables", "здесь должен быть список таблиц"),
                f"Write [[{home}.products]]",
            )
        )
    composite["products"] = rows + (own if isinstance(own, list) else [own])
    unused = [
        Message.of(
            Text('{name}: the column "{header}" is not used.', '{name}: столбец "{header}" не используется.').format(
                name=file.path.name, header=header
            )
        )
        for header in table.unused(columns.values())
    ]
    warnings = [
        f"{file.path.name}: {warning}" for column in columns.values() if column for warning in column.warnings()
    ]
    return ([ILLUSTRATIVE] if generic else []) + [*table.notes, *warnings, *unused]


def _cell(column: Column, key: str, spec: Input | None, needed: Sequence[bool], index: int) -> Any:
    """As a study would hold it. It is checked here, where a fault can name its row and column."""
    if column.blank(index):
        if needed[index]:
            raise QuantityError(Text("the cell is empty", "ячейка пуста"), Text("Fill it in", "Заполните её"))
        return None
    if key == "widths":
        widths = column.listed(index, LENGTH)
        if min(widths) <= 0:
            raise QuantityError(
                Text("a width must be above zero", "ширина должна быть больше нуля"),
                Text(
                    "Leave the cell empty for a product that is cut to size",
                    "Для материала, который режут по размеру, оставьте ячейку пустой",
                ),
            )
        return [write_quantity(width, LENGTH) for width in widths]
    if isinstance(spec, Number):
        typed = column.typed(index, spec.dimension)
        read_value(typed, spec, ".")
        return typed
    text = column.text(index)
    return text if spec is None or key == "system" else read_value(_WORDS.get(fold(text), text), spec)
