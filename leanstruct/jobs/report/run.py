"""`report`: the calculation report, the drawing and the bill of many members, each as one file."""

import gc
import os
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from importlib import import_module
from os import PathLike
from pathlib import Path

from leanstruct.core import Fault, Language, StudyError, Text, either
from leanstruct.core.dimensions import System
from leanstruct.core.foreign_errors import system_reason
from leanstruct.core.phases import advance, begin
from leanstruct.core.problem import Problem
from leanstruct.jobs.report.sources import Run, Source, sources_of
from leanstruct.jobs.results import Result, Schedule, Sweep
from leanstruct.reports.package.document import SIGNATURE, Options, Paper
from leanstruct.reports.package.entry import Entry
from leanstruct.reports.package.writer import Package, Writer
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.study.reading.document import shown_in

WRITERS = {
    ".pdf": ("pdf", "PdfWriter"),
    ".docx": ("word", "WordWriter"),
    ".html": ("html", "HtmlWriter"),
    ".dxf": ("cad", "CadWriter"),
    ".xlsx": ("bill", "BillWriter"),
}
"""The folder and the class of each format, which are imported only if it is asked for."""
COLLECTED_EVERY = 25
"""The command line makes collections of garbage rare, and each member leaves cycles behind."""
_MEMBERS = Text("Writing the members", "Оформление элементов")
_WRITING = Text("Writing {file}", "Запись файла {file}")
_ANOTHER_NAME = Text("Move it, or choose another name", "Переместите его или выберите другое имя")
File = str | PathLike[str]


@dataclass(frozen=True)
class Report:
    """What `report` wrote, and which of its members cannot be relied on."""

    files: Sequence[Path]
    members: int
    failing: Sequence[str]
    """The names of the members that do not pass. The bill leaves them out."""
    marked: dict[str, Text]
    """By the member's name: what its pages are marked with, if it fails, was stopped or is outdated."""

    @property
    def passed(self) -> bool:
        return not self.failing


def report(
    runs: Run | Iterable[Run],
    out: File | Iterable[File],
    *,
    lang: Language = "en",
    units: System | None = None,
    full: bool = False,
    paper: Paper | None = None,
    frame: bool = False,
    title: str = "",
    problem: Problem | None = None,
) -> Report:
    """Write one document for all the members of runs, sweeps and schedules, given as results or as their folders.

    The ending of each file in `out` sets its format: the report as .pdf, .docx or .html, the drawing as .dxf, and the
    bill as .xlsx. `full` adds the rest of each calculation as an appendix, and `frame` the frame and the title block of
    GOST R 21.101. The units and the paper follow the first study by default. `problem` is your own problem, if stored
    runs have it. It replaces a file that it wrote before, unless another program has saved that since.
    """
    files = list(dict.fromkeys(map(Path, [out] if isinstance(out, str | PathLike) else out)))
    given = [runs] if isinstance(runs, Result | Schedule | Sweep | str | PathLike) else list(runs)
    _check_request(files, paper, frame)
    sources = [source for run in given for source in sources_of(run, problem)]
    if not any(source.count for source in sources):
        raise StudyError(Fault("runs", Text("there is nothing to report", "не задано ни одного расчёта")))
    formatter = Formatter(lang, shown_in(sources[0].document, lang, units))
    sheet: Paper = paper or ("letter" if formatter.system == "us" and not frame else "a4")
    options = Options(formatter, sheet, full, frame, " ".join(title.split()))
    with ExitStack() as stack:
        writers = {file: _writer(file, options, stack) for file in files}
        package, failing, marked = Package(options), list[str](), dict[str, Text]()
        begin(_MEMBERS, sum(source.count for source in sources))
        for number, entry in enumerate(_entries(sources, formatter), 1):
            member = package.member(entry)
            for file, writer in writers.items():
                with _writing(file):
                    writer.add(member)
            failing += [entry.name] * (not entry.passed)
            marked |= {entry.name: Text("; ").join(entry.marks)} if entry.marks else {}
            advance(1)
            if number % COLLECTED_EVERY == 0:
                gc.collect()
        for file, writer in writers.items():
            begin(_WRITING.format(file=file.name), kind="writing")
            with _writing(file):
                writer.finish(package, writer.scratch / "finished")
        # No file takes the place of an earlier one until all are whole, so that a package is never half new.
        for file, writer in writers.items():
            with _writing(file):
                (writer.scratch / "finished").replace(file)
    return Report(files, sum(source.count for source in sources), failing, marked)


def _entries(sources: Iterable[Source], formatter: Formatter) -> Iterator[Entry]:
    """Yield the members under names that tell them apart."""
    seen: Counter[str] = Counter()
    for entry in (entry for source in sources for entry in source.entries(formatter.system)):
        name = " ".join(entry.name.split())[:300] + (f" ({formatter.say(entry.part)})" if entry.part else "")
        seen[name] += 1
        yield replace(entry, name=name if seen[name] == 1 else f"{name} ({seen[name]})")


def _check_request(files: Sequence[Path], paper: str | None, frame: bool) -> None:
    if not files:
        raise StudyError(Fault("out", Text("no file is named", "не указано ни одного файла")))
    if paper not in (None, "a4", "letter"):
        remedy = Text("Use {listed}", "Допустимые значения: {listed}").format(listed=either(["a4", "letter"]))
        raise StudyError(Fault("paper", Text("there is no such paper", "такого формата бумаги нет"), remedy))
    if frame and paper == "letter":
        remedy = Text("Leave one of the two out", "Уберите одно из двух")
        raise StudyError(Fault("frame", Text("the frame needs A4 paper", "для рамки нужна бумага A4"), remedy))
    for file in files:
        if file.suffix.lower() not in WRITERS:
            remedy = Text("End its name in {endings}", "Имя должно оканчиваться на {endings}")
            cause = Text("its ending names no format of a report", "по окончанию имени не определить формат")
            raise StudyError(Fault("", cause, remedy.format(endings=either(WRITERS))), str(file))
        with _writing(file):
            if os.path.lexists(file) and not _is_ours(file):
                cause = Text(
                    "this file is not a report of leanstruct's, or was edited since",
                    "этот файл создан не командой leanstruct report или был изменён",
                )
                raise StudyError(Fault("", cause, _ANOTHER_NAME), str(file))


def _is_ours(file: Path) -> bool:
    """It is opened as if for writing, which fails at once if Word or Excel holds it."""
    if file.is_symlink() or not file.is_file():
        return False
    with file.open("r+b") as opened:
        first = opened.read(64)
        opened.seek(max(file.stat().st_size - 64, 0))
        return SIGNATURE.encode() in first + opened.read()


def _writer(file: Path, options: Options, stack: ExitStack) -> Writer:
    """Its scratch folder lies beside the file, so that the finished file can be moved into place."""
    folder, name = WRITERS[file.suffix.lower()]
    with _writing(file):
        file.parent.mkdir(parents=True, exist_ok=True)
        scratch = tempfile.TemporaryDirectory(prefix=".leanstruct-", dir=file.parent, ignore_cleanup_errors=True)
    kind: type[Writer] = getattr(import_module(f"leanstruct.reports.package.{folder}.writer"), name)
    return kind(options, Path(stack.enter_context(scratch)).absolute())


@contextmanager
def _writing(file: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = Text("the file cannot be written: {reason}", "файл не удаётся записать: {reason}")
        remedy = Text(
            "Close it if another program has it open, or choose another name",
            "Закройте его, если он открыт в другой программе, или выберите другое имя",
        )
        raise StudyError(Fault("", cause.format(reason=system_reason(error)), remedy), str(file)) from None
