"""The sentences of a sheet, and its tables of inputs, as HTML."""

from functools import partial
from itertools import groupby

from markupsafe import Markup, escape

from leanstruct.core import Text
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.sheet.document import Amount, Inputs, Span, Spans, Strong, Symbol
from leanstruct.reports.sheet.html.formulas import localised
from leanstruct.results.design import Verdict


def inline(spans: Spans, formatter: Formatter) -> Markup:
    return Markup().join(_span(span, formatter) for span in spans)


def _span(span: Span, formatter: Formatter) -> Markup:
    match span:
        case Text():
            return formatter.prose(span)
        case Amount():
            return formatter.quantity(span.value, span.dimension, span.digits)
        case Verdict():
            return escape(formatter.utilization(span))
        case Symbol():
            return Markup('<span class="math">{}</span>').format(formatter.symbol(localised(span.spelling, formatter)))
        case Strong():
            return Markup("<b>{}</b>").format(inline(span.spans, formatter))
        case _:
            return escape(formatter.say(span))


def inputs_html(inputs: Inputs, formatter: Formatter) -> Markup:
    """A block of many columns takes the width of the page. Runs of the others stand in two columns."""
    runs = [(broad, list(run)) for broad, run in groupby(inputs.blocks, lambda block: len(block.heads) > 2)]
    printed = partial(inline, formatter=formatter)
    return Markup(render("sheet/html/inputs.html", formatter, runs=runs, cells=inputs.cells, inline=printed))
