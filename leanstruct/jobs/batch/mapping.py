"""Reading the study's `[columns]`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from leanstruct.core import Fault, StudyError, Text, suggest, write
from leanstruct.core.errors import NOT_A_TABLE

ENTRY_KEYS = ("header", "unit", "sign", "factor", "codes")
MOST_HEADERS = 50


@dataclass(frozen=True)
class Entry:
    """A line of `[columns]`."""

    headers: Sequence[str]
    """Several name a member together, or are alternative loads."""
    unit: str = ""
    factor: float = 1.0
    signed: bool = False
    """Whether the study says which way is positive."""
    codes: Mapping[str, Any] = field(default_factory=dict)
    """What the words or numbers in the cells stand for."""


@dataclass(frozen=True)
class ColumnMapping:
    entries: dict[str, Entry]
    ignored: Sequence[str]
    where: Mapping[str, Sequence[str]]
    """By header, the values of the rows to read."""


def read_mapping(typed: Any) -> ColumnMapping:
    if not isinstance(typed, dict):
        raise StudyError(Fault("columns", NOT_A_TABLE, write("[columns]")))
    ignored, where = typed.get("ignore", []), typed.get("where", {})
    if not (isinstance(ignored, list) and all(isinstance(header, str) for header in ignored)):
        raise StudyError(
            Fault(
                "columns.ignore",
                Text("this must be a list of headers", "здесь нужен список заголовков"),
                write('ignore = ["...", "..."]'),
            )
        )
    if not isinstance(where, dict):
        raise StudyError(
            Fault(
                "columns.where",
                NOT_A_TABLE,
                Text('Write where = { Story = ["L1", "L2"] }', 'Напишите where = { "Этаж" = ["1", "2"] }'),
            )
        )
    entries = {key: _entry(part, f"columns.{key}") for key, part in typed_entries(typed)}
    wanted = {header: [str(v) for v in (part if isinstance(part, list) else [part])] for header, part in where.items()}
    return ColumnMapping(entries, ignored, wanted)


def typed_entries(typed: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    """The entries of `[columns]` by path, each as a table. TOML nests a dotted key that is not in quotes."""
    for key, part in typed.items():
        if prefix + key in ("ignore", "where"):
            continue
        if isinstance(part, dict) and part and not set(part) & set(ENTRY_KEYS):
            yield from typed_entries(part, f"{prefix}{key}.")
        else:
            yield prefix + key, part if isinstance(part, dict) else {"header": part}


def _entry(typed: dict[str, Any], path: str) -> Entry:
    for key in typed:
        if key not in ENTRY_KEYS:
            raise StudyError(
                Fault(f"{path}.{key}", Text("there is no such key", "такого ключа нет"), suggest(key, ENTRY_KEYS))
            )
    header, unit, factor, codes = (
        typed.get("header"),
        typed.get("unit", ""),
        typed.get("factor", 1),
        typed.get("codes", {}),
    )
    headers: list[Any] = header if isinstance(header, list) and 0 < len(header) <= MOST_HEADERS else [header]
    if not (all(isinstance(one, str) and one.strip() for one in headers) and isinstance(unit, str)):
        raise StudyError(
            Fault(
                path,
                Text("the header and the unit must be text", "заголовок и единица должны быть текстом в кавычках"),
                Text('Write { header = "M3", unit = "kN*m" }', 'Напишите { header = "M", unit = "кН*м" }'),
            )
        )
    if typed.get("sign", 1) not in (1, -1):
        raise StudyError(
            Fault(f"{path}.sign", Text("this is not a sign", "это не знак"), Text("Write 1 or -1", "Напишите 1 или -1"))
        )
    if type(factor) not in (int, float) or not 0 < abs(factor) < 1e30:
        raise StudyError(
            Fault(f"{path}.factor", Text("this must be a number other than zero", "здесь нужно число, не равное нулю"))
        )
    if not (isinstance(codes, dict) and all(type(value) in (str, int, float) for value in codes.values())):
        raise StudyError(
            Fault(
                f"{path}.codes",
                Text("this must give a value for each code", "для каждого кода нужно значение"),
                write('{ 1 = "B25", 2 = "B30" }'),
            )
        )
    return Entry(headers, unit, factor * typed.get("sign", 1), "sign" in typed or factor < 0, codes)
