"""Starting a study."""

from pathlib import Path

from leanstruct.core import Fault, Language, StudyError, Text, suggest
from leanstruct.core.foreign_errors import system_reason
from leanstruct.core.problem import Document, Problem
from leanstruct.problems.registry import find_problem
from leanstruct.study.notation.names import match
from leanstruct.study.reading.document import read_document
from leanstruct.study.starter import write_starter


def new(name: str | None, path: Path | None = None, starter: str | None = None, language: Language = "en") -> Path:
    """Write a commented study that runs as it is, or a blank one if the problem has none. Never overwrites a file."""
    problem = find_problem(name)
    document = _starter(problem, starter) if problem.starters or starter else {"problem": problem.name, "minimize": []}
    text = write_starter(problem.variant(document), document, language)
    path = path or Path(f"{problem.name}.toml")
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise StudyError(
            Fault(
                "",
                Text("it cannot be created: {reason}", "файл не удаётся создать: {reason}").format(
                    reason=system_reason(error)
                ),
                Text("Give another name", "Укажите другое имя"),
            ),
            str(path),
        ) from None
    return path


def _starter(problem: Problem, starter: str | None) -> Document:
    chosen = match(starter, problem.starters) if starter else next(iter(problem.starters))
    if chosen is None:
        cause = Text('"{starter}" is not known', 'образец "{starter}" неизвестен').format(starter=starter)
        raise StudyError(Fault("--starter", cause, suggest(str(starter), problem.starters)))
    return read_document(problem.starters[chosen])
