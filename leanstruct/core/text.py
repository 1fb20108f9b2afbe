"""Words in the languages that reports are written in."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "ru"]


@dataclass(frozen=True)
class Text:
    """A phrase in English and Russian. Names and symbols need only the first."""

    en: str
    ru: str = ""

    def __str__(self) -> str:
        return self.en

    def say(self, language: Language) -> str:
        return self.ru if language == "ru" and self.ru else self.en

    def lowered(self) -> "Text":
        """For the middle of a sentence."""
        return Text(*(words[:1].lower() + words[1:] for words in (self.en, self.ru)))

    def capitalized(self) -> "Text":
        """For the start of a sentence."""
        return Text(*(words[:1].upper() + words[1:] for words in (self.en, self.ru)))

    def join(self, parts: Sequence["Text"]) -> "Text":
        """As `str.join`, in each language."""
        return Text(self.en.join(part.en for part in parts), self.say("ru").join(part.say("ru") for part in parts))

    def format(self, **fields: object) -> "Text":
        """Fill in the braces; a field that is itself a `Text` goes in in the same language."""

        def fill(language: Language) -> str:
            said = {name: part.say(language) if isinstance(part, Text) else part for name, part in fields.items()}
            return self.say(language).format(**said)

        return Text(fill("en"), fill("ru"))
