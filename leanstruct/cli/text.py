"""Text on its way to a terminal, or to a file in any code page."""

import codecs
import io
import re
import sys

ERRORS = "leanstruct-spell-out"
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_IN_ASCII = dict(
    zip("━·²³⁴×−–—≤≥…«»", ["=", "*", "2", "3", "4", "x", "-", "-", "-", "<=", ">=", "...", '"', '"'], strict=True)
)


def harmless(text: str) -> str:
    """Without the characters by which a name in a file could command the terminal."""
    return _CONTROLS.sub("", text)


def complain(message: object) -> None:
    sys.stderr.write(f"{harmless(str(message))}\n")


def spell_out_what_the_code_page_lacks() -> None:
    """A letter that cannot be written becomes its \\u escape, so that Б1 and В1 do not both read ?1."""

    def spelt(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        lacking = error.object[error.start : error.end]
        return "".join(_IN_ASCII.get(sign) or ascii(sign)[1:-1] for sign in lacking), error.end

    codecs.register_error(ERRORS, spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=ERRORS)
