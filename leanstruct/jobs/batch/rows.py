"""From the rows of a table to the rows of loads that members must carry."""

import fnmatch
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from leanstruct.core import Fault, StudyError, suggest
from leanstruct.core.problem import Document, Problem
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
_FORM_THEM = (
    'Form the combinations in the study: [combinations] with "ULS" = { Dead = 1.2, Live = 1.6 }, '
    'or with design = ["NAME"] for rows that are factored'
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
                cause = f'no row has "{pattern[:60]}" under {column.header}'
                raise StudyError(Fault("columns.where", cause, suggest(pattern, dict.fromkeys(texts))))
            matching |= found
        kept = [keep and text in matching for keep, text in zip(kept, texts, strict=True)]
    if not any(kept):
        raise StudyError(Fault("columns.where", "no row meets all of these conditions"))
    return (
        layout if all(kept) else _keeping(layout, kept).warned(f"columns.where leaves out {kept.count(False):,} rows.")
    )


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
        raise StudyError(Fault("", "the table holds only mode shapes", "Export the load combinations"))
    left_out = _some(name for name, mode in zip(names, modes, strict=True) if mode)
    return (
        _keeping(layout, [not mode for mode in modes]).warned(f"Mode shapes are left out: {left_out}.")
        if any(modes)
        else layout
    )


def _without_load_cases(layout: Layout) -> Layout:
    """Unfactored cases would pass almost any member. Without a column of types, their names give them away."""
    names = layout.texts("combination")
    if "case_type" not in layout.roles:
        suspects = [name for name in dict.fromkeys(names) if _CASE_NAME.fullmatch(name)]
        if layout.export and suspects and len(suspects) == len(set(names)):
            raise StudyError(Fault("", f"these look like load cases, not combinations: {_some(suspects)}", _FORM_THEM))
        suspects += [f'the column "{header}"' for header in layout.unused if _CASE_HEADER.fullmatch(header)]
        warning = f"Each row is taken as factored, but these look like load cases: {_some(suspects)}. {_FORM_THEM}."
        return layout.warned(warning) if suspects else layout
    kept, members = _of_type(layout, "combination"), layout.texts("member")
    cases = _some(name for name, keep in zip(names, kept, strict=True) if not keep)
    covered = {member for member, keep in zip(members, kept, strict=True) if keep}
    if bare := [member for member in members if member not in covered]:
        whose = f" for {_some(bare)}" if covered else ""
        raise StudyError(Fault("", f"the table has load cases ({cases}), but no combination{whose}", _FORM_THEM))
    return (
        layout
        if all(kept)
        else _keeping(layout, kept).warned(f"Load cases are left out, and only combinations are checked: {cases}.")
    )


def _storey_warnings(layout: Layout) -> Iterator[str]:
    storeys = defaultdict(set)
    for member, storey in (
        zip(layout.texts("member"), layout.texts("storey"), strict=True) if "storey" in layout.roles else ()
    ):
        storeys[member].add(storey)
    if shared := [member for member, own in storeys.items() if member and len(own) > 1]:
        headers = '", "'.join(layout.roles[role].column.header for role in ("storey", "member"))
        yield (
            f"One label covers several storeys, which then share one design: {_some(shared)}. "
            f'To keep them apart, write member = ["{headers}"] in [columns].'
        )
