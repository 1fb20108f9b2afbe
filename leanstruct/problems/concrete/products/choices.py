"""Turning listed products into design variables: a choice of product, and a choice among the widths on sale."""

from contextlib import suppress
from typing import Any

import numpy as np

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.dimensions import LENGTH
from leanstruct.core.inputs import Number
from leanstruct.core.problem import Document
from leanstruct.core.variables import Variable
from leanstruct.problems.concrete.products.grooved import SIZES
from leanstruct.study.notation.names import match
from leanstruct.study.notation.quantities import DecimalMark, QuantityError, parse_quantity, write_quantity
from leanstruct.study.reading.ranges import read_range

MOST_WIDTHS = 1000
_WIDTH = Number("width", Text("Width"), LENGTH, least=0)


def offer_products(composite: Document, decimal: Any) -> None:
    """Fill in `product` and `width` in place. What is malformed stays as it is, for the reader to report."""
    listed = composite.get("products", [])
    rows = listed if isinstance(listed, list) else [listed]
    if not rows or not all(isinstance(row, dict) and isinstance(row.get("name"), str) for row in rows):
        return
    names = [row["name"] for row in rows]
    chosen = composite.setdefault("product", {"choices": names} if len(names) > 1 else names[0])
    wanted = chosen.get("choices") if isinstance(chosen, dict) else [chosen]
    meant = {match(str(name), names) for name in wanted} if isinstance(wanted, list) else set()
    with suppress(QuantityError):
        _offer_widths(composite, [row for row in rows if row["name"] in meant] or rows, decimal)


def _offer_widths(composite: Document, rows: list[Document], decimal: DecimalMark) -> None:
    rows = [row for row in rows if not match(str(row.get("form")), SIZES)]  # a product for grooves has no width
    lists = [row["widths"] for row in rows if isinstance(row.get("widths"), list)]
    typed = composite.get("width")
    if not lists or not (typed is None or (isinstance(typed, dict) and "choices" not in typed)):
        return
    span = None if typed is None else read_range(typed, _WIDTH, "composite.width", decimal)
    if not isinstance(span, Variable | None):
        return
    widths = {0.0, *(parse_quantity(width, LENGTH, decimal) for listed in lists for width in listed)}
    if len(lists) < len(rows):
        widths |= _steps(span)
    # A width on sale is tried even if it lies between the steps, which are for products that are cut to size.
    offered = sorted(width for width in widths if span is None or span.low <= width <= span.high)
    if not offered:
        raise StudyError(
            Fault(
                "composite.width",
                Text("no product comes in a width in this range", "ни у одного материала нет ширины в этом диапазоне"),
                Text("Widen the range", "Расширьте диапазон"),
            )
        )
    composite["width"] = {"choices": [write_quantity(width, LENGTH) for width in offered]}


def _steps(span: Variable | None) -> set[float]:
    if span is None or not 0 < span.levels <= MOST_WIDTHS:
        cause = Text(
            "some products are cut to size and others are not, so the range needs up to {most} steps",
            "одни материалы режут по размеру, а другие нет, поэтому диапазону нужен шаг, и шагов не больше {most}",
        ).format(most=MOST_WIDTHS)
        raise StudyError(
            Fault(
                "composite.width",
                cause,
                Text(
                    'Write it like { min = "0 mm", max = "300 mm", step = "50 mm" }',
                    'Запишите так: { min = "0 мм", max = "300 мм", step = "50 мм" }',
                ),
            )
        )
    return set(span.numbers(np.arange(span.levels, dtype=float)).tolist())
