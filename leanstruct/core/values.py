"""The inputs of a population of designs, as a problem reads them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from leanstruct.core.arrays import Array, Indices, Mask
from leanstruct.core.dimensions import System

T = TypeVar("T")
Entry = Array | str | bool | tuple[str, ...]
"""A number for each design, an option, a flag, or for a table or list the keys of its parts."""


@dataclass(frozen=True)
class Values:
    """Inputs by dotted path, in SI units. Absent and inactive inputs are not `in` it.

    All designs in it share their options. A number has shape (size,) where it varies and (1,) where it does not, so
    that broadcasting computes only once whatever does not change.
    """

    entries: Mapping[str, Entry]
    size: int = 1
    defaulted: frozenset[str] = frozenset()
    prefix: str = ""
    scattered: frozenset[str] = frozenset()
    """The paths of the inputs that scatter; empty in a study without `[scatter]`."""
    drawn: bool = False
    """The rows are random draws, so rules and the range of the model need not be checked."""
    system: System = "si"
    """The units that the study is typed in, for the quantities in warnings."""

    def path(self, key: str = "") -> str:
        """The full dotted path of a key, as the user would type it."""
        return f"{self.prefix}.{key}" if self.prefix and key else self.prefix or key

    def __contains__(self, key: str) -> bool:
        return self.path(key) in self.entries

    def __getitem__(self, key: str) -> Array:
        return self._entry(key, np.ndarray)

    def get(self, key: str) -> Array | None:
        return self[key] if key in self else None  # noqa: SIM401 (this is `get`)

    def get_or(self, key: str, default: Array | float) -> Array:
        return self[key] if key in self else np.atleast_1d(np.asarray(default, dtype=float))

    def option(self, key: str) -> str:
        """The value of an `Option` or a `Name`."""
        return self._entry(key, str)

    def by_option(self, look_up: Callable[..., float], *keys: str) -> Array:
        """Return what `look_up` gives for the values of these options, as a number that all designs share."""
        return np.array([look_up(*map(self.option, keys))])

    def flag(self, key: str) -> bool:
        return self._entry(key, bool)

    def given(self, key: str) -> bool:
        """Whether the user gave it, rather than leaving it to a default."""
        return key in self and self.path(key) not in self.defaulted

    def table(self, key: str) -> "Values":
        return self._at(self.path(key))

    @property
    def whole(self) -> "Values":
        """All the inputs of the study of which this is a table."""
        return self._at("")

    def rows(self, key: str) -> list["Values"]:
        """The tables of a `Rows` or `Named` input; none if it is absent."""
        return [self._at(path) for path in self._entry(key, tuple)] if key in self else []

    def numbers(self, key: str) -> list[Array]:
        """The items of a `Numbers` input."""
        return [row[""] for row in self.rows(key)]

    def take(self, designs: Indices | Mask) -> "Values":
        """Some of the designs."""
        index = np.arange(self.size)[designs]
        entries = dict(self.entries)
        for path, entry in self.entries.items():
            if isinstance(entry, np.ndarray) and len(entry) > 1:
                entries[path] = entry[index]
        return replace(self, entries=entries, size=len(index))

    def replacing(self, numbers: Mapping[str, Array]) -> "Values":
        """The same inputs with some numbers replaced, as for a curve of one design against one input."""
        entries = {**self.entries, **{self.path(key): number for key, number in numbers.items()}}
        size = max([self.size, *(len(number) for number in numbers.values())])
        return replace(self, entries=entries, size=size, defaulted=self.defaulted - set(map(self.path, numbers)))

    def content(self, paths: Iterable[str]) -> tuple[tuple[str, object], ...]:
        """Some entries in a form that can be compared and hashed, as the key of a cache."""
        entries = ((path, self.entries[path]) for path in paths)
        return tuple((path, entry.tobytes() if isinstance(entry, np.ndarray) else entry) for path, entry in entries)

    def with_flag(self, key: str, value: bool) -> "Values":
        return replace(self, entries={**self.entries, self.path(key): value})

    def _at(self, prefix: str) -> "Values":
        # Every reading of a table comes here, and `replace` takes several times as long.
        table = object.__new__(type(self))
        table.__dict__.update(self.__dict__, prefix=prefix)
        return table

    def _entry(self, key: str, kind: type[T]) -> T:
        entry = self.entries[self.path(key)]
        if not isinstance(entry, kind):
            raise TypeError(f"{self.path(key)} is not a {kind.__name__}")
        return entry
