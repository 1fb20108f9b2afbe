"""Inputs that come from measurements: `load.record` and `material.modulus_table`."""

from pathlib import Path

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.dimensions import Dimension
from leanstruct.core.inputs import File
from leanstruct.core.problem import Document

RECORD = File(
    "record",
    Text("Record of the load", "Запись нагрузки"),
    replaces=("mean", "std", "alpha", "beta", "crossing_rate"),
    help=Text(
        "A CSV or xlsx file of a measured history, from which the load's statistics are estimated.",
        "Файл CSV или xlsx с измеренной нагрузкой, по которому оцениваются её статистические параметры.",
    ),
)
MODULUS_TABLE = File(
    "modulus_table",
    Text("Tests of the modulus", "Испытания модуля упругости"),
    replaces=("coefficients", "modulus", "exponent", "decay", "critical_porosity"),
    help=Text(
        "A CSV or xlsx file of porosities and moduli, to which the law is fitted.",
        "Файл CSV или xlsx с пористостью и модулем упругости, по которому подбирается закон.",
    ),
)


def expand_measurements(document: Document, folder: Path, load: Dimension) -> list[str]:
    """Replace the two keys, in place, by what is estimated from their files. Returns what to tell the user."""
    said: list[str] = []
    if _names_file(document, "load", RECORD):
        from leanstruct.problems.porous.measured.load_record import expand_record

        said += expand_record(document, folder, load)
    if _names_file(document, "material", MODULUS_TABLE):
        from leanstruct.problems.porous.measured.modulus_table import expand_modulus_table

        said += expand_modulus_table(document, folder)
    return said


def _names_file(document: Document, table: str, file: File) -> bool:
    given, key = document.get(table), file.key
    if not (isinstance(given, dict) and key in given):
        return False
    both = [
        Fault(
            f"{table}.{k}",
            Text("{table}.{key} settles it", "значение уже определяется по {table}.{key}").format(table=table, key=key),
            Text("Remove one of the two", "Удалите одно из двух"),
        )
        for k in file.replaces
        if k in given
    ]
    if both:
        raise StudyError(both)
    return True
