"""The one table of the code's values that no source confirmed, that an office confirmed, or that a study replaces."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from leanstruct.core import Text
from leanstruct.core.calculation import Calculation, CodeValue, Step
from leanstruct.reports.sheet.document import Amount, Listing, Span, Spans, Symbol, Tone, separated

MOST_AMOUNTS = 3
TITLE = Text("Values and rules of the codes to be verified", "Значения и правила норм, подлежащие сверке")
_ALL_SETTLED = Text("Values of the codes that were confirmed or replaced", "Подтверждённые и заменённые значения норм")
_STATUSES: dict[str, tuple[Text, Tone | None]] = {
    "unconfirmed": (Text("No source confirmed it", "Не подтверждено источниками"), "unfinished"),
    "overridden": (Text("Given in the study in place of the code's", "Задано вручную вместо нормативного"), None),
    "confirmed": (Text("Confirmed by", "Подтвердил:"), None),
}


def code_values_of(calculation: Calculation) -> list[CodeValue]:
    """Return those that the problem lists, and those of its other flagged steps."""
    steps = (item for chapter in calculation.chapters for item in chapter.items if isinstance(item, Step))
    others = (CodeValue(s.label, s.flag, s.source, s) for s in steps if s.flag and not s.code_value)
    return [*calculation.code_values, *others]


@dataclass
class _Line:
    amounts: dict[Amount, None] = field(default_factory=dict)
    members: dict[int, None] = field(default_factory=dict)


@dataclass
class CodeValueTable:
    """Gathers the values of one member or of many, so that each stands once."""

    _lines: dict[tuple[CodeValue, str], _Line] = field(default_factory=dict)

    @property
    def unconfirmed(self) -> bool:
        return any(value.status == "unconfirmed" for value, _ in self._lines)

    def add(self, values: Iterable[CodeValue], member: int = 0) -> None:
        for value in values:
            step = value.step
            written = " = ".join(filter(None, (step.result.symbol, step.formula))) if step else ""
            line = self._lines.setdefault((replace(value, step=None), written), _Line())
            line.members[member] = None
            if step and not step.formula and len(line.amounts) <= MOST_AMOUNTS:
                line.amounts[Amount(float(f"{step.result.number:.6g}"), step.result.dimension)] = None

    def listing(self, members: Callable[[Sequence[int]], Spans] | None = None) -> Listing | None:
        """`members` words the members that a line concerns. Return None if there is no line."""
        lines = sorted(self._lines.items(), key=lambda pair: list(_STATUSES).index(pair[0][0].status))
        header = [
            Text("Value or rule", "Значение или правило"),
            Text("Taken as", "Принято"),
            Text("Clause", "Пункт норм"),
            Text("Status", "Состояние"),
            *([Text("Members", "Элементы")] if members else []),
        ]
        rows: list[list[Spans]] = [
            [
                [value.label],
                _taken(written, list(line.amounts)),
                [value.source or "—"],
                _status(value),
                *([members(list(line.members))] if members else []),
            ]
            for (value, written), line in lines
        ]
        tones = [_STATUSES[value.status][1] for (value, _), _ in lines]
        return Listing(TITLE if self.unconfirmed else _ALL_SETTLED, header, rows, tones, toned=3) if rows else None


def _taken(written: str, amounts: Sequence[Amount]) -> Spans:
    shown: list[list[Span]] = [[amount] for amount in amounts[:MOST_AMOUNTS]]
    figures = separated(shown + [["…"]] * (len(amounts) > MOST_AMOUNTS), "; ")
    return separated([own for own in ([Symbol(written)] if written else [], figures) if own], " = ") or ["—"]


def _status(value: CodeValue) -> Spans:
    """An unconfirmed value shows the name under which an office can confirm it."""
    words = _STATUSES[value.status][0]
    if value.status == "confirmed":
        return [words, " ", value.confirmed_by]
    return [words, f" ({value.name})"] if value.name and value.status == "unconfirmed" else [words]
