"""A table as LaTeX, which any engine can set. Whatever a user typed stays text."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence

MAKER = "% Written by leanstruct."
LONG_HEADER = 14
"""A header of more letters is set in several lines."""
_SIGNS = {sign: f"\\{sign}" for sign in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "·": r"$\cdot$",
    "×": r"$\times$",
    "−": "$-$",
    "±": r"$\pm$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "∞": r"$\infty$",
    "√": r"$\surd$",
    "°": r"$^\circ$",
    "′": "$'$",
    "⌀": r"\O{}",
    "—": "---",
    "–": "--",
    "…": r"\dots{}",
    "\u00a0": "~",
    "\u202f": r"\,",
}
_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_SCRIPTS = re.compile(r"([⁰¹²³⁴-⁹⁻]+|[₀-₉]+|(?<=\w)\^-?\d+)")
_NUMBER = re.compile(r"([-−]?\d[\d.,\u202f]*)(?:e([-+]?\d+))?")


def latex_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]], numeric: Sequence[int]) -> str:
    """Return a `tabular` with the rules of booktabs. The float and its caption are the author's."""
    sides = ["r" if column in numeric else "l" for column in range(len(header))]
    lines = [" & ".join(map(_heading, header, sides)), *(" & ".join(map(_cell, row)) for row in rows)]
    head, *body = (f"{line} \\\\" for line in lines)
    russian = re.search("[а-яА-Я]", "".join(lines))
    packages = r"\usepackage{booktabs}" + (r" \usepackage[T2A]{fontenc}" if russian else "")
    opening = [f"{MAKER} {' '.join(title.split())}", f"% {packages}", f"\\begin{{tabular}}{{{''.join(sides)}}}"]
    return "\n".join([*opening, r"\toprule", head, r"\midrule", *body, r"\bottomrule", r"\end{tabular}", ""])


def _heading(words: str, side: str) -> str:
    lines = list(map(_text, textwrap.wrap(words, LONG_HEADER, break_long_words=False, break_on_hyphens=False)))
    stacked = r" \\ ".join(lines)
    return f"\\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stacked}\\end{{tabular}}" if len(lines) > 1 else stacked


def _cell(words: str) -> str:
    number = _NUMBER.fullmatch(words)
    if not number:
        return _text(words)
    figure = number[1].replace("−", "-").replace(",", "{,}").replace("\u202f", r"\,")
    return f"${figure}\\cdot10^{{{int(number[2])}}}$" if number[2] else f"${figure}$"


def _text(words: str) -> str:
    written = ""
    for place, part in enumerate(_SCRIPTS.split(" ".join(words.splitlines()))):
        if place % 2:
            digits = unicodedata.normalize("NFKC", part).replace("−", "-").lstrip("^")
            written += f"${'_' if '₀' <= part[0] <= '₉' else '^'}{{{digits}}}$"
        else:
            written += "".join(map(_sign, part))
    return written


def _sign(sign: str) -> str:
    if sign in _SIGNS or sign in _LIKE_LATIN:
        return _SIGNS.get(sign) or _LIKE_LATIN[sign]
    greek = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign.replace("µ", "μ"), ""))
    if greek:
        name = greek[2].lower().replace("lamda", "lambda")
        return f"$\\{name if greek[1] == 'SMALL' else name.capitalize()}$"
    return sign if sign.isprintable() else " "
