"""The Russian for errors that the operating system and Python's parsers word in English."""

import errno
import re
from json import JSONDecodeError

from leanstruct.core.text import Message, Text

_SYSTEM = {
    errno.ENOENT: "нет такого файла или папки",
    errno.EEXIST: "файл с таким именем уже есть",
    errno.EACCES: "нет доступа",
    errno.EPERM: "нет доступа",
    errno.EISDIR: "это папка, а не файл",
    errno.ENOTDIR: "в пути вместо папки указан файл",
    errno.ENOSPC: "на диске нет места",
    errno.EROFS: "диск доступен только для чтения",
    errno.ENAMETOOLONG: "слишком длинное имя",
    errno.EINVAL: "недопустимое имя или значение",
    errno.EBUSY: "файл занят другой программой",
    errno.ELOOP: "ссылки замкнуты в кольцо",
    errno.EIO: "ошибка ввода-вывода",
}
_TOML = {
    "Invalid value": "недопустимое значение",
    "Invalid statement": "строка не похожа ни на ключ со значением, ни на заголовок таблицы",
    "Expected newline or end of document": "после значения стоят лишние знаки",
    "Expected '=' after a key": "после ключа нет знака =",
    "Expected ']": "у заголовка таблицы не закрыта скобка",
    'Expected "': "не закрыта кавычка",
    "Cannot overwrite a value|Duplicate inline table key": "ключ задан дважды",
    "Cannot (declare|redefine|mutate)": "таблица задана дважды",
    "Invalid initial character for a key": "ключ начинается с недопустимого знака",
    "Unclosed array": "в списке нет запятой или скобки ]",
    "Unclosed inline table": "в таблице нет запятой или скобки }",
    r"Unterminated string|Illegal character '\\n'": "не закрыта кавычка",
    "Unescaped|Invalid hex value|Escaped character": "в тексте в кавычках стоит обратная косая черта",
    "Illegal character|Found invalid character": "недопустимый знак",
    "Invalid date": "недопустимая дата",
}


def system_reason(error: Exception) -> Text:
    """Why a file could not be read or written. A rare reason stays in the system's own words."""
    return Text(str(getattr(error, "strerror", None) or error), _SYSTEM.get(getattr(error, "errno", 0), ""))


def file_reason(error: OSError) -> Text:
    """The same, with the file's name."""
    russian = system_reason(error).say("ru")
    return Text(str(error), f"{russian} ({error.filename})" if error.filename else russian)


def toml_reason(message: str) -> Text:
    """`message` is that of `tomllib.TOMLDecodeError`."""
    return Text(message, next((russian for start, russian in _TOML.items() if re.match(start, message)), ""))


def damage_reason(error: Exception) -> Text:
    """What is wrong in a stored file, from the error of whatever parsed it."""
    if isinstance(error, OSError):
        return file_reason(error)
    if error.args and isinstance(error.args[0], Message):
        return Text.of(error.args[0])
    if isinstance(error, KeyError):
        return Text(str(error), f"нет поля {error}")
    return Text(str(error), f"строка {error.lineno}" if isinstance(error, JSONDecodeError) else "неверные данные")
