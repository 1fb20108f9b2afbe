"""Bad input: what is wrong, where, and what to do about it."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

from leanstruct.core.text import Language, Message, Text, Words, prefixed, say

MOST_FAULTS = 50
"""The most faults that one message shows."""

NOT_A_TABLE = Text("this must be a table", "здесь должна быть таблица")
_MORE = Text("And {more:,} more faults.", "Есть и другие ошибки: {more}.")
_CLOSE = Text('Did you mean "{name}"?', 'Возможно, имелось в виду "{name}"?')
_KNOWN = Text("Use one of: {names}", "Допустимые значения: {names}")


@dataclass(frozen=True, init=False)
class Fault:
    """Each part is given as a `Text` or a string, and is read as an English string; `text` has both languages."""

    key: str
    """The dotted path of the input, or the row and column of a table. Empty for the file as a whole."""
    cause: str
    mend: str
    """The `remedy`, under the name by which it was released."""

    def __init__(self, key: Words, cause: Words, mend: Words = "") -> None:
        for name, words in (("key", key), ("cause", cause), ("mend", mend)):
            object.__setattr__(self, name, Message.of(words))

    @property
    def remedy(self) -> str:
        """What to do about it. It may be empty."""
        return self.mend

    @property
    def text(self) -> Text:
        return prefixed(self.key, Text(self._sentences("en"), self._sentences("ru")))

    def __str__(self) -> str:
        return self.text.en

    def _sentences(self, language: Language) -> str:
        said = ". ".join(say(part, language).rstrip(".") for part in (self.cause, self.remedy) if part)
        return said if said.endswith("?") else f"{said}."


class StudyError(ValueError):
    """Every fault found in one file or request."""

    def __init__(self, faults: Fault | Iterable[Fault], source: Words = "") -> None:
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(dict.fromkeys(faults))
        self.source = Message.of(source)
        super().__init__(self.faults, self.source)

    @property
    def text(self) -> Text:
        lines = [prefixed(self.source, fault.text) for fault in self.faults[:MOST_FAULTS]]
        more = len(self.faults) - MOST_FAULTS
        return Text("\n").join([*lines, _MORE.format(more=more)] if more > 0 else lines)

    def __str__(self) -> str:
        return self.text.en


def closest(word: str, known: Iterable[str]) -> str | None:
    """Return the known name of which `word` is most likely a misspelling, if any is near enough."""
    names = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold()[:200], names, n=1)
    return names[close[0]] if close else None


def suggest(word: str, known: Iterable[str]) -> str:
    """Return the likely remedy for a name that is not among the known ones: the closest, or else the list of them."""
    listed = list({name.casefold(): name for name in known}.values())
    close = closest(word, listed)
    if close is not None:
        return Message.of(_CLOSE.format(name=close))
    shown = ", ".join(listed[:30]) + (", …" if len(listed) > 30 else "")
    return Message.of(_KNOWN.format(names=shown)) if listed else ""


def write(example: str) -> Text:
    """Return the remedy that shows what to type."""
    return Text("Write {example}", "Напишите {example}").format(example=example)


class WorkersLost(RuntimeError):
    """A worker or the scheduler went away in the middle of a run. What was finished is kept."""

    @property
    def text(self) -> Text:
        return Text.of(self.args[0])


class ModelStopped(RuntimeError):
    """A model gave no answer for a design. The one argument is the whole reason, as it is to be reported."""
