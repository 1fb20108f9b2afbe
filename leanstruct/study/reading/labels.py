"""Labels that tell variables apart: "Span 2: layers", "Wraps: width"."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from leanstruct.core import Text
from leanstruct.core.inputs import Named
from leanstruct.core.problem import Problem
from leanstruct.core.variables import Variable
from leanstruct.study.reading.reader import Slot


def with_distinct_labels(slots: Mapping[str, Slot], problem: Problem) -> dict[str, Slot]:
    """A variable gets its table's name in front if another has its label, or if the problem names that table."""
    variables = [slot.content for slot in slots.values() if isinstance(slot.content, Variable)]
    english, russian = Counter(v.label.say("en") for v in variables), Counter(v.label.say("ru") for v in variables)
    labelled = dict(slots)
    for variable in variables:
        path = variable.path.rpartition(".")[0]
        shared = english[variable.label.say("en")] > 1 or russian[variable.label.say("ru")] > 1
        table = problem.table_label(path) or (_table_label(slots, path) if shared else None)
        if table:
            label = Text("{table}: {label}").format(table=table, label=_continued(variable.label))
            labelled[variable.path] = replace(slots[variable.path], content=replace(variable, label=label))
    return labelled


def _table_label(slots: Mapping[str, Slot], path: str) -> Text | None:
    if path in slots:
        return slots[path].spec.label
    parent, _, entry = path.rpartition(".")
    if parent not in slots:
        return None
    spec = slots[parent].spec
    return Text("{table} {entry}").format(table=spec.label, entry=entry if isinstance(spec, Named) else int(entry) + 1)


def _continued(label: Text) -> Text:
    """In lower case after the colon, unless it begins with a symbol such as P0."""
    return Text(*(words[:1].lower() + words[1:] if words[1:2].islower() else words for words in (label.en, label.ru)))
