"""The public result classes: the data of `results`, with methods that show it through `reports`.

Each method imports its report when it is called, so that a run which shows nothing starts quickly.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from leanstruct.core import Language, Message
from leanstruct.core.dimensions import System
from leanstruct.reports.publish import ALL_FILES, publish
from leanstruct.results.folder import locked
from leanstruct.results.history_file import csv_table
from leanstruct.results.result import RunData
from leanstruct.results.schedule.schedule import ScheduleData
from leanstruct.results.store import HISTORY, SPARE_HISTORY, write_study
from leanstruct.results.studies.comparison import ComparisonData
from leanstruct.results.studies.sensitivity import SensitivityData
from leanstruct.results.studies.sweep import SweepData
from leanstruct.study.reading.document import shown_in, typed_system

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure

    from leanstruct.reports.figures.request import Kind
    from leanstruct.reports.studies.view import View


class Result(RunData):
    """The one design of a check, the optimum, or the front; if nothing passes, the nearest design."""

    @property
    def outdated(self) -> str | None:
        """Why a result that an earlier release stored should be run again, if it should."""
        from leanstruct.problems.registry import BUILT_IN, find_problem

        problem = self.study.problem if self.study else find_problem(self.problem) if self.problem in BUILT_IN else None
        revision = problem and problem.revision
        return Message.of(revision.note) if revision and revision.outdates(self.version) else None

    def save(self, folder: str | PathLike[str], *, lang: Language = "en", units: System | None = None) -> Path:
        """Write the result and its pages. Refuses to overwrite a file that leanstruct did not write."""
        return self.store(folder, lang, shown_in(self.document, lang, units))

    def store(self, folder: str | PathLike[str], lang: Language, system: System, pages: bool = True) -> Path:
        """As `save`, but without `pages` it writes only the data."""
        with locked(Path(folder), ALL_FILES) as target:
            if self.folder is None or target.path.resolve() != self.folder.resolve():
                target.remove(ALL_FILES)
            write_study(target, self.document)
            target.write(HISTORY, csv_table(self.record, self.legend))
            target.remove([SPARE_HISTORY])
            publish(self, target, lang, system, pages)
        return target.path

    def plot(
        self,
        x: str | None = None,
        y: str | None = None,
        z: str | None = None,
        *,
        colour: str | None = None,
        rejected: bool = False,
        kind: "Kind | None" = None,
        design: int | Sequence[int] | None = None,
        chart: int | None = None,
        lang: Language = "en",
        units: System | None = None,
    ) -> "Figure":
        """A Plotly figure: the front; how an optimum was approached; or the utilisations of a check or a failure.

        `x`, `y`, `z` and `colour` name columns of `front`, and `rejected` adds the dominated and failing designs.
        `kind` asks for another plot. Some show one `design`, by its number, and "sheet" shows one `chart` of its sheet.
        `leanstruct.save_figure` writes the figure for print.
        """
        from plotly.graph_objects import Figure

        from leanstruct.reports.figures.choice import figure_of
        from leanstruct.reports.figures.request import Request, numbers_of
        from leanstruct.reports.pages.formatter import Formatter

        request = Request(kind, x, y, z, colour, rejected, numbers_of(design), chart)
        return Figure(figure_of({self.title: self}, request, Formatter(lang, shown_in(self.document, lang, units))))

    def _repr_html_(self) -> str:
        from leanstruct.reports.notebook import table_html
        from leanstruct.reports.pages.formatter import Formatter

        return table_html(self, Formatter("en", typed_system(self.document)))


def _figure(view: "View") -> "Figure":
    from plotly.graph_objects import Figure

    from leanstruct.reports.plots import jsonable, styled

    return Figure(jsonable(styled(view.figure(), view.formatter)))


class Sweep(SweepData):
    """One result for each value of an input, or for each pair of values of two."""

    results: Sequence[Result]

    def plot(self, *, colour: str | None = None, lang: Language = "en", units: System | None = None) -> "Figure":
        """A Plotly figure. A map shows the quantity `colour`: by default the only variable, or the objective."""
        return _figure(self.view(lang, units, colour))

    def view(self, lang: Language, units: System | None, colour: str | None = None) -> "View":
        from leanstruct.reports.studies.sweep import SweepView

        return SweepView(self, lang, shown_in(self.results[0].document, lang, units), colour)


class Sensitivity(SensitivityData):
    """Sobol's indices. `indices["mass"]["depth"]` has `first` and `total`, each with its confidence interval."""

    def plot(self, *names: str, lang: Language = "en") -> "Figure":
        """A Plotly figure of up to four results: those that are named, or the objectives and the first after them."""
        return _figure(self.view(lang, None, names))

    def view(self, lang: Language, units: System | None, names: Sequence[str] = ()) -> "View":
        from leanstruct.reports.studies.sensitivity import SensitivityView

        return SensitivityView(self, lang, shown_in({}, lang, units), names)


class Comparison(ComparisonData):
    """The runs of several engines on one study. `results["tpe"]` has one for each seed."""

    results: Mapping[str, Sequence[Result]]

    def plot(self, *, lang: Language = "en", units: System | None = None) -> "Figure":
        """A Plotly figure: each engine's median against the evaluations, in a band from its best run to its worst."""
        return _figure(self.view(lang, units))

    def view(self, lang: Language, units: System | None) -> "View":
        from leanstruct.reports.studies.comparison import ComparisonView

        return ComparisonView(self, lang, shown_in(self.runs[0].document, lang, units))


class Schedule(ScheduleData):
    """Every member of a table, in the table's order. `schedule["B1"]` gives one by its name."""

    @cached_property
    def table(self) -> "pd.DataFrame":
        """A line for each member, or for each of its parts, in SI units."""
        import pandas as pd

        from leanstruct.reports.schedule.grid import schedule_grid

        grid = schedule_grid(self, "en", None)
        return pd.DataFrame(grid.lines, columns=[field.key for field in grid.fields])
