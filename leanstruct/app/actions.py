"""What the page can ask for. Each method takes a message and returns what goes back as JSON."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from leanstruct.app import gallery
from leanstruct.app.draft import after_edits, as_saved, text_of
from leanstruct.app.file.rewrite import rewritten
from leanstruct.app.form.form import form_of
from leanstruct.app.form.wording import wording_for
from leanstruct.app.messages import (
    Converting,
    Draft,
    KeptChanges,
    Message,
    Named,
    Resuming,
    Run,
    Saving,
    Spreadsheet,
    Stopping,
    Taking,
    Trial,
    View,
    Watching,
)
from leanstruct.app.opening import study_of
from leanstruct.app.pages import fault_lines, render
from leanstruct.app.preview import draft_picture, preview
from leanstruct.app.refusal import Refusal
from leanstruct.app.runs import listing, schedules, stored
from leanstruct.app.runs.runner import Runner
from leanstruct.app.runs.worker import Order
from leanstruct.app.schedule import reading, sections
from leanstruct.app.view import screen
from leanstruct.app.workspace import STUDIES, TABLES, Workspace
from leanstruct.core import StudyError
from leanstruct.core.problem import Document
from leanstruct.jobs.batch.journal import JOURNAL
from leanstruct.problems.registry import find_problem, model_in_use
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.schedule import files
from leanstruct.results.folder import fresh_path, results_name
from leanstruct.results.store import HISTORY, RESULT
from leanstruct.study.reading.document import parse_document

Answer = dict[str, Any]


@dataclass(frozen=True)
class Actions:
    workspace: Workspace
    runner: Runner

    def home(self, message: Message) -> Answer:
        studies = {name: title for name in self.workspace.listed(STUDIES) if (title := self._title(name)) is not None}
        context = {"sections": gallery.gallery(), "picture": gallery.picture, "folder": self.workspace.root}
        context["unsaved"] = [name for name in studies if self.workspace.drafts.listed(name)]
        return {"html": render("home.html", Formatter(message.lang), studies=studies, **context)}

    def start(self, message: Named) -> Answer:
        name, table = gallery.start(message.name, self.workspace, message.lang)
        return {"name": name, "table": table}

    def open(self, message: Named) -> Answer:
        """With the table that it was last run with, or else the one that has its name, if there is one."""
        file, stem = self.workspace.read_study(message.name), message.name.rpartition(".")[0]
        runs = schedules.runs_of(self.workspace.path(message.name), self.workspace)
        tables = [*(run.record.table for run in runs[:1]), *(f"{stem}{kind}" for kind in TABLES)]
        return asdict(file) | {"table": next(filter(self.workspace.holds, tables), "")}

    def restore(self, message: KeptChanges) -> Answer:
        """The unsaved changes that have this key, or with no key the latest. Empty if there are none."""
        self.workspace.file(message.name, STUDIES)
        keys = [message.key] if message.key else [kept.key for kept in self.workspace.drafts.listed(message.name)]
        for key in keys:
            try:
                return self.workspace.drafts.read(message.name, key).model_dump() | {"kept": key}
            except Refusal:
                if message.key:
                    raise
        return {}

    def discard(self, message: KeptChanges) -> Answer:
        self.workspace.file(message.name, STUDIES)
        self.workspace.drafts.discard(message.name, message.key)
        return {}

    def view(self, message: View) -> Answer:
        return asdict(screen(message, self.workspace, self.runner.busy_folder))

    def check(self, message: Trial) -> Answer:
        """A study with a fault has no verdict. The view tells the fault."""
        file = self.workspace.file(message.name, STUDIES)
        document: Document = {}
        try:
            document = after_edits(message).document
            study = study_of(document, file)
        except StudyError:
            drawing = draft_picture(document, file, message.lang)
            return {"html": None} | ({"drawing": drawing} if drawing else {})
        return asdict(preview(study, message))

    def save(self, message: Saving) -> Answer:
        return asdict(self.workspace.save_study(message.name, text_of(message), message.revision))

    def run(self, message: Run) -> Answer:
        """The draft is run as it would be saved, but the file stays as it is."""
        file, document = self.workspace.file(message.name, STUDIES), as_saved(message)
        if message.table:
            return self._start(partial(self._schedule_order, message, message.table))
        study_of(document, file)
        out = fresh_path(file.with_name(results_name(file.stem)))
        return self._start(lambda: Order(self.workspace.root, file, document, out, message.lang))

    def resume(self, message: Resuming) -> Answer:
        """Continue a run with the inputs that it was started with. One that has used up its budget gets twice that."""
        file, out = self.workspace.file(message.name, STUDIES), self.workspace.path(message.run)
        if listing.is_schedule(out):
            return self._start(partial(schedules.order_of, message.run, self.workspace, message.lang))
        summary = listing.find_run(message.run, file, self.workspace).summary
        budget = 2 * summary.budget if summary.state == "out-of-budget" else None
        document = stored.document_of(message.run, self.workspace)
        order = Order(self.workspace.root, file, document, out, message.lang, resume=True, budget=budget)
        return self._start(lambda: order)

    def convert(self, message: Converting) -> Answer:
        """Save the draft as a study of another problem, beside the first, and say what had no place in it."""
        self.workspace.file(message.name, STUDIES)
        new = sections.converted(text_of(message), form_of(as_saved(message)), find_problem(message.problem))
        source = PurePosixPath(message.name)
        name = self.workspace.add(str(source.with_stem(f"{source.stem}-sections")), new.text.encode(), STUDIES)
        return {"name": name, "left_out": [label.say(message.lang) for label in new.left_out]}

    def job(self, message: Watching) -> Answer:
        """The latest run. Under any study but its own, it is only mentioned while it keeps others from starting."""
        job = self.runner.job
        if not job:
            return {"running": False, "result": ""}
        running, study = job.running, self.workspace.name_of(job.order.study)
        finished = not running and (job.order.out / (files.PAGE if job.order.table else RESULT)).exists()
        html = render(
            "job.html",
            Formatter(message.lang),
            job=job,
            running=running,
            wording=wording_for(job.order.document, message.lang),
            other=study if message.name not in ("", study) else "",
            stopped=isinstance(job.ending, KeyboardInterrupt),
            finished=finished,
            resumable=(job.order.out / (JOURNAL if job.order.table else HISTORY)).exists(),
            result=self.workspace.name_of(job.order.out),
            faults=fault_lines(job.ending, message.lang) if isinstance(job.ending, StudyError) else [],
        )
        return {"running": running, "result": self.workspace.name_of(job.order.out), "finished": finished, "html": html}

    def stop(self, message: Stopping) -> Answer:
        job = self.runner.job
        if job and message.name in ("", self.workspace.name_of(job.order.study)):
            (job.kill if message.at_once else job.stop)()
        return self.job(message)

    def take(self, message: Taking) -> Answer:
        """A design becomes a study beside the one that was searched, whose ranges stay, and with its comments."""
        source, file = PurePosixPath(message.name), self.workspace.file(message.name, STUDIES)
        text, fixed = text_of(message), stored.fixed_design(message, self.workspace, (as_saved(message), file))
        name = source.with_stem(f"{source.stem}-{'design' if message.reported else 'evaluation'}-{message.number}")
        return {"name": self.workspace.add(str(name), rewritten(text, fixed).encode(), STUDIES)}

    def _start(self, make_order: Callable[[], Order]) -> Answer:
        order = self.runner.start(make_order)
        return {"result": self.workspace.name_of(order.out), "schedule": bool(order.table)}

    def _schedule_order(self, draft: Draft, table: Spreadsheet) -> Order:
        file, members = self.workspace.file(draft.name, STUDIES), self.workspace.file(table.name, TABLES)
        record = schedules.Record(
            study=file.name,
            values=text_of(draft),
            table=table.name,
            worksheet=table.worksheet,
            sheets=table.sheets,
            digest=reading.digest_of(as_saved(draft), file, members, table.worksheet),
        )
        out = fresh_path(file.with_name(results_name(members.stem)))
        schedules.note_inputs(out, record, members)
        return schedules.order_of(self.workspace.name_of(out), self.workspace, draft.lang)

    def _title(self, name: str) -> str | None:
        """None for a TOML file that is no study. One that cannot be parsed may be, and is listed to be put right."""
        text = ""
        try:
            text = self.workspace.read_study(name).text
            document = parse_document(text, name)
        except StudyError:
            return "" if "problem" in text else None
        model = model_in_use()
        of_model = model is not None and any(spec.key in document for spec in model.inputs)
        return str(document.get("title", "")) if "problem" in document or of_model else None
