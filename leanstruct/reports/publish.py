"""Writing a results folder: the data, then the pages."""

from collections.abc import Iterator

from leanstruct.core import Language, Text
from leanstruct.core.dimensions import System
from leanstruct.core.phases import begin
from leanstruct.results.design import evaluate_design
from leanstruct.results.folder import Folder
from leanstruct.results.result import RunData
from leanstruct.results.store import DATA_FILES, write_data

EXPLORER, SHEET = "explorer.html", "sheet.html"
ALL_FILES = (*DATA_FILES, EXPLORER, SHEET)
_DATA = Text("Writing the results", "Запись результатов")
_SHEET = Text("Writing the calculation sheet", "Оформление расчётной записки")
_EXPLORER = Text("Preparing the plots", "Подготовка графиков")


def publish(result: RunData, folder: Folder, language: Language, system: System, pages: bool = True) -> None:
    """Everything but the study and the history, which a run writes as it goes."""
    begin(_DATA, kind="writing")
    write_data(result, folder, language)
    # The pages come last, so that a fault in one loses no data.
    for name, page in pages_of(result, language, system) if pages else ():
        folder.write(name, page)


def pages_of(result: RunData, language: Language, system: System) -> Iterator[tuple[str, str]]:
    """File names and contents. A front has no one design, so it gets its sheets from `pick`."""
    if result.study and not (result.kind == "front" and result.feasible):
        from leanstruct.reports.sheet.html.page import sheet_page

        begin(_SHEET, kind="writing")
        evaluated = result.evaluated or evaluate_design(result.study, result.codes[0])
        others = [
            result.legend.remarks.get(warning, warning)
            for warning in result.warnings
            if warning not in evaluated.design.warnings
        ]
        yield SHEET, sheet_page(result.study, evaluated, language, system, warnings=others, result=result)
    if result.kind != "check":
        from leanstruct.reports.explorer.page import explorer_page

        begin(_EXPLORER, kind="writing")
        yield EXPLORER, explorer_page(result, language, system)
