"""The files that a study may name: tables of the structure, tests of a modulus, and a record of the load."""

import copy
from pathlib import Path

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core import dimensions as dim
from leanstruct.core.problem import Document
from leanstruct.problems.plane.structure.tables import read_tables
from leanstruct.problems.porous.measured.expand import expand_measurements
from leanstruct.study.notation.quantities import parse_quantity


def expand_files(document: Document, folder: Path) -> list[str]:
    """Replace the keys that name files, in place, by what those hold. Returns what to tell the user."""
    said = read_tables(document, folder) + _expand_record(document, folder)
    sections = document.get("sections")
    owners = {f"sections.{name}.": own for name, own in sections.items()} if isinstance(sections, dict) else {}
    for prefix, owner in ({"": document} | owners).items():
        if isinstance(owner, dict) and "material" in owner:
            try:
                said += expand_measurements(_with_notation(document, material=owner["material"]), folder, dim.FORCE)
            except StudyError as error:
                faults = (Fault(prefix * f.key.startswith("material") + f.key, f.cause, f.remedy) for f in error.faults)
                raise StudyError(faults if prefix else error.faults, error.source) from None
    return said


def _with_notation(document: Document, **tables: object) -> Document:
    """A document of these tables alone, in which numbers are written as in the whole one."""
    return {key: part for key, part in document.items() if key not in ("material", "load")} | tables


def _expand_record(document: Document, folder: Path) -> list[str]:
    """A record may be of any one load, as a force, a line load or a factor. Only its variation is taken over."""
    load, errors = document.get("load"), []
    if not (isinstance(load, dict) and "record" in load):
        return []
    if "cov" in load:
        cause = Text("load.record settles it", "значение уже определяется по load.record")
        raise StudyError(Fault("load.cov", cause, Text("Remove one of the two", "Удалите одно из двух")))
    for dimension in (dim.FORCE, dim.LINE_LOAD, dim.AREA_LOAD, dim.NUMBER):
        estimated = copy.deepcopy(load)
        try:
            said = expand_measurements(_with_notation(document, load=estimated), folder, dimension)
        except StudyError as error:
            errors.append(error)
            continue
        mean, std = (parse_quantity(estimated.pop(key), dimension) for key in ("mean", "std"))
        document["load"] = estimated | {"cov": std / mean}
        return said
    # The right dimension is the one under which the fewest cells are at fault.
    raise min(errors, key=lambda error: len(error.faults))
