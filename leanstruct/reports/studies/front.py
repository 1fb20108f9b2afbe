"""The designs of one run as a table for a paper."""

import numpy as np

from leanstruct.core import Text
from leanstruct.optimizer.ranking import evenly
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.studies.sweep import VERDICT_HEADER, verdict_cells
from leanstruct.reports.studies.view import Table
from leanstruct.results.result import RunData

MOST_ROWS = 20


def designs_table(result: RunData, formatter: Formatter, most: int | None = None) -> Table:
    """Return the optimum, or an even choice of at most so many designs of a front, by their numbers in front.csv."""
    legend = result.legend
    names = [*(variable.path for variable in legend.variables), *(objective.name for objective in legend.objectives)]
    names = list(dict.fromkeys(names + (legend.headlines if len(result.designs) == 1 else [])))
    rows = []
    for row in evenly(np.arange(len(result.designs)), most or MOST_ROWS).tolist():
        design, cells = result.designs[row], []
        for name in names:
            value = legend.cell(design, name)
            if value is None or isinstance(value, str | bool):
                cells.append("" if value is None else legend.show(name, value))
            else:
                shown = float(result.explanation.shown(name, value))
                lone = name in design.variables and len(result.designs) == 1
                digits = result.explanation.digits(name, result.feasible) if lone else 4
                dimension = legend.quantity(name).dimension
                cells.append(dimension.figure(shown, formatter.system, formatter.language, digits))
        rows.append([str(row + 1), *cells, *verdict_cells(design, legend, formatter)])
    titles = [formatter.titled(legend.quantity(name).label, legend.quantity(name).dimension) for name in names]
    header = [formatter.say(Text("No.", "№")), *titles, *map(formatter.say, VERDICT_HEADER)]
    return Table(result.title, header, rows, range(len(header) - 2))
