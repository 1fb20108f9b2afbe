"""A study as a TOML document: reading it, and changing it by dotted path."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Message, StudyError, Text, either
from leanstruct.core.dimensions import System
from leanstruct.core.foreign_errors import toml_reason
from leanstruct.core.problem import Document
from leanstruct.study.notation.drawing_notes import plainly
from leanstruct.study.notation.quantities import DecimalMark, system_of
from leanstruct.study.reading.files import decode, read_bytes

MAX_STUDY_BYTES = 2 * 2**20
MAX_DEPTH = 20
BACKSLASH_REMEDY = Text(
    "In double quotes a backslash is special. Write the path with / or in single quotes: 'C:\\data\\table.csv'",
    "В двойных кавычках обратная косая черта — служебный знак. Пишите путь через / или в одинарных "
    "кавычках: 'C:\\data\\table.csv'",
)
RUSSIAN_WARNINGS = "warnings_ru"
_TOO_DEEP = Fault(
    "", Text("tables are nested more than {most} deep", "вложенность таблиц больше {most}").format(most=MAX_DEPTH)
)
_LENGTH = re.compile(r"\d ?(in|ft|foot|feet|[mc]?m|[мс]?м)$", re.I)
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.){0,999}+"|'[^'\n]{0,999}+')[ \t]*+){100}""")


def read_document(path: Path) -> Document:
    return parse_document(decode(read_bytes(path, MAX_STUDY_BYTES), str(path)), str(path))


def parse_document(text: str, source: str) -> Document:
    if _DEEP_KEY.search(text):  # the parser's memory grows with the square of a key's depth
        raise StudyError(_TOO_DEEP, source)
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise StudyError(_syntax_fault(text, str(error)), source) from None
    if _too_deep(document, MAX_DEPTH):
        raise StudyError(_TOO_DEEP, source)
    return _with_russian_warnings(document)


def document_text(document: Document) -> str:
    """TOML that `parse_document` reads back as it was, with the Russian of its warnings."""
    import tomli_w

    warnings = document.get("warnings")
    russian = [Text.of(warning).ru for warning in warnings] if isinstance(warnings, list) else []
    return tomli_w.dumps(document | {RUSSIAN_WARNINGS: russian} if any(russian) else document)


def _with_russian_warnings(document: Document) -> Document:
    """The Russian joins its English, so that it is no part of the study or of its hash."""
    english, russian = document.get("warnings"), document.pop(RUSSIAN_WARNINGS, None)
    if isinstance(english, list) and isinstance(russian, list) and len(english) == len(russian):
        document["warnings"] = [Message.of(Text(str(en), str(ru))) for en, ru in zip(english, russian, strict=True)]
    return document


def _too_deep(node: object, depth: int) -> bool:
    parts = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    return any(depth == 0 or _too_deep(part, depth - 1) for part in parts)


def _syntax_fault(text: str, message: str) -> Fault:
    found = re.search(r" \(at line (\d+), column \d+\)", message)
    if not found:
        return Fault(
            "",
            Text("this is not valid TOML: {message}", "ошибка в синтаксисе TOML: {message}").format(
                message=toml_reason(message)
            ),
        )
    line = text.split("\n")[int(found[1]) - 1][:120]
    if re.search("[“”«»„]", line):
        remedy = Text('Use straight quotes: "', 'Поставьте прямые кавычки: "')
    elif re.search("[\u00a0\u202f\u200b]", re.sub('".*"', "", line)):
        remedy = Text(
            "The line has a no-break space, as text pasted from Word does: type its spaces again",
            "В строке есть неразрывный пробел, как в тексте из Word: наберите пробелы заново",
        )
    elif re.search(r'"[^"]*\\', line) and re.search("escape|hex|unicode", message, re.I):
        remedy = BACKSLASH_REMEDY
    elif "overwrite" in message or "twice" in message:
        remedy = Text("Give each key and table once", "Задайте каждый ключ и каждую таблицу один раз")
    else:
        remedy = Text(
            'Names, units and decimal commas go in quotes: depth = "100 mm"',
            'Названия, единицы и числа с запятой пишутся в кавычках: depth = "100 мм"',
        )
    return Fault(
        Text("line {number}", "строка {number}").format(number=found[1]),
        Text("`{line}` is not valid TOML ({message})", "`{line}` — ошибка в синтаксисе TOML ({message})").format(
            line=line.strip(), message=toml_reason(message[: found.start()])
        ),
        remedy,
    )


def parse_value(text: str) -> Any:
    """A value typed on the command line: TOML if it reads as such, else plain text such as `120 mm`."""
    try:
        return text if _DEEP_KEY.search(text) else tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text.strip()


def overridden(document: Document, overrides: Mapping[str, Any]) -> Document:
    """A copy with values set by dotted path. None removes a key."""
    changed: Document = _as_toml(document)
    for path, value in overrides.items():
        if path.count(".") > MAX_DEPTH:
            raise StudyError(_TOO_DEEP)
        *parents, last = _keys(changed, path)
        node: Any = changed
        if value is None and not any(key == path or key.startswith(f"{path}.") for key, _ in leaves(changed)):
            continue
        for key in parents:
            slot = _slot(node, key, path)
            node = node.setdefault(slot, {}) if isinstance(node, dict) else node[slot]
        slot = _slot(node, last, path)
        node[slot] = _as_toml(value)
        if value is None:
            del node[slot]
    return changed


def _keys(document: Document, path: str) -> list[str]:
    """The keys of `[scatter]` are themselves paths, with points in them."""
    table, _, rest = path.partition(".")
    listed = document.get(table) if table == "scatter" else None
    for name in sorted(listed, key=len, reverse=True) if isinstance(listed, dict) else ():
        if f"{rest}.".startswith(f"{name}."):
            return [table, name, *rest.removeprefix(name).split(".")[1:]]
    return path.split(".")


def _as_toml(node: Any) -> Any:
    """A copy of what Python code gave, in the types that TOML has."""
    if isinstance(node, Mapping):
        return {str(key): _as_toml(part) for key, part in node.items() if part is not None}
    if isinstance(node, list | tuple):
        return [_as_toml(part) for part in node]
    return node.tolist() if hasattr(node, "tolist") else str(node) if isinstance(node, Path) else node


def _slot(node: object, key: str, path: str) -> str | int:
    if isinstance(node, dict):
        return key
    if not isinstance(node, list):
        raise StudyError(
            Fault(
                path,
                Text('"{key}" would be inside a plain value', '"{key}" оказывается внутри простого значения').format(
                    key=key
                ),
                Text("Check the path", "Проверьте путь"),
            )
        )
    if not (key.isdecimal() and len(key) < 9 and int(key) < len(node)):
        raise StudyError(
            Fault(
                path,
                Text('the list has no item "{key}"', 'в списке нет элемента "{key}"').format(key=key),
                Text("Count from 0 to {last}", "Нумерация идёт от 0 до {last}").format(last=len(node) - 1),
            )
        )
    return int(key)


def leaves(node: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every plain value, and every empty table or list, with its dotted path."""
    if not (isinstance(node, dict | list) and node):
        yield path, node
        return
    for key, part in node.items() if isinstance(node, dict) else enumerate(node):
        yield from leaves(part, f"{path}.{key}" if path else str(key))


def shown_in(document: Document, language: str, system: System | None) -> System:
    """The units of the reports. Python callers' words are checked here, as the command line checks its own."""
    for key, word, known in (("lang", language, ("en", "ru")), ("units", system or "si", ("si", "us"))):
        if word not in known:
            raise StudyError(
                Fault(
                    key,
                    Text("{word!r} is not known", "значение {word!r} неизвестно").format(word=word),
                    Text("Use {listed}", "Допустимые значения: {listed}").format(listed=either(known)),
                )
            )
    return system or typed_system(document)


def typed_system(document: Document) -> System:
    """US units if more of the study's lengths are typed in them than in metric ones; on a tie, its other quantities.

    Lists of products and of widths do not count: those that are read in or derived stand in the study in millimetres.
    """
    lengths, others = Counter[System | None](), Counter[System | None]()
    for path, value in leaves(document):
        if isinstance(value, str) and not re.search(
            r"\.products\.|\.width\.choices\.|^(title|project|warnings|confirmed)\b", path
        ):
            (lengths if _LENGTH.search(plainly(value)) else others)[system_of(value)] += 1
    return "us" if (lengths["us"] - lengths["si"], others["us"] - others["si"]) > (0, 0) else "si"


def decimal_of(document: Document) -> DecimalMark:
    mark = document.get("decimal")
    return "," if mark == "," else "." if mark == "." else None
