"""The members of a schedule as those of a package, read one at a time."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from leanstruct.core import Fault, Message, StudyError, Text, Words
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.journal import JOURNAL
from leanstruct.jobs.batch.sheets import scope_warnings
from leanstruct.jobs.load import load
from leanstruct.jobs.report.entries import AS_STORED, evaluate_again, known_problem, title_of, with_evaluation
from leanstruct.reports.package.entry import Entry
from leanstruct.reports.schedule.files import DATA
from leanstruct.results.design import Design, Verdict, responses_in
from leanstruct.results.legend import CheckName, Legend
from leanstruct.results.result import ENDED_EARLY, FORMAT
from leanstruct.results.schedule.member import check_key
from leanstruct.results.store import read_json
from leanstruct.study.reading.document import parse_document

DAMAGED = (ValueError, LookupError, TypeError, AttributeError, RecursionError, StopIteration)
_NO_LEGEND = Legend((), (), (), {}, {})
_OF_A_FRONT = Text(
    "The schedule found a front for this member, and the design that is best in the first objective is shown.",
    "В ведомости для элемента найден фронт Парето; показан вариант, лучший по первому критерию.",
)


def damaged(source: str) -> StudyError:
    remedy = Text("Run the schedule again", "Рассчитайте ведомость заново")
    return StudyError(Fault("", Text("this file is damaged", "файл повреждён"), remedy), source)


def heading_of(lines: Iterable[bytes], source: str) -> tuple[int, Document]:
    """Return the number of designs in the lines of a `studies.jsonl`, and the first study there, if any."""
    try:
        records = map(json.loads, lines)
        heading = next(records)
        if heading["format"] != FORMAT:
            raise ValueError(FORMAT)
        studies = (parse_document(own["study"], source) for own in records if "study" in own)
        return int(heading["designs"]), next(studies, {})
    except DAMAGED:
        raise damaged(source) from None


def entries_of_schedule(lines: Iterable[bytes], source: str, own: Problem | None, system: System) -> Iterator[Entry]:
    """Yield a member for each design in the lines of a `studies.jsonl`."""
    records, templates, count = iter(lines), [], 0
    heading = json.loads(next(records))
    for line in records:
        try:
            record = json.loads(line)
            if "study" in record:
                templates.append(record["study"])
                continue
            entry = _stored_entry(heading, record, own)
            document = parse_document(templates[record["template"]], source) if entry.design else None
        except DAMAGED:
            raise damaged(source) from None
        count += 1
        yield _evaluated(entry, document, record["numbers"], own, system) if document else entry
    if count != heading["designs"]:
        raise damaged(source)


def _stored_entry(heading: dict[str, Any], record: dict[str, Any], own: Problem | None) -> Entry:
    entry = _member(heading, record, own, record.get("part") and Text(*record["part"]))
    if "errors" in record:
        return replace(entry, warnings=[Text(*words) for words in record["errors"]])
    warnings: list[Words] = [*scope_warnings(record["rows"], False, record["row"])]
    warnings += [Text(*words) for words in (*record["warnings"], *heading["warnings"])]
    governing = Verdict(float(record["utilization"]), bool(record["passed"]))
    return replace(
        entry,
        design=Design(dict(record["variables"]), {}, {"stored": governing}, "stored"),
        legend=replace(_NO_LEGEND, checks={"stored": CheckName(Text("As stored", "По сохранённым данным"), Text(""))}),
        warnings=warnings + [_OF_A_FRONT] * (record["of"] > 1),
        unfinished=ENDED_EARLY.get(record["outcome"]),
        interrupted=record["outcome"] == "interrupted",
        other_part_fails=record["passed"] and not record["feasible"],
    )


def _member(heading: dict[str, Any], record: dict[str, Any], own: Problem | None, part: Text | None) -> Entry:
    problem = known_problem(heading["problem"], own)
    revision = problem.revision if problem else None
    return Entry(
        str(record["member"]),
        title_of(heading["problem"], own),
        None,
        _NO_LEGEND,
        part=part,
        quantity=float(record["quantity"]),
        length=record["length"] and float(record["length"]),
        outdated=revision.note if revision and revision.outdates(heading["version"]) else None,
    )


def _evaluated(entry: Entry, document: Document, numbers: dict[str, Any], own: Problem | None, system: System) -> Entry:
    stored = entry.design
    assert stored
    try:
        study = load(document, numbers, problem=own if own and own.name == document.get("problem", own.name) else None)
    except StudyError:
        study = None
    evaluated = study and evaluate_again(study, stored.variables, system)
    if not (study and evaluated):
        return replace(entry, warnings=[AS_STORED, *entry.warnings])
    entry = replace(entry, project={key: value for key, value in study.project.items() if key != "member"})
    return with_evaluation(entry, study, evaluated, stored.passed, stored.utilization)


def entries_of_old_schedule(folder: Path, own: Problem | None) -> list[Entry]:
    """Return the members of a schedule from a release that stored their verdicts and values, but not their studies."""
    stored = read_json(folder / DATA)
    try:
        phrases, problem = _phrases(folder / JOURNAL), known_problem(stored["problem"], own)
        entries = []
        for member in stored["members"]:
            given = [
                phrases.get(words, words) for words in (*member["errors"], *member["warnings"], *stored["warnings"])
            ]
            first = {design["part"]: design for design in reversed(member["designs"])}
            entries += [replace(_member(stored, member, own, None), warnings=given)] * (not first)
            for part, found in reversed(first.items()):
                design = _design(found, phrases)
                checks = {key: CheckName(phrases.get(check_key(key), Text(key)), Text("")) for key in design.checks}
                legend = replace(_NO_LEGEND, responses=tuple(problem.responses if problem else ()), checks=checks)
                # Without the study, the units of its variables and of some responses are not known.
                known = {own.name: design[own.name] for own in legend.responses if own.name in design.responses}
                entry = replace(_member(stored, member, own, Text(part) if len(first) > 1 else None), legend=legend)
                entries.append(
                    replace(
                        entry,
                        design=replace(design, variables={}, responses=known),
                        warnings=[AS_STORED, *given, *(phrases.get(words, words) for words in found["warnings"])],
                        other_part_fails=design.passed and not member["feasible"],
                    )
                )
    except DAMAGED:
        raise damaged(str(folder / DATA)) from None
    return entries


def _design(stored: dict[str, Any], phrases: dict[str, Text]) -> Design:
    def said(words: str) -> str:
        return Message.of(phrases.get(words, words))

    return Design(
        stored["variables"],
        responses_in(stored),
        {name: Verdict(**verdict) for name, verdict in stored["checks"].items()},
        stored["governing"],
        summary=stored["summary"] and said(stored["summary"]),
        failure=stored["failure"] and said(stored["failure"]),
        notes=list(map(said, stored["notes"])),
    )


def _phrases(journal: Path) -> dict[str, Text]:
    """Return the labels and the Russian that a schedule's journal holds, if it is still there."""
    phrases: dict[str, Text] = {}
    for line in journal.read_bytes().splitlines() if journal.is_file() else ():
        try:
            phrases |= {key: Text(*words) for key, words in json.loads(line)["phrases"].items()}
        except DAMAGED:
            continue  # an empty line, or one that a crash cut short
    return phrases
