"""The app's folder. Every file that the app reads or writes is named through here."""

import codecs
import hashlib
import itertools
import os
import re
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path

from leanstruct.app.kept import KeptDrafts
from leanstruct.app.refusal import Refusal
from leanstruct.core import Text
from leanstruct.results.folder import LEDGER
from leanstruct.results.writing import create_file, replace_file
from leanstruct.study.reading.confinement import lies_within
from leanstruct.study.reading.document import MAX_STUDY_BYTES
from leanstruct.study.reading.files import decode, read_bytes

STUDIES = (".toml",)
TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
MOST_LISTED, MOST_FOLDERS, LISTED_DEPTH = 500, 300, 3
_BAD_PART = re.compile(r'^$|^\.|[. ]$|[\x00-\x1f\\:*?"<>|\ud800-\udfff]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.I)
"""Hidden files, `..`, and what Windows takes for a drive, a stream or a device."""
_OUTSIDE = Text('"{name}" is not a name within the app\'s folder.', "«{name}» — недопустимое имя в папке приложения.")
_WRONG_KIND = Text('"{name}" must be a file that ends in {kinds}.', "«{name}»: нужен файл с расширением {kinds}.")
_EXISTS = Text('"{name}" exists already. Choose another name.', "Файл «{name}» уже есть. Выберите другое имя.")
_CHANGED = Text(
    '"{name}" was changed in another program or window.', "Файл «{name}» изменён в другой программе или окне."
)
_READ_ONLY = Text('"{name}" is read-only. Save a copy.', "Файл «{name}» доступен только для чтения. Сохраните копию.")
_TOO_LONG = Text("A study may take up {most} MB at most.", "Задание не может занимать более {most} МБ.")


@dataclass(frozen=True)
class StudyFile:
    name: str
    text: str
    revision: str
    """The hash of the file's bytes. Saving needs it, and so cannot overwrite a version that it has not seen."""


class Workspace:
    """Names are paths from the folder, with forward slashes."""

    def __init__(self, folder: Path) -> None:
        self.root = folder.resolve()
        self.drafts = KeptDrafts(self.root)
        self._writing = threading.Lock()

    def path(self, name: str) -> Path:
        parts = name.split("/")
        if any(_BAD_PART.search(part) for part in parts) or not lies_within(self.root.joinpath(*parts), self.root):
            raise Refusal(
                _OUTSIDE, HTTPStatus.FORBIDDEN, name=ascii(name)[1:200][:-1] if not name.isprintable() else name
            )
        return self.root.joinpath(*parts)

    def file(self, name: str, kinds: tuple[str, ...]) -> Path:
        """The path of a plain file, which need not exist yet."""
        path = self.path(name)
        if path.suffix.lower() not in kinds or (path.exists() and not path.is_file()):
            raise Refusal(_WRONG_KIND, name=name, kinds=", ".join(kinds))
        return path

    def holds(self, name: str) -> bool:
        try:
            return self.path(name).is_file()
        except Refusal:
            return False

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def listed(self, kinds: tuple[str, ...]) -> list[str]:
        """The files of these kinds, without those in folders of results."""
        return list(itertools.islice(self._walk(kinds), MOST_LISTED))

    def _walk(self, kinds: tuple[str, ...]) -> Iterator[str]:
        for place, folders, files in itertools.islice(os.walk(self.root), MOST_FOLDERS):
            here = Path(place)
            results = LEDGER in files and here != self.root
            last = results or len(here.relative_to(self.root).parts) >= LISTED_DEPTH
            folders[:] = [] if last else sorted(name for name in folders if not _BAD_PART.search(name))
            for path in [] if results else sorted(here / name for name in files if not _BAD_PART.search(name)):
                if path.suffix.lower() in kinds and lies_within(path, self.root) and path.is_file():
                    yield self.name_of(path)

    def read_study(self, name: str) -> StudyFile:
        data = read_bytes(self.file(name, STUDIES), MAX_STUDY_BYTES)
        return StudyFile(name, decode(data, name), _revision(data))

    def save_study(self, name: str, text: str, revision: str | None) -> StudyFile:
        """Replace that revision of the file; with none, make a new file. It keeps its line ends, and becomes UTF-8."""
        path = self.file(name, STUDIES)
        with self._writing:
            old = read_bytes(path, MAX_STUDY_BYTES) if path.exists() else None
            if old is not None and revision != _revision(old):
                raise Refusal(_CHANGED if revision else _EXISTS, HTTPStatus.CONFLICT, name=name)
            data = (text.replace("\n", "\r\n") if old and b"\r\n" in old.replace(b"\0", b"") else text).encode()
            data = codecs.BOM_UTF8 + data if old and old.startswith(codecs.BOM_UTF8) else data
            if len(data) > MAX_STUDY_BYTES:
                raise Refusal(_TOO_LONG, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, most=MAX_STUDY_BYTES // 2**20)
            if old is None:
                create_file(path, data)
            elif not os.access(path, os.W_OK):
                raise Refusal(_READ_ONLY, name=name)
            elif data != old:
                replace_file(path.resolve(), data, keep_mode=True)
        return StudyFile(name, text, _revision(data))

    def add(self, name: str, data: bytes, kinds: tuple[str, ...]) -> str:
        """Store a file and return its name. If the name is taken, it gets a number.

        A table that is there already is used again. A study never is, since it may have unsaved changes and results.
        """
        wanted = self.file(name, kinds)
        numbered = (wanted.with_stem(f"{wanted.stem}-{number}") for number in itertools.count(2))
        with self._writing:
            paths = itertools.chain([wanted], numbered)
            path = next(p for p in paths if not os.path.lexists(p) or (kinds == TABLES and self._has_contents(p, data)))
            if not path.exists():
                create_file(path, data)
        return self.name_of(path)

    def _has_contents(self, path: Path, data: bytes) -> bool:
        plain = lies_within(path, self.root) and path.is_file()
        return plain and path.stat().st_size == len(data) and path.read_bytes() == data


def _revision(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
