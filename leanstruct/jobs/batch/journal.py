"""The finished tasks of a schedule, a line of JSON for each block, from which a stopped run is resumed."""

import json
import math
from collections.abc import Mapping
from dataclasses import astuple, dataclass, field
from pathlib import Path
from typing import Any

from leanstruct.core import Text
from leanstruct.core.dimensions import Dimension, System, Unit
from leanstruct.core.problem import Document
from leanstruct.core.risk import InputRisk, Risk
from leanstruct.jobs.batch.cases import inputs_hash
from leanstruct.results.design import Design, Verdict, responses_in
from leanstruct.results.folder import Folder
from leanstruct.results.json_bytes import json_bytes
from leanstruct.results.schedule.member import Amount, Answer, Finding, Phrases
from leanstruct.results.stored_failures import identified
from leanstruct.version import __version__

JOURNAL = "progress.jsonl"


def stamp_of(document: Document, worded: bool, system: System) -> str:
    """All that an answer depends on, apart from the member's own cells."""
    return f"{__version__} {system} {worded} {inputs_hash(document)}"


@dataclass
class Journal:
    folder: Folder | None
    stamp: str
    findings: dict[str, Finding] = field(default_factory=dict)
    """By the key of the task."""
    phrases: Phrases = field(default_factory=dict)

    def open(self, resume: bool) -> None:
        """To resume, take in what an earlier run of the same study finished."""
        if not self.folder:
            return
        if not resume:
            self.folder.remove([JOURNAL])
        path = self.folder.growing(JOURNAL)
        if path.exists():
            self.recall(path)

    def close(self) -> None:
        if self.folder:
            self.folder.seal(JOURNAL)

    def recall(self, path: Path) -> None:
        """Take in the findings of this file that have the same stamp."""
        with path.open("rb") as file:
            for line in file:
                try:
                    block = json.loads(line)
                    if block["stamp"] == self.stamp:
                        kinds = [_kind(*kind) for kind in block["materials"]]
                        self.phrases |= {key: Text(*words) for key, words in block["phrases"].items()}
                        self.findings |= {key: _finding(stored, kinds) for key, stored in block["tasks"].items()}
                except (ValueError, LookupError, TypeError):
                    continue  # a line that a crash cut short; its tasks are simply done again

    def add(self, findings: Mapping[str, Finding], phrases: Phrases) -> None:
        self.findings |= findings
        self.phrases |= phrases
        if not self.folder:
            return
        kinds: dict[tuple[Text, Dimension, bool], int] = {}

        def stored(answer: Answer) -> list[Any]:
            amounts = [(kinds.setdefault(amount[:3], len(kinds)), amount.amount) for amount in answer.amounts]
            # Its fields are quicker to write than `to_json`, but lose the sign of an unbounded response.
            design = answer.design.to_json if -math.inf in answer.design.responses.values() else answer.design
            return [design, answer.utilizations, amounts]

        tasks = {key: [f.outcome, f.evaluations, [stored(a) for a in f.answers]] for key, f in findings.items()}
        block = {
            "stamp": self.stamp,
            "phrases": {key: astuple(words) for key, words in phrases.items()},
            "materials": [(astuple(name), astuple(dimension), per_length) for name, dimension, per_length in kinds],
            "tasks": tasks,
        }
        with (self.folder.path / JOURNAL).open("ab") as file:
            file.write(b"\n" + json_bytes(block))


def _kind(name: list[str], dimension: list[Any], per_length: bool) -> tuple[Text, Dimension, bool]:
    si, us = (Unit(Text(*symbol), size) for symbol, size in dimension[2:])
    return Text(*name), Dimension(dimension[0], dimension[1], si, us), per_length


def _finding(stored: list[Any], kinds: list[tuple[Text, Dimension, bool]]) -> Finding:
    outcome, evaluations, answers = stored
    return Finding(
        [
            Answer(_design(d), each, [Amount._make((*kinds[kind], float(x))) for kind, x in amounts])
            for d, each, amounts in answers
        ],
        outcome,
        evaluations,
    )


def _design(stored: dict[str, Any]) -> Design:
    return Design(
        stored["variables"],
        responses_in(stored),
        {name: Verdict(**verdict) for name, verdict in stored["checks"].items()},
        **{key: stored[key] for key in ("governing", "states", "summary", "warnings", "notes")},
        failure=stored["failure"] and identified(stored["failure"]),
        risks=[
            Risk(**own | {"inputs": [InputRisk(**one) for one in own["inputs"]]}) for own in stored.get("risks", ())
        ],
    )
