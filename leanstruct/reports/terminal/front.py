"""A front as a table, with one line for each of some of its designs."""

from collections.abc import Iterator

import numpy as np
from rich.table import Table
from rich.text import Text as Styled

from leanstruct.core import Text
from leanstruct.optimizer.ranking import evenly
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.terminal.design import UTILIZATION
from leanstruct.reports.terminal.parts import GAP
from leanstruct.results.design import Design, utilization_figure
from leanstruct.results.result import RunData

FRONT_ROWS = 12
_MORE_COLUMNS = Text("More columns are in front.csv.", "Остальные столбцы — в front.csv.")


def front_table(result: RunData, formatter: Formatter, width: int) -> Table:
    """Columns that do not fit are left off from the right; front.csv has them all."""
    rows = evenly(np.arange(len(result.designs)), FRONT_ROWS).tolist()
    columns = [
        (formatter.say(Text("No.", "№")), [str(row + 1) for row in rows]),
        *_columns(result, [result.designs[row] for row in rows], formatter),
    ]
    widths = [max(map(len, (*header.split(), *cells))) for header, cells in columns]
    count = max(1 + len(result.legend.objectives), int((np.cumsum(np.add(widths, GAP)) - GAP <= width).sum()))
    table = Table(box=None, pad_edge=False, header_style="bold")
    if count < len(columns):
        table.caption, table.caption_justify = formatter.say(_MORE_COLUMNS), "left"
    for (header, _), own in zip(columns[:count], widths, strict=False):
        table.add_column(Styled(header), justify="right", width=own)
    for cells in zip(*(cells for _, cells in columns[:count]), strict=True):
        table.add_row(*map(Styled, cells))
    return table


def _columns(result: RunData, designs: list[Design], formatter: Formatter) -> Iterator[tuple[str, list[str]]]:
    legend = result.legend
    names = dict.fromkeys([o.name for o in legend.objectives] + [v.path for v in legend.variables])
    labels = [legend.quantity(name).label for name in names]
    for name, label in zip(names, labels, strict=True):
        title = formatter.titled(label if labels.count(label) == 1 else Text(name), legend.quantity(name).dimension)
        yield title, [_figure(result, design, name, formatter) for design in designs]
    governed = [(design, design.governing) for design in designs if design.governing]
    if len(governed) == len(designs):
        figures = (utilization_figure(design.checks[name]) for design, name in governed)
        yield formatter.say(UTILIZATION), list(map(formatter.decimal, figures))
        governing = [formatter.say(legend.check(name).label) for _, name in governed]
        yield formatter.say(Text("Governed by", "Определяющая проверка")), governing


def _figure(result: RunData, design: Design, name: str, formatter: Formatter) -> str:
    value = result.legend.cell(design, name)
    if value is None or isinstance(value, str | bool):
        return "" if value is None else result.legend.show(name, value, language=formatter.language)
    return result.legend.quantity(name).dimension.figure(value, formatter.system, formatter.language)
