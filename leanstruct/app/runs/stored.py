"""The runs that the folder holds: their pages, and any of their designs as a study of its own."""

from contextlib import suppress
from dataclasses import replace
from http import HTTPStatus
from pathlib import Path

from leanstruct.app.messages import Choice
from leanstruct.app.opening import study_of
from leanstruct.app.refusal import Refusal
from leanstruct.app.workspace import STUDIES, Workspace
from leanstruct.core import Language, StudyError, Text
from leanstruct.core.problem import Document
from leanstruct.jobs.load import load
from leanstruct.jobs.reopen import load_result
from leanstruct.jobs.results import Result
from leanstruct.jobs.run import run
from leanstruct.reports.publish import EXPLORER, SHEET, pages_of
from leanstruct.results.fixed import TITLE, fixed_document, typed_value
from leanstruct.results.folder import LEDGER
from leanstruct.results.store import DATA_FILES, MAX_JSON_BYTES, RESULT, STUDY
from leanstruct.study.reading.document import read_document, typed_system
from leanstruct.study.reading.files import read_bytes

RESULT_KINDS = (".html", ".csv", ".xlsx", ".json", ".svg", ".png", ".pdf", ".docx", ".dxf")
_RESTORES_VIEW = 'addEventListener("restoreview"'
"""An explorer of an earlier release lacks this, and cannot keep its choice and filters in the app."""
_NO_RUN = Text('"{name}" is no file of a run.', "«{name}» не относится к результатам расчёта.")
_NO_DESIGN = Text("This run has no design {number}.", "В этом расчёте нет варианта {number}.")
_CHANGED = Text(
    "The study in this folder is not the one that was run. Run it again.",
    "Задание в этой папке отличается от рассчитанного. Повторите расчёт.",
)
_EVALUATION = Text("{title}, evaluation {number}", "{title}, расчёт {number}")


def result_file(name: str, workspace: Workspace) -> Path:
    """Only what lies in a folder of results is served."""
    path = workspace.file(name, RESULT_KINDS)
    folders = [folder for folder in path.parents[:2] if folder.is_relative_to(workspace.root)]
    if not (path.exists() and any((folder / mark).exists() for folder in folders for mark in (LEDGER, RESULT))):
        raise Refusal(_NO_RUN, HTTPStatus.NOT_FOUND, name=name)
    return path


def report(name: str, page: str, workspace: Workspace, language: Language) -> str:
    """The stored explorer or sheet; if it is missing or in the other language, it is written anew."""
    stored = _stored_page(name, page, workspace, language)
    if stored:
        return stored
    result = _result(name, workspace)
    for own, html in pages_of(result, language, typed_system(result.document)):
        if own == page:
            return html
    raise Refusal(_NO_RUN, HTTPStatus.NOT_FOUND, name=f"{name}/{page}")


def is_in(page: str, language: Language) -> bool:
    return f'<html lang="{language}"' in page[:200]


def document_of(name: str, workspace: Workspace) -> Document:
    """The study as it was run."""
    return read_document(workspace.file(f"{name}/{STUDY}", STUDIES))


def sheet_of(choice: Choice, workspace: Workspace) -> str:
    """As with `pick`, the design is checked again as a study without ranges."""
    if choice.reported and choice.number == 1 and workspace.path(f"{choice.run}/{SHEET}").exists():
        return report(choice.run, SHEET, workspace, choice.lang)
    document = fixed_design(choice, workspace)
    system = typed_system(document)
    return dict(pages_of(run(load(document), units=system), choice.lang, system))[SHEET]


def fixed_design(choice: Choice, workspace: Workspace, typed: tuple[Document, Path] | None = None) -> Document:
    """A run holds its study with the files read in. If `typed` is that study, the design names the files as it does."""
    result = _result(choice.run, workspace)
    codes = result.codes if choice.reported else result.record.codes
    if choice.number > len(codes):
        raise Refusal(_NO_DESIGN, HTTPStatus.NOT_FOUND, number=choice.number)
    assert result.study
    values = result.study.decode(codes[choice.number - 1])
    system = result.study.system
    chosen = {v.path: typed_value(v, values[v.path], system) for v in result.study.variables if v.path in values}
    title = (TITLE if choice.reported else _EVALUATION).format(title=result.title, number=choice.number)
    fixed = fixed_document(result, chosen, title.say(choice.lang))
    if typed:
        document, file = typed
        with suppress(StudyError, LookupError):
            shorter = fixed_document(replace(result, document=document), chosen, title.say(choice.lang))
            if study_of(shorter, file).digest == study_of(fixed, file).digest:
                return shorter
    return fixed


def _result(name: str, workspace: Workspace) -> Result:
    folder = result_file(f"{name}/{RESULT}", workspace).parent
    for file in DATA_FILES:
        workspace.file(f"{name}/{file}", (Path(file).suffix,))
    result = load_result(folder)
    if not result.study or result.study.digest != result.study_hash:
        raise Refusal(_CHANGED, HTTPStatus.CONFLICT)
    return result


def _stored_page(name: str, page: str, workspace: Workspace, language: Language) -> str | None:
    if not workspace.path(f"{name}/{page}").exists():
        return None
    html = read_bytes(result_file(f"{name}/{page}", workspace), MAX_JSON_BYTES).decode(errors="replace")
    outdated = page == EXPLORER and _RESTORES_VIEW not in html
    return html if is_in(html, language) and not outdated else None
