"""The table `[scatter]` as a document: one entry for each random variable, under a name that may hold points."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from leanstruct.core.problem import Document

CORRELATIONS = "correlations"
ENTRY_KEYS = ("distribution", "cov", "std", "bias", "model", "inputs")


def flattened(table: dict[str, Any]) -> dict[str, Any]:
    """TOML nests a path that is typed without quotes. A name alone stands for `{ model = NAME }`."""
    return dict(_entries(table, ""))


def _entries(table: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, typed in table.items():
        values = [k for k, part in typed.items() if not isinstance(part, dict)] if isinstance(typed, dict) else []
        named_only = all(isinstance(typed[k], str) and k not in ENTRY_KEYS and "-" in typed[k] for k in values)
        if isinstance(typed, dict) and typed and named_only:
            yield from _entries(typed, f"{prefix}{key}.")
        else:
            yield prefix + key, {"model": typed} if isinstance(typed, str) and key != CORRELATIONS else typed


def without_indices(path: str) -> str:
    """`bars.strength` stands for the strength of every row of bars."""
    return re.sub(r"\.\d+(?=\.|$)", "", path)


def without_scatter_on(document: Document, removed: Sequence[str]) -> Document:
    """For a study that has lost the inputs at or below these paths."""
    table = document.get("scatter")
    if not isinstance(table, dict) or "reliability" not in document:
        return document
    kept: dict[str, Any] = {}
    for name, entry in table.items():
        if name != CORRELATIONS:
            paths = [p for p in entry.get("inputs", [name]) if not any(f"{p}.".startswith(f"{r}.") for r in removed)]
            kept |= {name: entry | {"inputs": paths} if "inputs" in entry else entry} if paths else {}
    pairs = [pair for pair in table.get(CORRELATIONS, []) if not set(pair["between"]) & (set(table) - set(kept))]
    return document | {"scatter": kept | ({CORRELATIONS: pairs} if pairs else {})}
