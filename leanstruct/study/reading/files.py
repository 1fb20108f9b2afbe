"""Reading users' files, in whichever encoding their editor chose."""

import codecs
import re
from pathlib import Path

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.foreign_errors import system_reason

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Bytes from 0xC0 are Russian letters in Windows-1251 and accented Latin ones in Windows-1252. Russian letters stand
# among their own kind, accented ones among plain Latin letters.
_BESIDE_OWN_KIND = re.compile(rb"[\xc0-\xff](?=[\xc0-\xff])")
_BESIDE_LATIN = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")
_UTF8_PAIRS = re.compile(rb"[\xc2-\xdf][\x80-\xbf]")


def read_bytes(path: Path, limit: int) -> bytes:
    """The contents of a file of at most `limit` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise StudyError(
            Fault(
                "",
                Text("there is no such file", "такого файла нет"),
                Text("Check the name and the folder", "Проверьте имя и папку"),
            ),
            str(path),
        ) from None
    except (OSError, ValueError) as error:
        cause = system_reason(error)
        raise StudyError(
            Fault("", Text("the file cannot be read: {cause}", "файл не читается: {cause}").format(cause=cause)),
            str(path),
        ) from None
    if len(data) > limit:
        raise StudyError(
            Fault(
                "",
                Text("the file is larger than the limit of {limit:g} MB", "файл больше допустимых {limit:g} МБ").format(
                    limit=limit / 2**20
                ),
            ),
            str(path),
        )
    return data


def decode(data: bytes, source: str) -> str:
    """Text with plain line ends."""
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise StudyError(
            Fault(
                "",
                Text("this is not a text file in a known encoding", "это не текстовый файл в известной кодировке"),
                Text("Save it as UTF-8", "Сохраните его в UTF-8"),
            ),
            source,
        )
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        if len(_UTF8_PAIRS.findall(data)) > 2 * data.decode("utf-8", "replace").count("\ufffd"):
            return "utf-8"  # with a damaged byte: better refused than read as another code page
        latin = len(_BESIDE_LATIN.findall(data)) > len(_BESIDE_OWN_KIND.findall(data))
        return "cp1252" if latin else "cp1251"
    return "utf-8"
