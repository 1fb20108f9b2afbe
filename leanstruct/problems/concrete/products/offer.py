"""Reading the products that a study names, and making the choices among them into design variables."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from leanstruct.core import StudyError
from leanstruct.core.inputs import Input
from leanstruct.core.problem import Document
from leanstruct.problems.concrete.inputs import with_grooved_forms
from leanstruct.problems.concrete.products.catalogue import read_catalogue
from leanstruct.problems.concrete.products.choices import offer_products
from leanstruct.study.notation.names import US_SPELLINGS, match


def read_products(document: Document, folder: Path, product: Sequence[Input]) -> list[str]:
    """Fill in `[composite]` and `[wraps]` in place, and return any warnings."""
    composite = document.get("composite")
    if not isinstance(composite, dict):
        return []
    listed = composite.get("products")
    for table in (composite, document.get("wraps"), *(listed if isinstance(listed, list) else [listed])):
        _respell(table)
    warnings = read_catalogue(document, folder, with_grooved_forms(product)) if "catalogue" in composite else []
    offer_products(composite, document.get("decimal"))
    wraps = document.get("wraps")
    if isinstance(wraps, dict) and not {"thickness", "modulus"} & wraps.keys():
        _offer_sheets(wraps, composite.get("products", []), document.get("decimal"))
    return warnings


def read_sheets(document: Document, folder: Path, product: Sequence[Input]) -> list[str]:
    """Fill in a `[wraps]` that lists its own products, in place, and return any warnings.

    Only sheets can be bent, so only they are taken from a catalogue, and only they are tried by default.
    """
    wraps = document.get("wraps")
    if not isinstance(wraps, dict):
        return []
    listed = wraps.get("products", [])
    own = listed if isinstance(listed, list) else [listed]
    for table in (wraps, *own):
        _respell(table)
    warnings = []
    if "catalogue" in wraps:
        warnings = read_catalogue(document, folder, with_grooved_forms(product), "wraps")
        own = wraps["products"] = [row for row in wraps["products"] if row in own or row["form"] == "sheet"]
    names = [row.get("name") for row in own if isinstance(row, dict) and match(str(row.get("form")), ["sheet"])]
    if names and all(isinstance(name, str) for name in names):
        wraps.setdefault("product", {"choices": names} if len(names) > 1 else names[0])
    return warnings


def _offer_sheets(wraps: Document, listed: Any, decimal: Any) -> None:
    """Wraps take the composite's products that can be bent, unless they name their own."""
    rows = [row for row in (listed if isinstance(listed, list) else [listed]) if isinstance(row, dict)]
    sheets = [row for row in rows if match(str(row.get("form")), ["sheet"])]
    wraps["products"] = rows if "product" in wraps else sheets
    try:
        offer_products(wraps, decimal)
    except StudyError as error:
        raise StudyError(replace(fault, key="wraps.width") for fault in error.faults) from None
    finally:
        del wraps["products"]


def _respell(table: object) -> None:
    """In place. Of two spellings of one key the later stands, since that is where an override goes."""
    if isinstance(table, dict) and not US_SPELLINGS.keys().isdisjoint(table):
        respelt = {US_SPELLINGS.get(key, key): value for key, value in table.items()}
        table.clear()
        table |= respelt
