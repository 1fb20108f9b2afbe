"""A result as a table in a notebook."""

import numpy as np

from leanstruct.core.variables import Scalar
from leanstruct.optimizer.ranking import evenly
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.results.design import NOT_APPLICABLE, Design
from leanstruct.results.result import RunData

MOST_ROWS = 20


def table_html(result: RunData, formatter: Formatter) -> str:
    """An even choice of rows from a front; else the one design with its results and checks."""
    legend, designs = result.legend, result.designs
    names = [*(objective.name for objective in legend.objectives), *(variable.path for variable in legend.variables)]
    names += legend.headlines if len(designs) == 1 else []
    numbers = evenly(np.arange(1, len(designs) + 1), MOST_ROWS).tolist()
    rows = {number: designs[number - 1] for number in numbers}
    columns = {name: [_cell(result, design, name, formatter) for design in rows.values()] for name in names}
    columns = {name: cells for name, cells in columns.items() if any(cells)}
    return render(
        "pages/notebook.html",
        formatter,
        result=result,
        legend=legend,
        rows=rows,
        columns=columns,
        not_applicable=NOT_APPLICABLE,
    )


def _cell(result: RunData, design: Design, name: str, formatter: Formatter) -> str:
    value: Scalar | None = result.legend.cell(design, name)
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value)
    return formatter.figure(value, result.legend.quantity(name).dimension, digits=6 if name in design.variables else 4)
