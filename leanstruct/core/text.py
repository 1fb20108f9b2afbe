"""Words in the languages that reports are written in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "ru"]


@dataclass(frozen=True)
class Text:
    """A phrase in English and Russian. Names and symbols need only the first."""

    en: str
    ru: str = ""

    @staticmethod
    def of(words: "Words") -> "Text":
        """A plain string, such as a user's own, reads the same in both languages."""
        return words if isinstance(words, Text) else Text(str(words), words.ru if isinstance(words, Message) else "")

    def __str__(self) -> str:
        return self.en

    def __bool__(self) -> bool:
        return bool(self.en or self.ru)

    def say(self, language: Language) -> str:
        return self.ru if language == "ru" and self.ru else self.en

    def lowered(self) -> "Text":
        """For the middle of a sentence."""
        return Text(*(words[:1].lower() + words[1:] for words in (self.en, self.ru)))

    def capitalized(self) -> "Text":
        """For the start of a sentence."""
        return Text(*(words[:1].upper() + words[1:] for words in (self.en, self.ru)))

    def join(self, parts: Sequence["Words"]) -> "Text":
        """As `str.join`, in each language."""
        return Text(self.en.join(map(str, parts)), self.say("ru").join(say(part, "ru") for part in parts))

    def format(self, **fields: object) -> "Text":
        """Fill in the braces; a field that is itself a `Text` or a `Message` goes in in the same language."""

        def fill(language: Language) -> str:
            said = {name: say(part, language) if isinstance(part, Words) else part for name, part in fields.items()}
            return self.say(language).format(**said)

        return Text(fill("en"), fill("ru"))


Words = Text | str


class Message(str):
    """English words that keep their Russian with them.

    Errors and warnings are plain English strings to programs and in JSON. As a `Message`, such a string can still be
    shown in Russian. What `str` makes of it (an f-string, `+`, `join`) is English only: compose with `Text.format`.
    """

    ru = ""
    name = ""
    """Identifies a failure or a warning that code must recognise, whatever its wording."""

    @staticmethod
    def of(words: Words, name: str = "") -> str:
        if isinstance(words, str) and not name:
            return words
        message = Message(words)
        message.ru, message.name = Text.of(words).ru, name
        return message


def name_of(words: str | None) -> str:
    """Return the identifier of a message, or an empty string if it has none."""
    return words.name if isinstance(words, Message) else ""


def decimals(value: float, places: int) -> Text:
    written = f"{value:.{places}f}"
    return Text(written, written.replace(".", ","))


def counted(count: int, english: tuple[str, str], russian: tuple[str, str, str]) -> Text:
    """A number with its noun. `english` holds the forms that follow 1 and 2, `russian` those that follow 1, 2 and 5."""
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    noun = Text(english[count != 1], russian[0 if last == 1 else 1 if 2 <= last <= 4 else 2])
    return Text("{count} {noun}").format(count=grouped(count), noun=noun)


def grouped(count: int) -> Text:
    """12,000 and 12 000: in Russian a comma would make it a fraction."""
    return Text(f"{count:,}", f"{count:,}".replace(",", " ") if count > 9999 else str(count))


def either(options: Iterable[Words]) -> Text:
    return Text(" or ", " или ").join(list(options))


def say(words: Words, language: Language) -> str:
    return words if type(words) is str else Text.of(words).say(language)


def prefixed(place: Words, words: Words) -> Text:
    """As in `bars[0].diameter: is missing`. An empty place is left out."""
    return Text(": ").join([place, words] if place else [words])
