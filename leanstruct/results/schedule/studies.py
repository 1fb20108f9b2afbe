"""The study of every member of a schedule, stored so that a report needs neither the table nor the study's files.

The file has a line of JSON for the schedule, and one for each design. Members that differ only in plain numbers share
a template, which is a study as run and has a line of its own before the first of them.
"""

from collections.abc import Iterator
from typing import Any

from leanstruct.core import Text, Words
from leanstruct.results.json_bytes import json_bytes
from leanstruct.results.result import FORMAT
from leanstruct.results.schedule.member import Part
from leanstruct.results.schedule.schedule import ScheduleData
from leanstruct.study.reading.document import document_text
from leanstruct.version import __version__

STUDIES = "studies.jsonl"


def studies_bytes(schedule: ScheduleData) -> bytes:
    return b"\n".join(map(json_bytes, _lines(schedule))) + b"\n"


def _lines(schedule: ScheduleData) -> Iterator[dict[str, Any]]:
    def both(words: Words) -> tuple[str, str]:
        own = schedule.phrases.get(words) if isinstance(words, str) else None
        return str(words), (own or Text.of(words)).ru

    designs = sum(max(len(member.parts), 1) for member in schedule.members)
    opening = {"format": FORMAT, "version": __version__, "problem": schedule.problem, "title": schedule.title}
    yield opening | {"designs": designs, "warnings": list(map(both, schedule.warnings))}
    templates: dict[int, int] = {}
    for member in schedule.members:
        own = {"member": member.name, "quantity": member.quantity, "length": member.length, "feasible": member.feasible}
        if not member.parts:
            yield own | {"errors": [both(fault.text) for fault in member.errors]}
        for part in member.parts:
            template, typed = part.cases[part.shown_case]
            if id(template) not in templates:
                templates[id(template)] = len(templates)
                yield {"study": document_text(dict(template))}
            inputs = {"template": templates[id(template)], "numbers": dict(typed)}
            yield own | inputs | _design(part, len(member.parts) > 1) | {"warnings": list(map(both, member.warnings))}


def _design(part: Part, several: bool) -> dict[str, Any]:
    design = part.design
    return {
        "part": (part.label.en, part.label.ru) if part.label and several else None,
        "rows": part.rows,
        "row": part.shown_row,
        "outcome": part.finding.outcome,
        "of": len(part.finding.answers),
        "variables": design.variables,
        "passed": design.passed,
        "utilization": design.utilization,
    }
