"""Writing a starter study, with comments taken from the declared inputs."""

import json
import re
import textwrap
import tomllib
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from leanstruct.core import Language, Text, either, say
from leanstruct.core.dimensions import System, russian_symbols
from leanstruct.core.inputs import Flag, Input, Name, Named, Number, Numbers, Option, Parameters, Rows, Table
from leanstruct.core.problem import Document, Problem
from leanstruct.study.build import COMMON_KEYS
from leanstruct.study.notation.quantities import write_quantity
from leanstruct.study.reading.document import typed_system
from leanstruct.study.reading.project import PROJECT

INTRODUCTION = Text(
    """\
Any input is a value or a range. With no range the study is a check; with ranges it is a search.
  depth = "100 mm"                                  a value, with its unit
  depth = { min = "60 mm", max = "160 mm" }         a range; add step = "10 mm" for steps
  depth = { choices = ["80 mm", "100 mm"] }         a choice, among names too
Commented keys are optional, and show their default if they have one.""",
    """\
Любой параметр задаётся значением или диапазоном. Без диапазонов выполняется проверка, с диапазонами — подбор.
  depth = "100 мм"                                  значение с единицей
  depth = { min = "60 мм", max = "160 мм" }         диапазон; шаг задаётся так: step = "10 мм"
  depth = { choices = ["80 мм", "100 мм"] }         выбор из списка, в том числе из названий
В кавычках дробь пишется через запятую или точку, без кавычек — только через точку.
Ключи после знака # необязательны; если есть значение по умолчанию, оно показано.""",
)
CLOSING = Text(
    """\
[limits]                          # further checks, on any response
RESPONSE = { min = ..., max = ... }

[scatter]                         # inputs that are random; [reliability] then needs index or norm
"TABLE.KEY" = { distribution = "normal", cov = 0.05 }

[search]
engine = "auto"                   # or surrogate, pymoo, optuna
seed = 0""",
    """\
[limits]                          # дополнительные ограничения на любой результат
РЕЗУЛЬТАТ = { min = ..., max = ... }

[scatter]                         # разброс параметров; тогда в [reliability] нужен index или norm
"ТАБЛИЦА.КЛЮЧ" = { distribution = "normal", cov = 0.05 }

[search]
engine = "auto"                   # или surrogate, pymoo, optuna
seed = 0""",
)
_OBJECTIVES = Text("Objectives: any of {names}.", "Критерием может быть любой результат: {names}.")
_CONDITION = Text("For {key} = {options}.", "При {key} = {options}.")
_WITH = Text("With {key}.", "Если задан {key}.")
_QUANTITY = re.compile(r'"(-?[\d.]+(?:e[-+]?\d+)?|\.\.\.) ([^" ]+)"')


def write_starter(problem: Problem, document: Document, language: Language = "en") -> str:
    if "title" in document:
        document = document | {"title": example_title(document["title"]).say(language)}
    system = typed_system(document)
    objectives = _OBJECTIVES.format(names=", ".join(response.name for response in problem.responses))
    introduction = INTRODUCTION.say(language)
    if system == "us":  # the same examples, with their tens of millimetres read as inches
        introduction = re.sub(r'"(\d+)0 (?:mm|мм)"', r'"\1 in"', introduction)
    lines = [*_comment(f"{say(problem.title, language)}.\n\n{introduction}"), ""]
    lines += [f"{key} = {toml_value(document[key])}" for key in ("title", "problem") if key in document]
    lines += ["", *_comment(textwrap.fill(objectives.say(language), 110))]
    lines += [f"{key} = {toml_value(document[key])}" for key in ("minimize", "maximize") if key in document]
    inputs = [spec for spec in problem.inputs if not (problem.black_box and isinstance(spec, Name))]  # the code's hash
    lines += _table(inputs, document, "", language, system)
    for key in [key for key in COMMON_KEYS if isinstance(document.get(key), dict)]:
        lines += ["", f"[{key}]"]
        lines += [f"{_key(name)} = {_typed_in(toml_value(part), language)}" for name, part in document[key].items()]
    lines += _subtable(PROJECT, document.get(PROJECT.key), PROJECT.key, language, system)
    return "\n".join([*lines, "", *_comment(CLOSING.say(language)), ""])


def example_title(title: str) -> Text:
    """The title of one of our own starters or examples, with its Russian."""
    return Text(title, _russian_titles().get(title, ""))


@cache
def _russian_titles() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("titles-ru.toml").read_text(encoding="utf-8"))


def toml_value(value: Any) -> str:
    """On one line."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {toml_value(part)}" for key, part in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def default_of(spec: Input, system: System = "si") -> str | None:
    """An input's default as it would be typed."""
    if not isinstance(spec, Number | Option | Flag | Name) or spec.default is None:
        return None
    if isinstance(spec, Number):
        return toml_value(write_quantity(spec.default, spec.dimension, system, digits=15 if system == "si" else 6))
    return toml_value(spec.default)


def condition_of(spec: Input, language: Language = "en") -> str:
    if not spec.when:
        return ""
    if not spec.when.options:
        return _WITH.format(key=spec.when.key).say(language)
    options = either(str(option).lower() for option in spec.when.options)
    return _CONDITION.format(key=spec.when.key.lstrip("/"), options=options).say(language)


def _table(inputs: Sequence[Input], given: Document, prefix: str, language: Language, system: System) -> Iterator[str]:
    for spec in inputs:
        if not isinstance(spec, Table) and not _shadowed(spec, inputs, given):
            value = (
                toml_value(given[spec.key]) if spec.key in given else default_of(spec, system) or _blank(spec, system)
            )
            yield _annotated(
                f"{'# ' * (spec.key not in given)}{spec.key} = {_typed_in(value, language)}", spec, language
            )
    for spec in inputs:
        if isinstance(spec, Table):
            yield from _subtable(spec, given.get(spec.key), prefix + spec.key, language, system)


def _shadowed(spec: Input, inputs: Sequence[Input], given: Document) -> bool:
    """Of several declarations of one key, only the one for the chosen option is written, or else the first."""
    twins = [other for other in inputs if other.key == spec.key]
    chosen = [
        twin for twin in twins if twin.when and twin.when.key in given and twin.when.holds([given[twin.when.key]])
    ]
    return spec is not (chosen or twins)[0]


def _subtable(spec: Table, given: Any, path: str, language: Language, system: System) -> Iterator[str]:
    if isinstance(spec, Named):
        parts = [(f"[{path}.{_key(name)}]", part) for name, part in (given or {"NAME": {}}).items()]
    elif isinstance(spec, Rows) and not isinstance(given, dict):
        parts = [(f"[[{path}]]", part) for part in given or [{}]]
    else:
        parts = [(f"[{path}]", given or {})]
    for number, (header, part) in enumerate(parts):
        lines = [
            "",
            _annotated(header, spec, language),
            *_table(spec.inputs, part, header.strip("[]") + ".", language, system),
        ]
        if not given:
            lines[1] = _annotated(f"# {header}", spec, language)
        # Only the first of several tables lists what is optional.
        yield from (line for line in lines if not (number and line.startswith("#")))


def _annotated(line: str, spec: Input, language: Language) -> str:
    label = spec.label.say(language)
    if isinstance(spec, Option):
        label += f": {', '.join(_option(spec, option, language) for option in spec.options)}"
    sentences = [f"{label.rstrip('.')}.", condition_of(spec, language), say(spec.help, language)]
    return f"{line:<44} # {' '.join(filter(None, sentences))}"


def _option(spec: Option, option: str, language: Language) -> str:
    """Options are typed in English, so Russian says what each means."""
    meaning = spec.names[option].ru if language == "ru" and option in spec.names else ""
    return f"{option} ({meaning})" if meaning else option


def _typed_in(value: str, language: Language) -> str:
    """A TOML value, with its metric quantities as a Russian engineer types them."""

    def russian(quantity: re.Match[str]) -> str:
        number, unit = quantity.groups()
        if re.search("[A-Za-z]", russian_symbols(unit)):
            return quantity[0]
        if not re.fullmatch(r"\.\.\.|-?[1-9]\d{0,2}\.\d{3}", number):  # 1,250 could be read as 1250
            number = number.replace(".", ",")
        return f'"{number} {russian_symbols(unit)}"'

    return _QUANTITY.sub(russian, value) if language == "ru" else value


def _blank(spec: Input, system: System) -> str:
    if isinstance(spec, Parameters):
        return "{ NAME = ... }"
    if isinstance(spec, Numbers):
        return f"[{_blank(spec.item, system)}, ...]"
    if isinstance(spec, Number):
        return f'"... {spec.dimension.unit(system).symbol}"' if spec.dimension.base else "..."
    return '"..."'


def _key(name: str) -> str:
    return name if name.isascii() and name.replace("-", "_").isidentifier() else toml_value(name)


def _comment(text: str) -> list[str]:
    return [f"# {line}".rstrip() for line in text.split("\n")]
