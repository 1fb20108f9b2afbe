"""Subscripts and superscripts, from `R_b`, `σ_{s,crc}` and `e^{-m}`."""

import re

from markupsafe import Markup, escape

from leanstruct.core.formula_tree import LETTER, SCRIPT

_SCRIPT = re.compile(f"({SCRIPT})")
# In a sentence only a short symbol takes a script, so that a key such as `load_factor` stays as it is.
_SYMBOL = re.compile(
    rf"((?<![{LETTER}0-9_.])(?:[Α-Ωα-ω]?[{LETTER}]|EI|EA|10)[′'\u0300-\u036f]*(?:{SCRIPT})+|[)|](?:{SCRIPT})+)"
)
_LONE_LETTER = re.compile(r"((?<![A-Za-z])[A-Za-z](?![A-Za-z])[\u0300-\u036f]*|[α-ωϕϑ][\u0300-\u036f]*)")


def scripted(source: str, italic: bool = False) -> Markup:
    """A symbol or a formula. With `italic`, its lone letters are set as variables."""
    parts = []
    for index, part in enumerate(_SCRIPT.split(source)):
        if index % 2:
            tag, inner = "sub" if part[0] == "_" else "sup", part[2:-1] if part[1] == "{" else part[1:]
            parts.append(f"<{tag}>{scripted(inner, italic and tag == 'sup')}</{tag}>")
        else:
            parts.append(_italic(part) if italic else escape(part))
    return Markup("".join(parts))


def sentence(source: str) -> Markup:
    """Words with symbols among them."""
    if "_" not in source and "^" not in source:
        return escape(source)
    return Markup().join(scripted(part) if index % 2 else part for index, part in enumerate(_SYMBOL.split(source)))


def _italic(source: str) -> str:
    parts = enumerate(_LONE_LETTER.split(source))
    return "".join(f"<i>{part}</i>" if index % 2 else escape(part) for index, part in parts)
