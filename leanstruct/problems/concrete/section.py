"""One section under the limit states of a design code. Both problems of concrete come here."""

from dataclasses import replace
from functools import partial
from typing import Any

from leanstruct.core import Evaluation, Failure, Text, Values
from leanstruct.mechanics.solver_calls import side_by_side
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.design_code import ConcreteAnalysis, DesignCode
from leanstruct.problems.concrete.reading import GivenSection
from leanstruct.problems.concrete.responses import respond


def evaluate_section(code: DesignCode[Any], values: Values, given: GivenSection) -> Evaluation[ConcreteAnalysis]:
    section: StrengthenedSection = code.analyse(values, given)
    states = [state for state in code.limit_states if not (values.drawn and state.role == "rule")]
    skipped = {state: remark for state in states if (remark := state.skipped(values, given.forces))}
    tasks = {state: partial(state.evaluate, values, section) for state in states if state not in skipped}
    checked = dict(zip(tasks, side_by_side(list(tasks.values())), strict=True))
    parts, composite = checked.values(), section.composite
    exhausted = section.bonding.initial_strain + section.composite_strength / composite.product["modulus"] <= 0
    unusable = Failure(
        Text(
            "the composite would fail as soon as its face is unloaded",
            "композит разрушится, как только его грань разгрузится",
        ),
        exhausted & composite.present,
    )
    return Evaluation(
        respond(section) | {name: numbers for part in parts for name, numbers in part.responses.items()},
        [replace(check, role=state.role) for state, part in checked.items() for check in part.checks],
        [state for part in parts for state in part.states],
        [*code.remarks(values, section), *(r for part in parts for r in part.remarks), *skipped.values()],
        [unusable, *(failure for part in parts for failure in part.failures)],
        ConcreteAnalysis(section, checked),
    )
