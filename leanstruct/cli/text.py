"""Text on its way to a terminal, or to a file in any code page."""

import codecs
import io
import re
import sys
import unicodedata

ERRORS = "leanstruct-spell-out"
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_IN_ASCII = {
    **dict(zip("━·×−–—«»“”′", '=*x---""""\'', strict=True)),
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "±": "+-",
    "√": "sqrt",
    "∞": "inf",
    "→": "->",
    "°": " deg",
    "‰": "o/oo",
    "₽": "RUB",
    "€": "EUR",
}


def harmless(text: str) -> str:
    """Without the characters by which a name in a file could command the terminal."""
    return _CONTROLS.sub("", text)


def complain(message: str) -> None:
    sys.stderr.write(f"{harmless(message)}\n")


def spell_out_what_the_code_page_lacks() -> None:
    """A sign that cannot be written is spelt in ASCII, a letter as its \\u escape: Б1 and В1 must stay apart."""

    def spelt(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end

    codecs.register_error(ERRORS, spelt)
    for stream in _streams():
        stream.reconfigure(errors=ERRORS)


def make_room_for_russian() -> None:
    """A stream whose code page has no Russian letters, as a pipe has on a Western Windows, is written in UTF-8."""
    for stream in _streams():
        if not "я".encode(stream.encoding, "ignore"):
            stream.reconfigure(encoding="utf-8", errors=stream.errors)


def _streams() -> list[io.TextIOWrapper]:
    return [stream for stream in (sys.stdout, sys.stderr) if isinstance(stream, io.TextIOWrapper)]


def _in_ascii(sign: str) -> str:
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign, ""))
    if greek:
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    plain = "".join(_IN_ASCII.get(part, part) for part in unicodedata.normalize("NFKC", sign))  # ² is 2, and … is ...
    return plain if plain.isascii() else ascii(sign)[1:-1]
