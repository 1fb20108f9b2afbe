"""What the reports of sweeps, sensitivities and comparisons share: a table in words, a figure, and their files."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from leanstruct.core import Language
from leanstruct.core.dimensions import System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import figure_page
from leanstruct.reports.studies.latex import latex_table
from leanstruct.results.folder import Folder


@dataclass(frozen=True)
class Table:
    """Every cell is as it is to be read, and every header has its unit."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int]
    """The columns that are set to the right."""

    def latex(self) -> str:
        return latex_table(self.title, self.header, self.rows, self.numeric)


class View(ABC):
    language: Language
    system: System

    @property
    def formatter(self) -> Formatter:
        return Formatter(self.language, self.system)

    @property
    @abstractmethod
    def warnings(self) -> Sequence[str]: ...

    @abstractmethod
    def table(self) -> Table: ...

    @abstractmethod
    def figure(self) -> dict[str, Any]: ...

    def write(self, folder: Folder, page: str, latex: str) -> None:
        table, notes = self.table(), list(map(self.formatter.say, self.warnings))
        folder.write(latex, table.latex())
        folder.write(
            page, figure_page(table.title, self.figure(), table.header, table.rows, self.language, notes=notes)
        )
