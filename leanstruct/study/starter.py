"""Writing a starter study, with comments taken from the declared inputs."""

import json
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from leanstruct.core.inputs import Flag, Input, Name, Named, Number, Numbers, Option, Parameters, Rows, Table
from leanstruct.core.problem import Document, Problem
from leanstruct.study.build import COMMON_KEYS
from leanstruct.study.quantities import write_quantity

INTRODUCTION = """\
Any input is a value or a range. With no range the study is a check; with ranges it is a search.
  depth = "100 mm"                                  a value, with its unit
  depth = { min = "60 mm", max = "160 mm" }         a range; add step = "10 mm" for steps
  depth = { choices = ["80 mm", "100 mm"] }         a choice, among names too
Commented keys are optional, and show their default if they have one."""
CLOSING = """\
[limits]                          # further checks, on any response
RESPONSE = { min = ..., max = ... }

[scatter]                         # inputs that are random; [reliability] then needs index or norm
"TABLE.KEY" = { distribution = "normal", cov = 0.05 }

[search]
engine = "auto"                   # or pymoo, optuna
seed = 0"""


def write_starter(problem: Problem, document: Document) -> str:
    responses = textwrap.fill(f"Objectives: any of {', '.join(r.name for r in problem.responses)}.", 110)
    lines = [*_comment(f"{problem.title}.\n\n{INTRODUCTION}"), ""]
    lines += [f"{key} = {toml_value(document[key])}" for key in ("title", "problem") if key in document]
    lines += ["", *_comment(responses)]
    lines += [f"{key} = {toml_value(document[key])}" for key in ("minimize", "maximize") if key in document]
    lines += _table(problem.inputs, document, "")
    for key in [key for key in COMMON_KEYS if isinstance(document.get(key), dict)]:
        lines += ["", f"[{key}]", *(f"{_key(name)} = {toml_value(part)}" for name, part in document[key].items())]
    return "\n".join([*lines, "", *_comment(CLOSING), ""])


def toml_value(value: Any) -> str:
    """On one line."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {toml_value(part)}" for key, part in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def default_of(spec: Input) -> str | None:
    """An input's default as it would be typed."""
    if not isinstance(spec, Number | Option | Flag | Name) or spec.default is None:
        return None
    return toml_value(write_quantity(spec.default, spec.dimension) if isinstance(spec, Number) else spec.default)


def condition_of(spec: Input) -> str:
    if not spec.when:
        return ""
    return f"For {spec.when.key.lstrip('/')} = {' or '.join(str(option).lower() for option in spec.when.options)}."


def _table(inputs: Sequence[Input], given: Document, prefix: str) -> Iterator[str]:
    for spec in inputs:
        if not isinstance(spec, Table) and not _shadowed(spec, inputs, given):
            value = toml_value(given[spec.key]) if spec.key in given else default_of(spec) or _blank(spec)
            yield _annotated(f"{'# ' * (spec.key not in given)}{spec.key} = {value}", spec)
    for spec in inputs:
        if isinstance(spec, Table):
            yield from _subtable(spec, given.get(spec.key), prefix + spec.key)


def _shadowed(spec: Input, inputs: Sequence[Input], given: Document) -> bool:
    """Of several declarations of one key, only the one for the chosen option is written, or else the first."""
    twins = [other for other in inputs if other.key == spec.key]
    chosen = [twin for twin in twins if twin.when and given.get(twin.when.key) in twin.when.options]
    return spec is not (chosen or twins)[0]


def _subtable(spec: Table, given: Any, path: str) -> Iterator[str]:
    if isinstance(spec, Named):
        parts = [(f"[{path}.{_key(name)}]", part) for name, part in (given or {"NAME": {}}).items()]
    elif isinstance(spec, Rows) and not isinstance(given, dict):
        parts = [(f"[[{path}]]", part) for part in given or [{}]]
    else:
        parts = [(f"[{path}]", given or {})]
    for number, (header, part) in enumerate(parts):
        lines = ["", _annotated(header, spec), *_table(spec.inputs, part, header.strip("[]") + ".")]
        if not given:
            lines[1] = _annotated(f"# {header}", spec)
        # Only the first of several tables lists what is optional.
        yield from (line for line in lines if not (number and line.startswith("#")))


def _annotated(line: str, spec: Input) -> str:
    options = f": {', '.join(spec.options)}" if isinstance(spec, Option) else ""
    return f"{line:<44} # {' '.join(filter(None, [f'{spec.label}{options}.', condition_of(spec), str(spec.help)]))}"


def _blank(spec: Input) -> str:
    if isinstance(spec, Parameters):
        return "{ NAME = ... }"
    if isinstance(spec, Numbers):
        return f"[{_blank(spec.item)}, ...]"
    if isinstance(spec, Number):
        return f'"... {spec.dimension.si.symbol}"' if spec.dimension.base else "..."
    return '"..."'


def _key(name: str) -> str:
    return name if name.isascii() and name.replace("-", "_").isidentifier() else toml_value(name)


def _comment(text: str) -> list[str]:
    return [f"# {line}".rstrip() for line in text.split("\n")]
