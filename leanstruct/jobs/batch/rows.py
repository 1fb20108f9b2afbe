"""From the rows of a table to the rows of loads that members must carry."""

import fnmatch
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from leanstruct.core import Fault, Message, StudyError, Text, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.core.text import counted
from leanstruct.jobs.batch.combinations import combined, read_combinations
from leanstruct.jobs.batch.exports import known_exports
from leanstruct.jobs.batch.layout import Layout
from leanstruct.jobs.batch.side_by_side import as_rows
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.names import fold
from leanstruct.study.tables.body import listed
from leanstruct.study.tables.cells import cell_text

_CASE_NAME = re.compile(
    r"(dead|live|super ?dead|self[ -]?weight|sdl|sidl|dl|ll|snow|wind|seismic|quake|eq)( load)?[ _-]?[xy]?\d*"
    r"|(постоянн|временн|полезн|снегов|ветров|длительн|кратковременн)ая( нагрузка)?|собственный вес|снег|ветер",
    re.I,
)
_MODE_NAME = re.compile(r"modal( ?-?\w+)?|mode", re.I)
_CASE_HEADER = re.compile(r"(№ ?)?загруж\w*\.?", re.I)
_FORM_THEM = Text(
    'Form the combinations in the study: [combinations] with "ULS" = { Dead = 1.2, Live = 1.6 }, '
    'or with design = ["NAME"] for rows that are factored',
    'Составьте сочетания в задании: в таблице [combinations] напишите "РСН1" = { "Постоянная" = '
    '1.1, "Временная" = 1.2 } или design = ["НАЗВАНИЕ"] для строк с расчётными усилиями',
)


def rows_of_loads(layout: Layout, problem: Problem, document: Document) -> Layout:
    try:
        layout = _without_modes(_filtered(layout))
        layout = as_rows(layout.warned(*_storey_warnings(layout)))
        if COMBINATIONS in document and all(spec.key != COMBINATIONS for spec in problem.inputs):
            return combined(
                layout,
                read_combinations(document[COMBINATIONS], layout, problem, document),
                _of_type(layout, "unsigned"),
            )
        return _without_load_cases(layout)
    except StudyError as error:
        raise StudyError(error.faults, "" if error.faults[0].key else layout.table.source) from None


def _some(names: Iterable[str]) -> str:
    return listed(list(dict.fromkeys(names)), most=12)


def _keeping(layout: Layout, kept: Sequence[bool]) -> Layout:
    """A row whose cells do not line up is kept, so that it is reported."""
    return layout.take([index for index, keep in enumerate(kept) if keep or index in layout.table.broken])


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
    return layout if all(kept) else _keeping(layout, kept).warned(warning)


def _of_type(layout: Layout, kind: str) -> list[bool]:
    pattern = (layout.export or known_exports()[0]).case_types[kind]
    types = layout.texts("case_type")
    matching = {text for text in set(types) if re.search(pattern, text, re.I)}
    return [text in matching for text in types]


def _without_modes(layout: Layout) -> Layout:
    """A mode shape has no scale, so its forces mean nothing."""
    if not (layout.export or "case_type" in layout.roles):
        return layout
    names, steps = layout.texts("combination"), layout.texts("step_type")
    by_name = "case_type" not in layout.roles
    modes = [
        typed or step.casefold() == "mode" or (by_name and bool(_MODE_NAME.fullmatch(name)))
        for typed, step, name in zip(_of_type(layout, "mode"), steps, names, strict=True)
    ]
    if all(modes):
        raise StudyError(
            Fault(
                "",
                Text("the table holds only mode shapes", "в таблице только формы колебаний"),
                Text("Export the load combinations", "Выгрузите сочетания нагрузок"),
            )
        )
    left_out = _some(name for name, mode in zip(names, modes, strict=True) if mode)
    return (
        _keeping(layout, [not mode for mode in modes]).warned(
            Text("Mode shapes are left out: {names}.", "Формы колебаний пропущены: {names}.").format(names=left_out)
        )
        if any(modes)
        else layout
    )


def _without_load_cases(layout: Layout) -> Layout:
    """Unfactored cases would pass almost any member. Without a column of types, their names give them away."""
    names = layout.texts("combination")
    if "case_type" not in layout.roles:
        suspects = [name for name in dict.fromkeys(names) if _CASE_NAME.fullmatch(name)]
        if layout.export and suspects and len(suspects) == len(set(names)):
            raise StudyError(
                Fault(
                    "",
                    Text(
                        "these look like load cases, not combinations: {names}",
                        "похоже, что это загружения, а не сочетания: {names}",
                    ).format(names=_some(suspects)),
                    _FORM_THEM,
                )
            )
        suspects += [
            Message.of(Text('the column "{header}"', 'столбец "{header}"').format(header=header))
            for header in layout.unused
            if _CASE_HEADER.fullmatch(header)
        ]
        warning = Text(
            "Each row is taken as factored, but these look like load cases: {names}. {advice}.",
            "Усилия в каждой строке приняты как расчётные, но похоже, что это загружения: {names}. {advice}.",
        ).format(names=_some(suspects), advice=_FORM_THEM)
        return layout.warned(warning) if suspects else layout
    kept, members = _of_type(layout, "combination"), layout.texts("member")
    cases = _some(name for name, keep in zip(names, kept, strict=True) if not keep)
    covered = {member for member, keep in zip(members, kept, strict=True) if keep}
    if bare := [member for member in members if member not in covered]:
        whose = Text(" for {names}", " для элементов {names}").format(names=_some(bare)) if covered else ""
        raise StudyError(
            Fault(
                "",
                Text(
                    "the table has load cases ({cases}), but no combination{whose}",
                    "в таблице есть загружения ({cases}), но нет сочетаний{whose}",
                ).format(cases=cases, whose=whose),
                _FORM_THEM,
            )
        )
    return (
        layout
        if all(kept)
        else _keeping(layout, kept).warned(
            Text(
                "Load cases are left out, and only combinations are checked: {cases}.",
                "Проверены только сочетания, а загружения пропущены: {cases}.",
            ).format(cases=cases)
        )
    )


def _storey_warnings(layout: Layout) -> Iterator[Text]:
    storeys = defaultdict(set)
    for member, storey in (
        zip(layout.texts("member"), layout.texts("storey"), strict=True) if "storey" in layout.roles else ()
    ):
        storeys[member].add(storey)
    if shared := [member for member, own in storeys.items() if member and len(own) > 1]:
        headers = '", "'.join(layout.roles[role].column.header for role in ("storey", "member"))
        yield (
            Text(
                "One label covers several storeys, which then share one design: {names}. To keep them apart, "
                'write member = ["{headers}"] in [columns].',
                "Одна марка встречается на нескольких этажах, и для них подобрано общее решение: {names}. "
                'Чтобы разделить их, напишите member = ["{headers}"] в [columns].',
            ).format(names=_some(shared), headers=headers)
        )
