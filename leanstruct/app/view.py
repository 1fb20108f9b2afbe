"""The screen of one study: the edits are made, and the open tab is drawn."""

import functools
import json
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from leanstruct.app import stored
from leanstruct.app.draft import after_edits, notation_of, text_of, values_of
from leanstruct.app.form.controls import Controls
from leanstruct.app.form.form import Form, form_of
from leanstruct.app.form.notices import Notice, place_faults, place_warnings
from leanstruct.app.form.wording import with_labels
from leanstruct.app.messages import View
from leanstruct.app.opening import expanded, study_of
from leanstruct.app.pages import fault_lines, render
from leanstruct.app.schedule import edits, reading
from leanstruct.app.workspace import STUDIES, TABLES, Workspace
from leanstruct.core import StudyError
from leanstruct.core.problem import Document
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.schedule import files
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.document import decimal_of
from leanstruct.study.study import Study
from leanstruct.study.tables.read import TableFile, sheet_names


@dataclass(frozen=True)
class Screen:
    html: str
    values: str | None
    shelf: str
    sound: bool
    """Whether the study has no fault, and so can be checked."""


def screen(view: View, workspace: Workspace) -> Screen:
    file, formatter = workspace.file(view.name, STUDIES), Formatter(view.lang)
    try:
        document, shelf = after_edits(view)
        form = form_of(document)
    except StudyError as error:  # without a problem there is no form, so the text must be put right
        notices = [Notice("", "", line) for line in fault_lines(error, view.lang)]
        shown = view.model_copy(update={"tab": "text"})
        html = render(
            "text.html", formatter, view=shown, form=None, notices=notices, completed_by="", text=text_of(view)
        )
        return Screen(html, view.values, view.shelf, False)
    view = view.model_copy(update={"values": values_of(view, document)}) if view.edits else view
    study, notices = None, []
    if table := _table_of(view, workspace):
        form.mark_tabled(reading.inputs_set(table, view.table.worksheet, document))
    try:
        study = study_of(document, file)
        place_warnings(form, study.warnings, formatter)
    except StudyError as error:
        notices = place_faults(form, error, file, view.lang)
    tab = _Tabs(view, workspace, file, document, form, study, table)
    context = {"form": tab.inputs, "results": tab.results, "schedule": tab.schedule, "text": tab.text}[view.tab]()
    context["completed_by"] = table.name if table and not study and not notices else ""
    html = render(f"{view.tab}.html", formatter, view=view, form=form, notices=notices, **context)
    return Screen(html, view.values, json.dumps(shelf, default=str), study is not None)


def _table_of(view: View, workspace: Workspace) -> Path | None:
    path = workspace.file(view.table.name, TABLES) if view.table.name else None
    return path if path and path.exists() else None


@dataclass(frozen=True)
class _Tabs:
    """What the template of each tab needs."""

    view: View
    workspace: Workspace
    file: Path
    document: Document
    form: Form
    study: Study | None
    table: Path | None

    def inputs(self) -> dict[str, Any]:
        @functools.cache
        def whole() -> Document:
            return self.study.document if self.study else expanded(self.document, self.file)

        @functools.cache
        def tables() -> list[str]:
            """From the study's own folder, as the study names them."""
            prefix = "".join(self.view.name.rpartition("/")[:2])
            return [name.removeprefix(prefix) for name in self.workspace.listed(TABLES) if name.startswith(prefix)]

        return {
            "controls": Controls(
                self.form, notation_of(self.document, self.view.lang), self.view.unfolded, whole, tables
            )
        }

    def text(self) -> dict[str, Any]:
        return {"text": text_of(self.view)}

    def results(self) -> dict[str, Any]:
        runs = stored.runs_of(self.file, self.workspace)
        run = next((own for own in runs if own.name == self.view.run), next(iter(runs), None))
        return {
            "runs": runs,
            "run": run,
            "explored": run and stored.has_explorer(run.name, self.workspace),
            "current": run and self.study and stored.study_hash(run.name, self.workspace) == self.study.digest,
        }

    def schedule(self) -> dict[str, Any]:
        table, problem, tables = self.view.table, self.form.problem, self.workspace.listed(TABLES)
        context: dict[str, Any] = {"tables": tables, "reading": None}
        if not self.table:
            return context
        file = TableFile(self.table, decimal_of(self.document))
        worksheets, typed = list[str](), self.document.get(COMBINATIONS)
        with suppress(StudyError):  # the reading tells what is wrong with the file
            worksheets = sheet_names(file)
        chosen = replace(file, sheet=table.worksheet or None)
        finished = table.result and self.workspace.path(f"{table.result}/{files.PAGE}").exists()
        return context | {
            "reading": reading.read(chosen, problem, self.document),
            "worksheets": worksheets,
            "targets": reading.targets(problem, self.document),
            "combinations": typed if isinstance(typed, dict) else {},
            "other_forces": edits.other_forces(problem),
            "factors_of": edits.factors_of,
            "fault_lines": fault_lines,
            "with_labels": lambda words: with_labels(words, problem.inputs, (), self.view.lang),
            "files": files if finished else None,
            "has_bill": finished and self.workspace.path(f"{table.result}/{files.BILL}").exists(),
            "current": table.digest == reading.digest_of(self.document, self.file, self.table, table.worksheet),
        }
