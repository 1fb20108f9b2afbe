"""Telling the design combinations of a table from its load cases and mode shapes."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from leanstruct.core import Fault, Message, StudyError, Text
from leanstruct.jobs.batch.exports import known_exports
from leanstruct.jobs.batch.layout import Layout
from leanstruct.study.tables.body import listed
from leanstruct.study.tables.header import is_unit

MAX, MIN = "Max", "Min"
_SIDE = re.compile(r"(?:(.*\S)[ _]+)?(max|min)", re.I)
_CASE_NAME = re.compile(
    r"(dead|live|super ?dead|self[ -]?weight|sw|sdl?|sidl|dl?|ll?|lr|snow|wind|wl?|seismic|quake|eq?|rs|spec)"
    r"( load)?[ _-]?[xy]?\d*"
    r"|(постоянн|временн|полезн|снегов|ветров|длительн|кратковременн)ая( нагрузка)?|собственный вес|снег|ветер",
    re.I,
)
_MODE_NAME = re.compile(r"modal( ?-?\w+)?|mode", re.I)
_CASE_HEADER = re.compile(r"(№ ?)?загруж\w*\.?", re.I)
_FACTOR = re.compile(r"(?<![\d.,])([0-2][.,]\d+) ?[*×·]? ?(\(|[^\W\d_]+)")
"""A load factor and the name of its case, or the bracket that it stands before."""
_SUM = re.compile(r"[\w)] ?\+ ?[\w(]")
_FORM_THEM = Text(
    'Form the combinations in the study: [combinations] with "ULS" = { Dead = 1.2, Live = 1.6 }, '
    'or with design = ["NAME"] for rows that are factored',
    'Составьте сочетания в задании: в таблице [combinations] напишите "РСН1" = { "Постоянная" = '
    '1.1, "Временная" = 1.2 } или design = ["НАЗВАНИЕ"] для строк с расчётными усилиями',
)
_EXPORT_TYPES = Text(
    '{advice}. Or export the table with its column "Case Type"',
    '{advice}. Либо выгрузите таблицу со столбцом "Case Type"',
).format(advice=_FORM_THEM)
_ALL_CASES = Text(
    "these look like load cases, not combinations: {names}", "похоже, что это загружения, а не сочетания: {names}"
)
_UNTYPED = Text(
    "the table has no case types, and these names do not show whether they are design combinations: {names}",
    "в таблице нет типов загружений, а по этим названиям не видно, расчётные ли это сочетания: {names}",
)
_SUSPECTS = Text(
    "Each row is taken as factored, but these look like load cases: {names}. {advice}.",
    "Усилия в каждой строке приняты как расчётные, но похоже, что это загружения: {names}. {advice}.",
)
_TAKEN_ON_TRUST = Text(
    "The table has no case types, so these are taken as factored combinations: {names}. Check that none is a load "
    "case, and list them as design in [combinations].",
    "В таблице нет типов загружений, поэтому как расчётные сочетания приняты: {names}. Проверьте, что среди них нет "
    "загружений, и перечислите их в ключе design таблицы [combinations].",
)
_LISTED_CASES = Text(
    "These are checked as design combinations, with no load factors, although they are load cases by their type or "
    "name: {names}.",
    "Как расчётные сочетания, без коэффициентов надёжности, проверены строки, которые по типу или названию являются "
    "загружениями: {names}.",
)
_NO_COMBINATION = Text(
    "the table has load cases ({cases}), but no combination{whose}",
    "в таблице есть загружения ({cases}), но нет сочетаний{whose}",
)
_LEFT_OUT = Text(
    "Load cases are left out, and only combinations are checked: {cases}.",
    "Проверены только сочетания, а загружения пропущены: {cases}.",
)


def some_names(names: Iterable[str]) -> str:
    """The first few distinct names, for a message."""
    return listed(list(dict.fromkeys(names)), most=12)


def of_type(layout: Layout, kind: str) -> list[bool]:
    """Which rows have a case type of this kind, one of the `case_types` in `exports.toml`."""
    pattern = (layout.export or known_exports()[0]).case_types[kind]
    types = layout.texts("case_type")
    matching = {text for text in set(types) if re.search(pattern, text, re.I)}
    return [text in matching for text in types]


def case_and_side(layout: Layout) -> list[tuple[str, str]]:
    """The case of each row, and `MAX` or `MIN` if the row is that side of an envelope, else empty text.

    The side is the step type. Older exports have no such column, and end the name with it: "ENV Max".
    """

    @cache
    def split(name: str, step: str) -> tuple[str, str]:
        if step:
            return name, step.title() if step.title() in (MAX, MIN) else ""
        ending = _SIDE.fullmatch(name) if layout.export else None
        return (ending[1] or "", ending[2].title()) if ending else (name, "")

    return list(map(split, layout.texts("combination"), layout.texts("step_type")))


def shows_design_combination(name: str) -> bool:
    """Whether a name has load factors, as "1.2D+1.6L" and "0.9D+W" have, or is a program's own, such as "DCon3"."""
    if re.fullmatch(known_exports()[0].automatic, name, re.I):
        return True
    terms = list(_FACTOR.finditer(name))
    if not terms:
        return False
    factors = [float(term[1].replace(",", ".")) for term in terms]
    if _SUM.search(name) or len(terms) > 1:
        return max(factors) > 1 or (terms[0].start() == 0 and factors[0] < 1)
    # "Live 2.5kPa" is a load case with its intensity.
    return factors[0] > 1 and (len(terms[0][2]) == 1 or not is_unit(terms[0][2])) and terms[0][2] != "m"


def without_modes(layout: Layout) -> Layout:
    """A mode shape has no scale, so its forces mean nothing."""
    if not (layout.export or "case_type" in layout.roles):
        return layout
    names, steps = layout.texts("combination"), layout.texts("step_type")
    by_name = "case_type" not in layout.roles
    modes = [
        typed or step.casefold() == "mode" or (by_name and bool(_MODE_NAME.fullmatch(name)))
        for typed, step, name in zip(of_type(layout, "mode"), steps, names, strict=True)
    ]
    if all(modes):
        cause = Text("the table holds only mode shapes", "в таблице только формы колебаний")
        raise StudyError(Fault("", cause, Text("Export the load combinations", "Выгрузите сочетания нагрузок")))
    if not any(modes):
        return layout
    left_out = some_names(name for name, mode in zip(names, modes, strict=True) if mode)
    warning = Text("Mode shapes are left out: {names}.", "Формы колебаний пропущены: {names}.")
    return layout.keeping([not mode for mode in modes]).warned(warning.format(names=left_out))


def without_load_cases(layout: Layout) -> Layout:
    """The rows that are design combinations. An unfactored case would pass almost any member."""
    if "case_type" in layout.roles:
        combinations = of_type(layout, "combination")
        return _only(layout, combinations, combinations)
    cases = [case for case, _ in case_and_side(layout)]
    distinct = dict.fromkeys(case for index, case in enumerate(cases) if index not in layout.table.broken)
    load_cases = dict.fromkeys(case for case in distinct if _CASE_NAME.fullmatch(case))
    if layout.export and load_cases and load_cases == distinct:
        raise StudyError(Fault("", _ALL_CASES.format(names=some_names(load_cases)), _FORM_THEM))
    design = {case for case in distinct if shows_design_combination(case)}
    unknown = [case for case in distinct if case not in design and case not in load_cases]
    if not layout.forces_recognised:
        return layout.warned(*_type_warnings(layout, load_cases, unknown))
    # A sum with no factors, such as "D+L", does no harm beside the design combinations, but cannot stand for them.
    unclear = [case for case in unknown if not (design and _SUM.search(case))]
    if unclear:
        raise StudyError(Fault("", _UNTYPED.format(names=some_names(unclear)), _EXPORT_TYPES))
    return _only(layout, [case not in load_cases for case in cases], [case in design for case in cases])


def listed_load_cases(layout: Layout, design: Mapping[str, Mapping[str, float]]) -> Iterator[Text]:
    """A warning if the study takes a load case, as it stands, for a design combination."""
    names, cases = layout.texts("combination"), [case for case, _ in case_and_side(layout)]
    if "case_type" in layout.roles:
        factored = of_type(layout, "combination")
    else:
        suspects = {case for case in set(cases) if _CASE_NAME.fullmatch(case)}
        factored = [case not in suspects for case in cases]
    load_cases = {own for *both, sound in zip(names, cases, factored, strict=True) if not sound for own in both}
    alone = [case for factors in design.values() if list(factors.values()) == [1] for case in factors]
    unfactored = [case for case in alone if case in load_cases]
    if unfactored:
        yield _LISTED_CASES.format(names=some_names(unfactored))


def _type_warnings(layout: Layout, load_cases: Iterable[str], unknown: Sequence[str]) -> Iterator[Text]:
    """About a table without case types whose forces the study maps itself."""
    column = Text('the column "{header}"', 'столбец "{header}"')
    columns = [Message.of(column.format(header=header)) for header in layout.unused if _CASE_HEADER.fullmatch(header)]
    suspects = [*load_cases, *columns]
    if suspects:
        yield _SUSPECTS.format(names=some_names(suspects), advice=_FORM_THEM)
    if layout.export and any(unknown):
        yield _TAKEN_ON_TRUST.format(names=some_names(filter(None, unknown)))


def _only(layout: Layout, kept: Sequence[bool], design: Sequence[bool]) -> Layout:
    """The rows that are `kept`. Each member must have one that is a `design` combination."""
    names, members = layout.texts("combination"), layout.texts("member")
    covered = {member for member, factored in zip(members, design, strict=True) if factored}
    covered |= {members[index] for index in layout.table.broken}  # these get a fault of their own
    bare = [member for member in members if member not in covered]
    if bare:
        cases = some_names(name for name, factored in zip(names, design, strict=True) if name and not factored)
        cases = cases or Message.of(Text("unnamed", "без названия"))
        whose = Text(" for {names}", " для элементов {names}").format(names=some_names(bare)) if covered else ""
        # A row that cannot be read may be the missing combination.
        unread = layout.table.broken.values()
        raise StudyError([Fault("", _NO_COMBINATION.format(cases=cases, whose=whose), _FORM_THEM), *unread])
    if all(kept):
        return layout
    left_out = some_names(name for name, keep in zip(names, kept, strict=True) if not keep)
    return layout.keeping(kept).warned(_LEFT_OUT.format(cases=left_out))
