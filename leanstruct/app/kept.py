"""Unsaved changes, kept in a hidden folder beside the studies so that no restart or second window loses them."""

import hashlib
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from http import HTTPStatus
from pathlib import Path

from pydantic import BaseModel, ValidationError

from leanstruct.app.guard import MAX_REQUEST_BYTES
from leanstruct.app.refusal import Refusal
from leanstruct.core import Text
from leanstruct.results.writing import create_file
from leanstruct.study.reading.confinement import lies_within
from leanstruct.study.reading.files import read_bytes

FOLDER = ".leanstruct-drafts"
MOST_OFFERED = 5
_KEY = re.compile(r"[0-9a-f]{24}")
_GONE = Text(
    "These changes are no longer there: they were saved or discarded in another window.",
    "Этих правок больше нет: их сохранили или отбросили в другом окне.",
)
_LINK = Text('"{name}" leads out of the app\'s folder.', "«{name}» ведёт за пределы папки приложения.")


class Changes(BaseModel):
    """All that a window needs to go on with a study."""

    text: str
    values: str | None
    shelf: str
    revision: str
    """The version of the file on which the changes were made."""
    table: str
    """The table that was chosen for a schedule."""


@dataclass(frozen=True)
class Kept:
    key: str
    time: datetime


@dataclass(frozen=True)
class KeptDrafts:
    """Each draft is a file named after its study and its contents, so two windows never write over each other."""

    root: Path

    def keep(self, study: str, changes: Changes | None, replacing: str) -> str:
        """Store a window's changes, if it has any, in place of its earlier ones. Return their key."""
        key = ""
        if changes:
            data = changes.model_dump_json().encode()
            key = _digest(data)
            with suppress(FileExistsError):
                create_file(self._file(study, key), data)
        if replacing != key:
            self.discard(study, replacing)
        return key

    def discard(self, study: str, key: str) -> None:
        if _KEY.fullmatch(key):
            self._file(study, key).unlink(missing_ok=True)
            with suppress(OSError):  # it still holds other drafts
                (self.root / FOLDER).rmdir()

    def listed(self, study: str) -> list[Kept]:
        """The latest first."""
        found = []
        inside = lies_within(self.root / FOLDER, self.root)
        for file in (self.root / FOLDER).glob(f"{_digest(study.encode())}-*.json") if inside else ():
            key = file.stem.partition("-")[2]
            with suppress(OSError):  # another window has just replaced it
                if _KEY.fullmatch(key) and not file.is_symlink():
                    found.append(Kept(key, datetime.fromtimestamp(file.stat().st_mtime)))
        return sorted(found, key=lambda kept: kept.time, reverse=True)

    def read(self, study: str, key: str) -> Changes:
        if _KEY.fullmatch(key) and self._file(study, key).is_file():
            with suppress(ValidationError):
                return Changes.model_validate_json(read_bytes(self._file(study, key), MAX_REQUEST_BYTES))
        raise Refusal(_GONE, HTTPStatus.GONE)

    def _file(self, study: str, key: str) -> Path:
        file = self.root / FOLDER / f"{_digest(study.encode())}-{key}.json"
        if not lies_within(file, self.root):
            raise Refusal(_LINK, HTTPStatus.FORBIDDEN, name=FOLDER)
        return file


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:24]
