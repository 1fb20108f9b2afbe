"""From the rows of a table to the rows of loads that members must carry."""

import fnmatch
from collections import defaultdict
from collections.abc import Iterator

from leanstruct.core import Fault, StudyError, Text, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.core.text import counted
from leanstruct.jobs.batch.combinations import read_combinations
from leanstruct.jobs.batch.envelopes import one_sided_cases, paired, with_lone_sides_refused
from leanstruct.jobs.batch.layout import Layout
from leanstruct.jobs.batch.load_cases import listed_load_cases, some_names, without_load_cases, without_modes
from leanstruct.jobs.batch.side_by_side import as_rows
from leanstruct.jobs.batch.sums import combined
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.notation.names import fold
from leanstruct.study.tables.cells import cell_text


def rows_of_loads(layout: Layout, problem: Problem, document: Document) -> Layout:
    try:
        one_sided = one_sided_cases(layout)  # before the study's filter, which may keep one side on purpose
        layout = with_lone_sides_refused(without_modes(_filtered(layout)))
        layout = as_rows(layout.warned(*_storey_warnings(layout)))
        if COMBINATIONS in document and all(spec.key != COMBINATIONS for spec in problem.inputs):
            combinations = read_combinations(document[COMBINATIONS], layout, problem, document)
            return combined(layout.warned(*listed_load_cases(layout, combinations.design)), combinations, one_sided)
        return paired(without_load_cases(layout), one_sided)
    except StudyError as error:
        raise StudyError(error.faults, "" if error.faults[0].key else layout.table.source) from None


def _filtered(layout: Layout) -> Layout:
    kept = [True] * len(layout.table)
    for column, patterns in layout.filters.items():
        texts = list(map(cell_text, column.cells))
        matching = set()
        for pattern in patterns:
            found = {t for t in set(texts) if fold(t) == fold(pattern) or fnmatch.fnmatchcase(fold(t), fold(pattern))}
            if not found:  # a slip here would drop loads unnoticed
                cause = Text(
                    'no row has "{value}" under {header}', 'ни в одной строке нет значения "{value}" в столбце {header}'
                ).format(value=pattern[:60], header=column.header)
                raise StudyError(Fault("columns.where", cause, suggest(pattern, dict.fromkeys(texts))))
            matching |= found
        kept = [keep and text in matching for keep, text in zip(kept, texts, strict=True)]
    if not any(kept):
        raise StudyError(
            Fault(
                "columns.where",
                Text("no row meets all of these conditions", "ни одна строка не отвечает всем этим условиям"),
            )
        )
    rows = counted(kept.count(False), ("row", "rows"), ("строку", "строки", "строк"))
    warning = Text("columns.where leaves out {rows}.", "Условие columns.where исключает {rows}.").format(rows=rows)
    return layout if all(kept) else layout.keeping(kept).warned(warning)


def _storey_warnings(layout: Layout) -> Iterator[Text]:
    storeys = defaultdict(set)
    for member, storey in (
        zip(layout.texts("member"), layout.texts("storey"), strict=True) if "storey" in layout.roles else ()
    ):
        storeys[member].add(storey)
    shared = [member for member, own in storeys.items() if member and len(own) > 1]
    if shared:
        headers = '", "'.join(layout.roles[role].column.header for role in ("storey", "member"))
        yield (
            Text(
                "One label covers several storeys, which then share one design: {names}. To keep them apart, "
                'write member = ["{headers}"] in [columns].',
                "Одна марка встречается на нескольких этажах, и для них подобрано общее решение: {names}. "
                'Чтобы разделить их, напишите member = ["{headers}"] в [columns].',
            ).format(names=some_names(shared), headers=headers)
        )
