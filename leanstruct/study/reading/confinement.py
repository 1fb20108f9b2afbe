"""Keeping the files that a study names inside one folder, for a caller that must not read elsewhere."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_FOLDER: ContextVar[Path | None] = ContextVar("folder", default=None)


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    """Holds for the calling thread."""
    before = _FOLDER.set(folder.resolve())
    try:
        yield
    finally:
        _FOLDER.reset(before)


def may_read(path: Path) -> bool:
    """Without `confined_to`, any file may be read."""
    folder = _FOLDER.get()
    return folder is None or lies_within(path, folder)


def lies_within(path: Path, folder: Path) -> bool:
    """Both as it is spelt and with its links followed. `folder` is resolved already.

    The spelling comes first, because on Windows merely resolving the path of a network share contacts its host.
    """
    try:
        return Path(os.path.abspath(path)).is_relative_to(folder) and path.resolve().is_relative_to(folder)  # noqa: PTH100
    except (OSError, ValueError, RuntimeError):
        return False
