"""Words and numbers in one language and one system of units."""

import math
import re
from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup, escape

from leanstruct.core import Language, Text, say
from leanstruct.core.dimensions import NUMBER, Dimension, System
from leanstruct.reports.pages.symbols import scripted, sentence
from leanstruct.results.design import Verdict, utilization_figure

_THOUSANDS = re.compile(r"(?<=\d)(?=(?:\d{3})+$)")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Formatter:
    language: Language = "en"
    system: System = "si"
    verbatim: tuple[str, ...] = ()
    """The user's own names, in which an underscore is only an underscore."""
    currency: Text | None = None

    @property
    def paper(self) -> str:
        """As CSS names its size."""
        return "letter" if self.system == "us" else "A4"

    def say(self, text: Text | str) -> str:
        return say(text, self.language)

    def prose(self, text: Text | str) -> Markup:
        """Words in which symbols get their subscripts."""
        if not self._names:
            return sentence(self.say(text))
        parts = self._names.split(self.say(text))
        return Markup().join(part if index % 2 else sentence(part) for index, part in enumerate(parts))

    def symbol(self, source: str) -> Markup:
        return scripted(source, italic=True)

    def unit(self, dimension: Dimension) -> str:
        return self.say(dimension.in_currency(self.currency).unit(self.system).symbol)

    def titled(self, label: Text, dimension: Dimension) -> str:
        """A label with its unit, for an axis or a column."""
        return ", ".join(filter(None, (self.say(label), self.unit(dimension))))

    def figure(self, value: float, dimension: Dimension = NUMBER, digits: int = 4) -> str:
        """The value in its unit of display, without the symbol."""
        digits = max(digits, digits_above_one(value)) if not dimension.base else digits
        mantissa, _, exponent = dimension.figure(value, self.system, self.language, digits).partition("e")
        if len(mantissa.lstrip("-")) > 4 and mantissa.lstrip("-").isdecimal():
            mantissa = _THOUSANDS.sub("\u202f", mantissa)
        return mantissa.replace("-", "−") + (f"·10{exponent.translate(_RAISED)}" if exponent else "")

    def quantity(self, value: float, dimension: Dimension = NUMBER, digits: int = 4) -> Markup:
        figure, unit = self.figure(value, dimension, digits), self.unit(dimension)
        if not (unit and math.isfinite(value)):
            return escape(figure)
        return Markup('{}\u00a0<span class="unit">{}</span>').format(figure, unit)

    def utilization(self, verdict: Verdict) -> str:
        return self.decimal(utilization_figure(verdict)).replace("-", "−")

    def date(self, written: str) -> str:
        """An ISO date in the Russian order. Any other text stays as typed."""
        return re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\3.\2.\1", written) if self.language == "ru" else written

    def decimal(self, written: str) -> str:
        return written.replace(".", ",") if self.language == "ru" else written

    @cached_property
    def _names(self) -> re.Pattern[str] | None:
        names = sorted((name for name in self.verbatim if "_" in name or "^" in name), key=len, reverse=True)
        return re.compile(f"({'|'.join(map(re.escape, names))})") if names else None


def digits_above_one(value: float) -> int:
    """How many digits show that a ratio exceeds 1. Any pure number may be a utilisation that fails."""
    return 1 - math.floor(math.log10(value - 1)) if 1 < value < 1.001 else 0
