"""A typeset formula as equations of Word (Office Math), which a reader can edit.

Word and LibreOffice differ in where they can break an equation, so a long one is written as several, each of which
fits the column, with the signs between them as text.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal
from xml.sax.saxutils import escape

from leanstruct.reports.package.paged.blocks import Token

MOST_LETTERS = 46
_PIECES = re.compile(r"( [=+−·/≤>±] |[;,] |[ ()\[\]√])")
_CLOSING = {"(": ")", "[": "]"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


@dataclass(frozen=True)
class _Atom:
    kind: Literal["word", "sign", "space", "open", "close", "root", "sub", "sup", "group", "built"]
    xml: str
    text: str
    inner: Sequence["_Atom"] = ()
    """What a group holds, with its brackets."""


def equations(tokens: Iterator[Token], as_text: Callable[[str], str]) -> str:
    """Return the XML of a formula, taking tokens up to the end of its `math`. `as_text` writes an ordinary run."""
    phrases: list[list[_Atom]] = [[]]
    for atom in _unfolded(_parsed(_atoms(tokens))):
        if atom.kind == "sign" and phrases[-1]:
            phrases.append([])
        phrases[-1].append(atom)
    lines: list[list[_Atom]] = [phrases[0]]
    for phrase in phrases[1:]:
        if len(_text([*lines[-1], *phrase])) <= MOST_LETTERS:
            lines[-1] += phrase
        else:
            lines.append(phrase)
    first, *others = lines
    continued = (f"{as_text(sign.text)}<m:oMath>{_xml(rest)}</m:oMath>" for sign, *rest in others)
    return f"<m:oMath>{_xml(first)}</m:oMath>{''.join(continued)}"


def _run(text: str, style: Literal["variable", "sign", "upright"]) -> str:
    properties = "<m:rPr><m:nor/></m:rPr>" if style == "upright" else _FONT
    return f'<m:r>{properties}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _atoms(tokens: Iterator[Token]) -> list[_Atom]:
    """Take the tokens up to the tag that closes the formula or the script."""
    atoms: list[_Atom] = []
    italic = False
    for kind, text in tokens:
        if kind == "text":
            for atom in (_atom(piece, italic) for piece in _PIECES.split(text) if piece):
                joins = atoms and atom.kind == atoms[-1].kind == "word"
                atoms.append(_joined("word", [atoms.pop(), atom]) if joins else atom)
        elif text == "i":
            italic = kind == "open"
        elif kind == "open" and text in ("sub", "sup"):
            atoms.append(_joined("sub" if text == "sub" else "sup", _parsed(_atoms(tokens))))
        elif kind == "close" and text != "b":
            break
    return atoms


def _atom(piece: str, italic: bool) -> _Atom:
    if piece in ("; ", ", "):
        return _Atom("sign", _run(piece, "upright"), piece)
    if len(piece) == 3 and piece[0] == piece[2] == " ":
        return _Atom("sign", _run(piece[1], "sign"), piece)
    xml = _run(piece, "variable" if italic else "upright")
    if piece in ("(", "[", ")", "]"):
        return _Atom("open" if piece in _CLOSING else "close", xml, piece)
    return _Atom("root" if piece == "√" else "space" if piece == " " else "word", xml, piece)


def _parsed(atoms: Sequence[_Atom]) -> list[_Atom]:
    """Gather what stands in brackets, and give each script its base and each root its operand."""
    levels: list[list[_Atom]] = [[]]
    for atom in atoms:
        level = levels[-1]
        if atom.kind == "open":
            levels.append([atom])
        elif atom.kind == "close" and len(levels) > 1:
            group = _group([*_rooted(levels.pop()), atom])
            levels[-1].append(group)
        elif atom.kind in ("sub", "sup") and level:
            tag = f"m:s{atom.kind.title()}"
            xml = f"<{tag}><m:e>{level[-1].xml}</m:e><m:{atom.kind}>{atom.xml}</m:{atom.kind}></{tag}>"
            level[-1] = _Atom("built", xml, level[-1].text + atom.text)
        else:
            level.append(atom)
    return _rooted([atom for level in levels for atom in level])


def _group(atoms: Sequence[_Atom]) -> _Atom:
    opening, *inner, closing = atoms
    ends = f'<m:dPr><m:begChr m:val="{opening.text}"/><m:endChr m:val="{closing.text}"/></m:dPr>'
    return _Atom("group", f"<m:d>{ends}<m:e>{_xml(inner)}</m:e></m:d>", _text(atoms), atoms)


def _rooted(atoms: Sequence[_Atom]) -> list[_Atom]:
    found: list[_Atom] = []
    for atom in reversed(atoms):
        if atom.kind == "root" and found:
            under = _xml(found[-1].inner[1:-1]) if found[-1].kind == "group" else found[-1].xml
            xml = f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{under}</m:e></m:rad>'
            found[-1] = _Atom("built", xml, atom.text + found[-1].text)
        else:
            found.append(atom)
    return found[::-1]


def _unfolded(atoms: Sequence[_Atom]) -> Iterator[_Atom]:
    """Brackets that are too long for a line become plain signs, so that it can be broken within them."""
    for atom in atoms:
        long = atom.kind == "group" and len(atom.text) > MOST_LETTERS - 10
        yield from _unfolded(atom.inner) if long else [atom]


def _joined(kind: Literal["word", "sub", "sup"], atoms: Sequence[_Atom]) -> _Atom:
    return _Atom(kind, _xml(atoms), _text(atoms))


def _xml(atoms: Sequence[_Atom]) -> str:
    return "".join(atom.xml for atom in atoms)


def _text(atoms: Sequence[_Atom]) -> str:
    return "".join(atom.text for atom in atoms)
