"""Matching names as people type them."""

import unicodedata
from collections.abc import Iterable

US_SPELLINGS = {"fiber": "fibre", "labor": "labour", "catalog": "catalogue"}
_LOOK_ALIKES = str.maketrans("авекмнорстух_ –—‑−", "abekmhopctyx------")


def fold(name: str) -> str:
    """A form in which letter case, Cyrillic look-alikes (В25) and the kind of dash make no difference."""
    return unicodedata.normalize("NFKC", name).strip().casefold().translate(_LOOK_ALIKES).replace(",", ".")


def match(name: str, known: Iterable[str]) -> str | None:
    """The known name that is meant: an exact match, else the only loose one."""
    names = list(known)
    if name in names:
        return name
    meant = {fold(name), US_SPELLINGS.get(fold(name))}
    loose = [candidate for candidate in names if fold(candidate) in meant]
    return loose[0] if len(loose) == 1 else None
