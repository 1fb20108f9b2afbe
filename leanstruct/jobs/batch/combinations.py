"""Reading the study's `[combinations]`: which load cases make each set of forces, and with what factors."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from leanstruct.core import Fault, StudyError, Text, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.core.schedule_rules import FORCES
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.load_cases import case_and_side
from leanstruct.jobs.batch.paths import Target, resolve
from leanstruct.study.notation.names import match

MOST_COMBINATIONS = 1000
Factors = Mapping[str, float]
"""By the name of a case, as the table spells it."""


@dataclass(frozen=True)
class Combinations:
    forces: Sequence[Binding]
    """The columns that are combined."""
    design: Mapping[str, Factors]
    others: Sequence[tuple[Sequence[Target], Factors]]
    """For each further kind of forces, such as those in service: where each column goes, and its combination."""


def read_combinations(typed: Any, layout: Layout, problem: Problem, document: Document) -> Combinations:
    if not (isinstance(typed, dict) and 0 < len(typed) <= MOST_COMBINATIONS):
        raise StudyError(
            Fault(
                "combinations",
                Text(
                    "this must be a table of 1 to {most} combinations", "нужна таблица сочетаний, числом от 1 до {most}"
                ).format(most=MOST_COMBINATIONS),
            )
        )
    if "combination" not in layout.roles:
        remedy = Text(
            'Name it in [columns], like combination = "Output Case"',
            'Укажите его в [columns], например combination = "Output Case"',
        )
        raise StudyError(
            Fault(
                "combinations",
                Text("no column of the table names the load cases", "в таблице нет столбца с названиями загружений"),
                remedy,
            )
        )
    # An envelope whose rows are named "ENV Max" and "ENV Min" may also be named as a whole, "ENV".
    cases = list(dict.fromkeys([*layout.texts("combination"), *(case for case, _ in case_and_side(layout))]))
    loads, forces = [binding for binding in layout.inputs if binding.target.load], layout.forces
    design: dict[str, Factors] = {}
    others = []
    for name, given in typed.items():
        key = f"combinations.{name}"
        places = (
            resolve(f"{FORCES}.{name}.{b.target.path.rpartition('.')[2]}", problem.inputs, document) for b in forces
        )
        if name.casefold() == "design" and not isinstance(given, dict):
            named = [_factors(one, key, cases) for one in (given if isinstance(given, list) else [given])]
            design |= {" + ".join(factors): factors for factors in named}
        elif name.casefold() != "design" and len(targets := list(filter(None, places))) == len(forces) > 0:
            taken = [t.path for t in targets if any(t.path == b.target.path for b in loads)]
            if taken:
                raise StudyError(
                    Fault(
                        key,
                        Text("a column sets {path} too", "{path} уже задаётся столбцом таблицы").format(path=taken[0]),
                        Text("Keep one", "Оставьте что-то одно"),
                    )
                )
            others.append((targets, _factors(given, key, cases)))
        else:
            design[name] = _factors(given, key, cases)
    if not (design and forces):
        remedy = Text(
            'Map a column to a load, and add one such as "ULS" = { Dead = 1.2, Live = 1.6 }',
            'Свяжите столбец с нагрузкой и добавьте сочетание, например "РСН1" = { "Постоянная" = 1.1, '
            '"Временная" = 1.2 }',
        )
        raise StudyError(
            Fault(
                "combinations",
                Text(
                    "there is no design combination, or no load to combine",
                    "нет ни одного расчётного сочетания или нет нагрузок для него",
                ),
                remedy,
            )
        )
    return Combinations(forces, design, others)


def _factors(typed: Any, key: str, cases: Sequence[str]) -> Factors:
    """A name alone is that case with a factor of 1."""
    given = {str(typed): 1} if type(typed) in (str, int) else typed
    if not (
        isinstance(given, dict) and given and all(type(f) in (int, float) and abs(f) < 1e6 for f in given.values())
    ):
        raise StudyError(
            Fault(
                key,
                Text(
                    "this must name a case, or give a factor for each",
                    "нужно название загружения или коэффициент для каждого загружения",
                ),
                Text("Write { Dead = 1.2, Live = 1.6 }", 'Напишите { "Постоянная" = 1.1, "Временная" = 1.2 }'),
            )
        )
    factors: dict[str, float] = defaultdict(float)
    for name, factor in given.items():
        case = match(name, cases)
        if case is None:
            raise StudyError(
                Fault(
                    key,
                    Text('the table has no case "{name}"', 'в таблице нет загружения "{name}"').format(name=name[:60]),
                    suggest(name, cases),
                )
            )
        factors[case] += factor
    return factors
