"""The screen of one study: the edits are made, and the open tab is drawn."""

import functools
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from markupsafe import escape

from leanstruct.app.draft import after_edits, notation_of, settled, text_of
from leanstruct.app.form.controls import Controls
from leanstruct.app.form.form import Form, form_of
from leanstruct.app.form.notices import Notice, place_faults, place_warnings
from leanstruct.app.form.wording import Wording
from leanstruct.app.kept import MOST_OFFERED, Changes
from leanstruct.app.messages import View
from leanstruct.app.opening import expanded, study_of
from leanstruct.app.pages import fault_lines, render
from leanstruct.app.refusal import Refusal
from leanstruct.app.runs import listing, schedules
from leanstruct.app.schedule import edits, reading, sections
from leanstruct.app.workspace import STUDIES, TABLES, Workspace
from leanstruct.core import StudyError, say
from leanstruct.core.problem import Document
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.schedule import files
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.reading.document import decimal_of
from leanstruct.study.study import Study
from leanstruct.study.tables.read import TableFile


@dataclass(frozen=True)
class Screen:
    html: str
    text: str
    values: str | None
    shelf: str
    kept: str | None
    """The key of the unsaved changes in the folder. Empty if there are none, and None if they could not be kept."""
    sound: bool
    """Whether the study has no fault, and so can be checked."""


def screen(view: View, workspace: Workspace, busy: Path | None = None) -> Screen:
    """`busy` is the folder that a run is writing, which has nothing to show yet."""
    file, tab, context = workspace.file(view.name, STUDIES), view.tab, dict[str, Any]()
    try:
        outcome = after_edits(view)
        form = form_of(outcome.document)
    except StudyError as error:  # without a problem there is no form, so the text must be put right
        notices = [Notice("", "", escape(line)) for line in fault_lines(error, view.lang)]
        context = {"form": None, "notices": notices, "completed_by": "", "text": text_of(view), "sound": False}
        tab = "text"
    else:
        moved = settled(view, outcome) if view.edits else view
        changes = {"unsaved": view.unsaved or moved.text != view.text, "shelf": json.dumps(outcome.shelf, default=str)}
        view = moved.model_copy(update=changes)
        context = _context(view, workspace, file, outcome.document, form, busy)
    kept = _keep(view, workspace)
    others = [other for other in workspace.drafts.listed(view.name) if other.key not in (kept, view.kept)]
    context |= {"view": view.model_copy(update={"tab": tab}), "kept": kept, "others": others[:MOST_OFFERED]}
    html = render(f"{tab}.html", Formatter(view.lang), **context)
    return Screen(html, view.text, view.values, view.shelf, kept, context["sound"])


def _context(
    view: View, workspace: Workspace, file: Path, document: Document, form: Form, busy: Path | None
) -> dict[str, Any]:
    """What the template of the open tab needs."""
    study, notices, table = None, [], _table_of(view, workspace)
    wording = Wording(form.problem, Formatter(view.lang))
    if table:
        form.mark_tabled(reading.inputs_set(table, view.table.worksheet, document))
    try:
        study = study_of(document, file)
        place_warnings(form, study.warnings, wording)
    except StudyError as error:
        notices = place_faults(form, error, file, wording)
    tab = _Tabs(view, workspace, file, document, form, wording, study, table, busy)
    context = {"form": tab.inputs, "results": tab.results, "schedule": tab.schedule, "text": tab.text}[view.tab]()
    completed_by = table.name if table and not study and not notices else ""
    return context | {"form": form, "notices": notices, "completed_by": completed_by, "sound": study is not None}


def _keep(view: View, workspace: Workspace) -> str | None:
    """Keep the unsaved changes in the folder, and return their key. A folder that is read-only gives None."""
    if view.revision is None:
        return ""
    changes = Changes(
        text=view.text, values=view.values, shelf=view.shelf, revision=view.revision, table=view.table.name
    )
    try:
        return workspace.drafts.keep(view.name, changes if view.unsaved or view.values else None, view.kept)
    except (OSError, Refusal):
        return None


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
    wording: Wording
    study: Study | None
    table: Path | None
    busy: Path | None

    def inputs(self) -> dict[str, Any]:
        @functools.cache
        def whole() -> Document:
            return self.study.document if self.study else expanded(self.document, self.file)

        @functools.cache
        def tables() -> list[str]:
            """From the study's own folder, as the study names them."""
            prefix = "".join(self.view.name.rpartition("/")[:2])
            return [name.removeprefix(prefix) for name in self.workspace.listed(TABLES) if name.startswith(prefix)]

        notation = notation_of(self.document, self.view.lang)
        return {"controls": Controls(self.form, notation, self.wording, self.view.unfolded, whole, tables)}

    def text(self) -> dict[str, Any]:
        return {"text": text_of(self.view)}

    def results(self) -> dict[str, Any]:
        runs = listing.runs_of(self.file, self.workspace, self.busy)
        run = listing.chosen_run(runs, self.view.run, self.view.latest) or next(iter(runs), None)
        current = run and self.study and listing.is_current(run, self.study, self.workspace)
        scheduled = not runs and schedules.runs_of(self.file, self.workspace)
        return {"runs": runs, "run": run, "current": current, "scheduled": scheduled}

    def schedule(self) -> dict[str, Any]:
        context = self._schedule_runs() | {"tables": self.workspace.listed(TABLES), "reading": None}
        if not self.table:
            return context
        problem, typed = self.form.problem, self.document.get(COMBINATIONS)
        file = TableFile(self.table, decimal_of(self.document), self.view.table.worksheet or None)
        read, folder = reading.read(file, self.document, self.file), f"{self.table.parent}{os.sep}"
        targets = reading.targets(problem, self.document)
        return context | {
            "reading": read,
            "needed": read.export and sections.problem_for(read.export, problem, self.document),
            "targets": targets,
            "labels": {path: label for _, group in targets for path, label in group.items()},
            "combinations": typed if isinstance(typed, dict) else {},
            "other_forces": edits.other_forces(problem),
            "combined_inputs": edits.combined_inputs(problem),
            "factors_of": edits.factors_of,
            "wording": self.wording,
            "short": lambda words: say(words, self.view.lang).replace(folder, ""),
        }

    def _schedule_runs(self) -> dict[str, Any]:
        """Unless the user has chosen a run, the latest of the table in sight is shown."""
        runs = schedules.runs_of(self.file, self.workspace, self.busy)
        own = (run for run in runs if not self.table or run.record.table == self.view.table.name)
        run = listing.chosen_run(runs, self.view.run, self.view.latest) or next(own, None)
        if not run:
            return {"runs": runs, "run": None}
        current = self.workspace.holds(run.record.table) and run.record.digest == reading.digest_of(
            self.document, self.file, self.workspace.path(run.record.table), run.record.worksheet
        )
        has_bill = self.workspace.holds(f"{run.name}/{files.BILL}")
        return {"runs": runs, "run": run, "current": current, "files": files, "has_bill": has_bill}
