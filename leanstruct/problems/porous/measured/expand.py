"""Inputs that come from measurements: `load.record` and `material.modulus_table`."""

from pathlib import Path

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.dimensions import Dimension
from leanstruct.core.problem import Document


def expand_measurements(document: Document, folder: Path, load: Dimension) -> list[str]:
    """Replace the two keys, in place, by what is estimated from their files. Returns what to tell the user."""
    said: list[str] = []
    if _names_file(document, "load", "record", ("mean", "std", "alpha", "beta", "crossing_rate")):
        from leanstruct.problems.porous.measured.load_record import expand_record

        said += expand_record(document, folder, load)
    fitted = ("coefficients", "modulus", "exponent", "decay", "critical_porosity")
    if _names_file(document, "material", "modulus_table", fitted):
        from leanstruct.problems.porous.measured.modulus_table import expand_modulus_table

        said += expand_modulus_table(document, folder)
    return said


def _names_file(document: Document, table: str, key: str, replaced: tuple[str, ...]) -> bool:
    given = document.get(table)
    if not (isinstance(given, dict) and key in given):
        return False
    if both := [
        Fault(
            f"{table}.{k}",
            Text("{table}.{key} settles it", "значение уже определяется по {table}.{key}").format(table=table, key=key),
            Text("Remove one of the two", "Удалите одно из двух"),
        )
        for k in replaced
        if k in given
    ]:
        raise StudyError(both)
    return True
