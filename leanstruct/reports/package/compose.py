"""What a report says: a chapter for each member, and around them all that holds for several, said once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from leanstruct.core import Text
from leanstruct.core.dimensions import NUMBER
from leanstruct.core.text import grouped
from leanstruct.reports.package.document import ContentsLine, Matter, MemberChapter, Options
from leanstruct.reports.package.entry import FAILS, NOT_CALCULATED, OUTDATED, PART_FAILS, PASSES, UNFINISHED, Entry
from leanstruct.reports.package.stored import stored_sections
from leanstruct.reports.sheet.code_values import CodeValueTable, code_values_of
from leanstruct.reports.sheet.compose import APPENDIX, CONCLUSION, TITLES, Composition, signatories, title_block
from leanstruct.reports.sheet.document import (
    Amount,
    Banner,
    Bullets,
    Listing,
    Paragraph,
    Part,
    Section,
    Spans,
    Strong,
    Tone,
)
from leanstruct.reports.sheet.inputs import own_names
from leanstruct.reports.sheet.plain_words import plain_warnings
from leanstruct.reports.sheet.verdict import Judgement
from leanstruct.version import __version__

FIRST_MEMBER = 4
"""The number of the first member's chapter, after the members, the actions and the basis of design."""
_KIND = Text("Calculation report", "Расчётная записка")
_MEMBERS = Text("Members and verdicts", "Элементы и выводы")
_ACTIONS = Text("What needs the engineer's action", "Что требует действий инженера")
_BASIS = Text("Basis of design", "Основные положения расчёта")
_BY_SECTION = Text("Members are named by the numbers of their sections.", "Элементы обозначены номерами их разделов.")
_OF_SOME = Text("{title}: members {numbers}", "{title}: элементы {numbers}")
_OF_ONE = Text("{title}: member {numbers}", "{title}: элемент {numbers}")
_NO_ACTIONS = Text("The calculations give no warnings.", "Предупреждений в расчётах нет.")
_ACTIONS_APPLY = Text(
    "The verdict is subject to these items of section 2: {numbers}.",
    "Вывод справедлив с учётом пунктов раздела 2: {numbers}.",
)
_OTHER_PART = Text(
    "Another part of this member fails, so the member does.",
    "Другая часть этого элемента не проходит, а значит, не проходит и он.",
)
_NOT_READ = Text("Its row of the schedule has errors.", "В его строке ведомости есть ошибки.")
_SUBJECT_TO = Text(
    "This conclusion is subject to section 2, and rests on the assumptions of section 3. What that section lists as "
    "not checked needs a separate check.",
    "Заключение справедливо с учётом раздела 2 и при предпосылках раздела 3. Перечисленное там как непроверяемое "
    "требует отдельной проверки.",
)
_UNCONFIRMED = Text(
    "Section 2 lists values of the codes that no source confirmed. Verify them before signing.",
    "В разделе 2 перечислены значения норм, не подтверждённые источниками. Сверьте их перед подписанием.",
)
_NOT_FOR_SIGNING = Text(
    "This report is not for signing, since it holds a stopped or an outdated result. Run those members again.",
    "Записка не предназначена для подписания: в ней есть прерванный или устаревший результат. Рассчитайте эти "
    "элементы заново.",
)
_FINDINGS = {
    FAILS: Text("These members do not pass: {names}.", "Не проходят элементы: {names}."),
    PART_FAILS: Text("These belong to a member that does not pass: {names}.", "Части непроходящих элементов: {names}."),
    NOT_CALCULATED: Text("These members were not calculated: {names}.", "Не рассчитаны элементы: {names}."),
    UNFINISHED: Text("The search did not finish for: {names}.", "Поиск не завершён для элементов: {names}."),
    OUTDATED: Text("The result is outdated for: {names}.", "Устарели результаты элементов: {names}."),
}
Users = dict[Text, list[int]]
"""Sentences in the order in which they first came, each with the chapters that it holds for."""


@dataclass
class Composer:
    """Makes each member's chapter in turn. Of a member it keeps only a line, so a long report takes little memory."""

    options: Options
    _rows: list[list[Spans]] = field(default_factory=list)
    _tones: list[Tone] = field(default_factory=list)
    _marked: dict[Text, list[str]] = field(default_factory=dict)
    _chapters: list[ContentsLine] = field(default_factory=list)
    _appendices: list[ContentsLine] = field(default_factory=list)
    _actions: Users = field(default_factory=dict)
    _assumptions: Users = field(default_factory=dict)
    _not_checked: Users = field(default_factory=dict)
    _code_values: CodeValueTable = field(default_factory=CodeValueTable)
    _names: dict[str, None] = field(default_factory=dict)
    _signable: bool = True

    def chapter(self, entry: Entry) -> MemberChapter:
        number, study = FIRST_MEMBER + len(self._chapters), entry.study
        names = (entry.name, *(own_names(study) if study else ()))
        formatter = replace(self.options.formatter, verbatim=names, currency=study.currency if study else None)
        lettered = f"{formatter.say(APPENDIX)}.{number}"
        judgement: Judgement | None
        if study and entry.evaluated:
            own = Composition(study, entry.evaluated, formatter, entry.warnings, entry.result)
            body, rest = own.outline(alone=False)
            sections, appendix = own.sections(body, rest if self.options.full else [], f"{number}.", f"{lettered}.")
            judgement, warnings, passed = own.judgement, own.warnings, own.passed
            _note(self._assumptions, own.calculation.assumptions, number)
            _note(self._not_checked, own.calculation.not_checked, number)
            self._code_values.add(code_values_of(own.calculation), number)
        else:
            judgement, sections = stored_sections(entry, f"{number}.")
            appendix, warnings, passed = [], plain_warnings(entry.warnings, study), {}
        _note(self._actions, warnings, number)
        banners = self._banners(entry, judgement and replace(judgement, caveat=entry.unfinished), warnings)
        marks = Text("; ").join(entry.marks)
        chapter = MemberChapter(
            str(number), lettered, entry.name, marks, _kind(entry), banners, sections, appendix, passed, formatter
        )
        self._list(entry, chapter, judgement.summary if judgement else _NOT_READ)
        return chapter

    def matter(self, project: dict[str, str]) -> Matter:
        """Return what stands around the chapters that were made. `project` is the title block that they share."""
        formatter = replace(self.options.formatter, verbatim=tuple(self._names))
        opening = [
            Section("1", _MEMBERS, [self._members()]),
            Section("2", _ACTIONS, list(self._to_act_on())),
            Section("3", _BASIS, list(self._basis())),
        ]
        conclusion = Section(str(FIRST_MEMBER + len(self._chapters)), CONCLUSION, list(self._conclusion()))
        *first, last = (ContentsLine(s.number, formatter.say(s.title), Text("")) for s in (*opening, conclusion))
        lone = self._chapters[0].title if len(self._chapters) == 1 else ""
        return Matter(
            title=self.options.title or project.get("name") or lone or formatter.say(_KIND),
            kind=_KIND,
            project=project,
            title_block=title_block(project, formatter),
            verdict=self._verdict(),
            contents=[*first, *self._chapters, last, *self._appendices],
            opening=opening,
            conclusion=conclusion,
            signatures=signatories(project) if self._signable else Paragraph([Strong([_NOT_FOR_SIGNING])]),
            colophon=Paragraph([f"leanstruct {__version__}"], small=True),
            formatter=formatter,
        )

    def _banners(self, entry: Entry, judgement: Judgement | None, warnings: Sequence[Text]) -> list[Banner]:
        banners = [Banner("unfinished", OUTDATED, [Paragraph([entry.outdated])])] if entry.outdated else []
        banners += [Banner("fails", PART_FAILS, [Paragraph([_OTHER_PART])])] if entry.other_part_fails else []
        banners += judgement.banners() if judgement else [Banner("fails", NOT_CALCULATED, [Paragraph([_NOT_READ])])]
        if warnings:
            places = {words: place for place, words in enumerate(self._actions, 1)}
            items = Paragraph([_ACTIONS_APPLY.format(numbers=_ranges(places[own] for own in warnings))], small=True)
            banners[-1] = replace(banners[-1], paragraphs=[*banners[-1].paragraphs, items])
        return banners

    def _list(self, entry: Entry, chapter: MemberChapter, summary: Text | None) -> None:
        """Enter a member in the contents and in the table of members."""
        design = entry.design
        checked: Spans = ["—"]
        if design and design.governing and not design.failure:
            label = entry.legend.check(design.governing).label.lowered()
            checked = [Strong([design.checks[design.governing]]), " ", label]
        count = Amount(entry.quantity, NUMBER)
        self._rows.append([[chapter.number], [entry.name], [count], [summary or "—"], checked, [entry.status]])
        self._tones.append("fails" if not entry.passed else "unfinished" if entry.marks else "passes")
        for mark in entry.marks:
            self._marked.setdefault(mark, []).append(entry.name)
        self._chapters.append(ContentsLine(chapter.number, entry.name, chapter.marks))
        if chapter.appendix:
            self._appendices.append(ContentsLine(chapter.appendix_number, chapter.appendix_title, chapter.marks))
        self._names |= dict.fromkeys(name for name in chapter.formatter.verbatim if "_" in name or "^" in name)
        self._signable &= not (entry.interrupted or entry.outdated)

    def _members(self) -> Listing:
        header = [
            Text("Section", "Раздел"),
            Text("Member", "Элемент"),
            Text("Number", "Число"),
            Text("Design", "Решение"),
            Text("Greatest utilisation", "Наибольший коэффициент использования"),
            Text("Verdict", "Вывод"),
        ]
        return Listing(None, header, self._rows, self._tones, toned=5)

    def _concerned(self, chapters: Sequence[int]) -> Spans:
        return [Text("all", "все") if len(chapters) == len(self._chapters) else _ranges(chapters)]

    def _findings(self) -> Iterator[Paragraph]:
        for mark in (mark for mark in _FINDINGS if mark in self._marked):
            yield Paragraph([Strong([_FINDINGS[mark].format(names=", ".join(self._marked[mark]))])])

    def _to_act_on(self) -> Iterator[Part]:
        yield from self._findings()
        rows: list[list[Spans]] = [
            [[str(place)], [words], self._concerned(chapters)]
            for place, (words, chapters) in enumerate(self._actions.items(), 1)
        ]
        header = [Text("No.", "№"), Text("Condition or action", "Условие или действие"), Text("Members", "Элементы")]
        yield Listing(None, header, rows) if rows else Paragraph([_NO_ACTIONS])
        values = self._code_values.listing(self._concerned)
        yield from [values] if values else []
        yield from [Paragraph([_BY_SECTION], small=True)] if rows or values else []

    def _basis(self) -> Iterator[Part]:
        for title, users in ((TITLES["assumptions"], self._assumptions), (TITLES["not_checked"], self._not_checked)):
            groups: dict[tuple[int, ...], list[Spans]] = {}
            for words, chapters in users.items():
                groups.setdefault(tuple(chapters), []).append([words])
            for own in sorted(groups, key=lambda chapters: -len(chapters)):
                some = _OF_SOME if len(own) > 1 else _OF_ONE
                named = title if len(own) == len(self._chapters) else some.format(title=title, numbers=_ranges(own))
                yield Bullets(groups[own], named)
        if not (self._assumptions or self._not_checked):
            yield Text("The results state no assumptions.", "Расчётные предпосылки в результатах не указаны.")

    def _verdict(self) -> Banner:
        passing, total = sum(tone != "fails" for tone in self._tones), len(self._tones)
        words = Text("Members that pass: {passing} of {total}.", "Проходят элементов: {passing} из {total}.")
        headline = [Paragraph([words.format(passing=grouped(passing), total=grouped(total))])]
        cautions = [mark for mark in (UNFINISHED, OUTDATED) if mark in self._marked]
        tone: Tone = "fails" if passing < total else "unfinished" if cautions else "passes"
        badges = [FAILS, *cautions] if passing < total else cautions or [PASSES]
        return Banner(tone, Text("; ").join(badges), headline)

    def _conclusion(self) -> Iterator[Part]:
        if "fails" in self._tones:
            yield from self._verdict().headline
        else:
            passes = Text(
                "Every member of section 1 satisfies each of its checks.",
                "Для каждого элемента из раздела 1 выполнены все его проверки.",
            )
            yield Paragraph([Strong([passes])])
        yield from self._findings()
        yield Text(" ").join([_SUBJECT_TO, _UNCONFIRMED] if self._code_values.unconfirmed else [_SUBJECT_TO])


def shared_project(projects: Iterable[dict[str, str]]) -> dict[str, str]:
    """Return the fields of `[project]` on which all the studies that give them agree, without those of one member."""
    given: dict[str, set[str]] = {}
    for project in projects:
        for key in project.keys() - {"member", "quantity"}:
            given.setdefault(key, set()).add(project[key])
    return {key: min(values) for key, values in given.items() if len(values) == 1}


def _kind(entry: Entry) -> Paragraph:
    if not entry.study:
        return Paragraph([entry.kind], small=True)
    digest = Text("SHA-256 of the study", "SHA-256 задания")
    return Paragraph([entry.kind, " · ", digest, f" {entry.study.digest[:12]}"], small=True)


def _note(users: Users, sentences: Iterable[Text], chapter: int) -> None:
    for words in dict.fromkeys(sentences):
        users.setdefault(words, []).append(chapter)


def _ranges(numbers: Iterable[int]) -> str:
    """Such as "4–7, 9"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
