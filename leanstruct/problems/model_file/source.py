"""Running the code of a model file, which only the user's own command or call ever names."""

import hashlib
import linecache
import sys
import traceback
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.foreign_errors import system_reason
from leanstruct.core.problem import Problem


@dataclass(frozen=True)
class Source:
    """The text of a model file. It travels to every process that needs the model, so all run the same code."""

    path: str
    text: str

    @classmethod
    def read(cls, file: Path) -> "Source":
        """Read a file as Python would, whatever its line ends and its declared encoding."""
        from importlib.util import decode_source

        try:
            return cls(str(file.resolve()), decode_source(file.read_bytes()))
        except OSError as error:
            cause = Text("the model cannot be read: {reason}", "модель не удаётся прочитать: {reason}")
            raise StudyError(Fault("", cause.format(reason=system_reason(error))), str(file)) from None
        except (SyntaxError, UnicodeError):
            cause = Text("this is not text in UTF-8", "это не текст в кодировке UTF-8")
            raise StudyError(Fault("", cause, Text("Save it so", "Сохраните файл в ней")), str(file)) from None

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()[:12]

    def problem(self) -> Problem:
        """Run the file as a module, and return its `problem`. It can import the modules that lie beside it."""
        module, folder = ModuleType(f"leanstruct_model_{self.digest}"), str(Path(self.path).parent)
        module.__file__, sys.modules[module.__name__] = self.path, module
        linecache.cache[self.path] = len(self.text), None, self.text.splitlines(keepends=True), self.path
        if folder not in sys.path:
            sys.path.append(folder)
        try:
            with redirect_stdout(sys.stderr):  # standard output may be reserved for JSON
                exec(compile(self.text, self.path, "exec", dont_inherit=True), vars(module))
                found = getattr(module, "problem", None)
                found = found() if isinstance(found, type) and issubclass(found, Problem) else found
        except StudyError as error:
            raise StudyError(error.faults, error.source or self.path) from None
        except (Exception, SystemExit) as error:
            raise StudyError(self._fault(error), self.path) from None
        if not isinstance(found, Problem):
            cause = Text("this file defines no `problem`", "в этом файле не определена переменная `problem`")
            remedy = Text("Add `problem = leanstruct.define(...)`", "Добавьте `problem = leanstruct.define(...)`")
            raise StudyError(Fault("", cause, remedy), self.path)
        return found

    def _fault(self, error: BaseException) -> Fault:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == self.path]
        line = lines[-1] if lines else getattr(error, "lineno", None)
        place = Text("line {number}", "строка {number}").format(number=line) if line else ""
        cause = Text("the file raised {kind}: {error}", "в файле возникло исключение {kind}: {error}")
        return Fault(place, cause.format(kind=type(error).__name__, error=error))
