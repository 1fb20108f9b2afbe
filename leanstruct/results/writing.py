"""Writing a file whole or not at all."""

import os
import shutil
from pathlib import Path


def create_file(path: Path, data: bytes) -> None:
    """Fails if it exists already."""
    path.parent.mkdir(parents=True, exist_ok=True)
    _write_new(path, data)


def replace_file(path: Path, data: bytes, keep_mode: bool = False) -> None:
    """A crash leaves the old file or the new, never a part. With `keep_mode`, the new one gets the old permissions."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        scratch.unlink(missing_ok=True)
        _write_new(scratch, data)
        if keep_mode:
            shutil.copymode(path, scratch)
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def _write_new(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        try:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        except OSError:
            file.close()
            path.unlink()
            raise
