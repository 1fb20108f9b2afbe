"""The pages that a result has."""

from collections.abc import Iterator

from leanstruct.core.dimensions import System
from leanstruct.core.text import Language
from leanstruct.results.design import examine
from leanstruct.results.result import Result

EXPLORER, SHEET = "explorer.html", "sheet.html"


def pages_of(result: Result, language: Language, system: System) -> Iterator[tuple[str, str]]:
    """File names and contents. A front has no one design, so it gets its sheets from `pick`."""
    if result.study and not (result.kind == "front" and result.feasible):
        from leanstruct.results.sheet.sheet import sheet_page

        examined = result.examined or examine(result.study, result.codes[0])
        others = [warning for warning in result.warnings if warning not in examined.design.warnings]
        yield SHEET, sheet_page(result.study, examined, language, system, warnings=others)
    if result.kind != "check":
        from leanstruct.results.explorer.page import explorer_page

        yield EXPLORER, explorer_page(result, language, system)
