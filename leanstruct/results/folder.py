"""A folder of results, which never overwrites a file that is not its own."""

import hashlib
import itertools
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.foreign_errors import system_reason
from leanstruct.results.writing import replace_file

LEDGER = ".leanstruct"
"""A line for each write: the file's name and its hash, which is null while the file is growing or being replaced."""
LOCK = ".leanstruct-lock"


def results_name(name: str) -> str:
    """Return the name of the folder for the first run of a study or a schedule with this name."""
    return f"{name}-results"


def fresh_path(stem: Path) -> Path:
    """The first of `stem`, `stem-2`, `stem-3` and so on that does not exist."""
    return next(path for path in _numbered(stem) if not os.path.lexists(path))


def latest_path(stem: Path) -> Path:
    """The last of those that does exist, else the first."""
    return [stem, *itertools.takewhile(Path.exists, _numbered(stem))][-1]


def _numbered(stem: Path) -> Iterable[Path]:
    return itertools.chain([stem], (stem.with_name(f"{stem.name}-{number}") for number in itertools.count(2)))


@contextmanager
def opened(path: str | PathLike[str] | None, names: Iterable[str] = ()) -> Iterator["Folder | None"]:
    if path is None:
        yield None
    else:
        with locked(Path(path), names) as folder:
            yield folder


@contextmanager
def locked(path: Path, names: Iterable[str] = ()) -> Iterator["Folder"]:
    """The folder, for this run alone. The system frees the lock if the process is killed."""
    from filelock import FileLock, Timeout

    lock = FileLock(path / LOCK)
    with _refusing(path):
        path.mkdir(parents=True, exist_ok=True)
        _refuse_links(path, [LOCK])
        try:
            lock.acquire(timeout=0)
        except Timeout:
            remedy = Text(
                "Wait for it, or choose another --out", "Дождитесь его окончания или укажите другую папку в --out"
            )
            raise StudyError(
                Fault("", Text("another run is writing to this folder", "в эту папку пишет другой расчёт"), remedy),
                str(path),
            ) from None
    try:
        yield Folder(path, names)
    finally:
        # The file stays: a run that had opened it could lock it after its removal, while another locks a new one.
        lock.release()


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        fault = Fault(
            "",
            Text("results cannot be written here: {reason}", "сюда нельзя записать результаты: {reason}").format(
                reason=system_reason(error)
            ),
            Text("Choose another folder with --out", "Укажите другую папку в --out"),
        )
        raise StudyError(fault, str(path)) from None


def _refuse_links(path: Path, names: Iterable[str]) -> None:
    for name in names:
        if not (path / name).resolve().is_relative_to(path.resolve()):
            raise StudyError(
                Fault(
                    name,
                    Text("this is a link that leads out of the folder", "это ссылка, ведущая за пределы папки"),
                    Text("Remove it", "Удалите её"),
                ),
                str(path),
            )


class Folder:
    """A file is ours if the ledger lists it and nobody has changed it since."""

    def __init__(self, path: Path, names: Iterable[str] = ()) -> None:
        """Refuses at once, before any work is done, if it could not write one of `names`."""
        self.path = path
        with _refusing(path):
            path.mkdir(parents=True, exist_ok=True)
            _refuse_links(path, [LEDGER])
            self._hashes = self._read_ledger()
            self._refuse_busy(self._hashes)
            self._refuse_foreign(list(names))
            self._append("")

    def inner(self, name: str) -> Path:
        """The path of a folder within this one."""
        _refuse_links(self.path, [name])
        return self.path / name

    def write(self, name: str, content: str | bytes) -> Path:
        data = content.encode() if isinstance(content, str) else content
        target = self.growing(name)
        replace_file(target, data)
        self._record(name, hashlib.sha256(data).hexdigest())
        return target

    def growing(self, name: str) -> Path:
        """The path of a file that the caller appends to, and then seals."""
        self._refuse_foreign([name])
        self._record(name, None)
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        return self.path / name

    def seal(self, name: str) -> None:
        """Note a growing file as finished, so that a later change to it counts as the user's."""
        if (self.path / name).exists():
            self._record(name, self._hash(name))

    def remove(self, names: Iterable[str]) -> None:
        """Delete those of the files that are ours, so that an earlier run's verdict cannot pass for this one's."""
        for name in names:
            if self.owns(name):
                (self.path / name).unlink()

    def written(self) -> list[str]:
        return list(self._hashes)

    def owns(self, name: str) -> bool:
        file = self.path / name
        if name not in self._hashes or file.is_symlink() or not file.is_file():
            return False
        return self._hashes[name] in (None, self._hash(name))

    def _refuse_foreign(self, names: Sequence[str]) -> None:
        faults = [
            Fault(
                name,
                Text(
                    "this file is not leanstruct's, or was edited since",
                    "этот файл создан не leanstruct или был изменён",
                ),
                Text("Move it, or choose another --out", "Переместите его или укажите другую папку в --out"),
            )
            for name in names
            if os.path.lexists(self.path / name) and not self.owns(name)
        ]
        if faults:
            raise StudyError(faults, str(self.path))
        _refuse_links(self.path, names)

    def _refuse_busy(self, names: Iterable[str]) -> None:
        """Windows lets no one write or replace a file that Excel holds open."""
        remedy = Text(
            "Close it, as in Excel, or choose another --out. Nothing was changed",
            "Закройте его (например, в Excel) или укажите другую папку в --out. Ничего не изменено",
        )
        faults = [
            Fault(
                n,
                Text(
                    "this file is open in another program, or read-only",
                    "этот файл открыт в другой программе или доступен только для чтения",
                ),
                remedy,
            )
            for n in names
            if self._busy(n)
        ]
        if faults:
            raise StudyError(faults, str(self.path))

    def _busy(self, name: str) -> bool:
        try:
            (self.path / name).open("r+b").close()
        except PermissionError:
            return True
        except OSError:
            return False
        return False

    def _hash(self, name: str) -> str:
        with (self.path / name).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    def _record(self, name: str, digest: str | None) -> None:
        self._hashes[name] = digest
        self._append(f"\n{json.dumps([name, digest])}")

    def _append(self, text: str) -> None:
        with (self.path / LEDGER).open("a", encoding="ascii") as ledger:
            ledger.write(text)

    def _read_ledger(self) -> dict[str, str | None]:
        hashes: dict[str, str | None] = {}
        ledger = self.path / LEDGER
        for line in ledger.read_bytes().splitlines() if ledger.exists() else ():
            try:
                name, digest = json.loads(line)
                if (self.path / name).resolve().is_relative_to(self.path.resolve()):
                    hashes[name] = digest
            except (ValueError, TypeError):
                continue  # a line that a crash cut short
        return hashes
