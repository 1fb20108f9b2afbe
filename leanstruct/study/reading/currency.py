"""The currency of a study's prices. It is a label: nothing is converted."""

import re

from leanstruct.core import Fault, Text
from leanstruct.core.problem import Document
from leanstruct.study.notation.drawing_notes import plainly
from leanstruct.study.notation.units import CURRENCIES
from leanstruct.study.reading.document import leaves

_SYMBOLS = {"rub": Text("RUB", "руб."), "usd": Text("USD"), "eur": Text("EUR")}
_PRICE = re.compile(r"[\d\s.,]+(?:[eE][-+]?\d+\s*)?([^\d\s./]+)\.?\s*(/.*)?")


def read_currency(document: Document, faults: list[Fault]) -> Text | None:
    """None if no price names one. Two in one study would be added as if they were the same, so that is a fault."""
    used: dict[str, str] = {}
    for path, value in leaves({key: part for key, part in document.items() if key not in ("title", "project")}):
        found = _PRICE.fullmatch(plainly(value)) if isinstance(value, str) else None
        for currency, names in CURRENCIES.items():
            if found and found[1].casefold() in names.casefold().split():
                used.setdefault(currency, path)
    if len(used) > 1:
        first, second, *_ = used.values()
        cause = Text("its currency differs from that of {first}", "валюта не та, что в {first}").format(first=first)
        faults.append(Fault(second, cause, Text("Give all prices in one currency", "Задайте все цены в одной валюте")))
    return next((_SYMBOLS[currency] for currency in used), None)
