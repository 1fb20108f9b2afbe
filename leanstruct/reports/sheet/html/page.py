"""One design's sheet as a page that stands alone."""

from collections.abc import Sequence
from functools import partial

from leanstruct.core import Language, Text
from leanstruct.core.dimensions import System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.sheet.compose import compose_sheet
from leanstruct.reports.sheet.document import Sheet
from leanstruct.reports.sheet.html.formulas import FLAGS
from leanstruct.reports.sheet.html.layout import Layout
from leanstruct.reports.sheet.html.spans import inline, inputs_html
from leanstruct.reports.sheet.inputs import own_names
from leanstruct.results.design import NOT_APPLICABLE, EvaluatedDesign
from leanstruct.results.result import RunData
from leanstruct.study.study import Study


def sheet_page(
    study: Study,
    evaluated: EvaluatedDesign,
    language: Language = "en",
    system: System = "si",
    *,
    warnings: Sequence[Text | str] = (),
    result: RunData | None = None,
) -> str:
    """Compose the sheet of one design, as `compose_sheet` does, and return its HTML."""
    formatter = Formatter(language, system, own_names(study), study.currency)
    return sheet_html(compose_sheet(study, evaluated, formatter, warnings, result), formatter)


def sheet_html(sheet: Sheet, formatter: Formatter) -> str:
    layout = Layout(formatter, sheet.passed)
    return render(
        "sheet/html/sheet.html",
        formatter,
        title=sheet.title,
        sheet=sheet,
        sections=layout.sections(sheet.sections),
        appendix=layout.sections(sheet.appendix),
        **template_tools(formatter),
    )


def template_tools(formatter: Formatter) -> dict[str, object]:
    """Return what `parts.html` and `macros.html` need beside the blocks."""
    return {
        "inline": partial(inline, formatter=formatter),
        "inputs_html": partial(inputs_html, formatter=formatter),
        "not_applicable": NOT_APPLICABLE,
        "flags": FLAGS,
    }
