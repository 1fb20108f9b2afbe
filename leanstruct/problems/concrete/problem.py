"""The problem `rc-strengthening`: one design code's limit states, checked on one section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

import numpy as np

from leanstruct.constraints.model_range import proportions_input
from leanstruct.core import (
    Conflict,
    Evaluation,
    Material,
    Response,
    State,
    Text,
    Values,
)
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import MONEY, SPAN, SURFACE, VOLUME, System
from leanstruct.core.figures import Drawing
from leanstruct.core.problem import Document, Problem, Setting
from leanstruct.core.schedule_rules import ScheduleRules
from leanstruct.core.works import Buildable
from leanstruct.objectives.composite import VOLUME_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.confirmed.marking import with_code_values
from leanstruct.problems.concrete.confirmed.reading import CONFIRMED, read_confirmed
from leanstruct.problems.concrete.conflicts import concrete_conflicts
from leanstruct.problems.concrete.design_code import ConcreteAnalysis
from leanstruct.problems.concrete.inputs import BONDED_FACE, SECTION, SECTION_LAYOUT, composite_input, forces_input
from leanstruct.problems.concrete.limit_states.flexure.sentences import NEGLIGIBLE_WORDS
from leanstruct.problems.concrete.limit_states.laying import other_system, unfit_wraps
from leanstruct.problems.concrete.limit_states.shear.wraps import WRAP_SHEAR, unused_wrap_limits, wrap_product
from leanstruct.problems.concrete.products.grooved import price_of
from leanstruct.problems.concrete.products.offer import read_products
from leanstruct.problems.concrete.reading import (
    bonded_on_top,
    read_composite,
    read_product,
    read_section,
    read_section_forces,
)
from leanstruct.problems.concrete.registry import CODE_INPUT, CODES, DEFAULT_CODE, code_of
from leanstruct.problems.concrete.responses import GROOVES, RESPONSES, as_amount
from leanstruct.problems.concrete.scatter import ConcreteScatter
from leanstruct.problems.concrete.section import evaluate_section
from leanstruct.problems.concrete.sheet import chapters, drawings, sentences
from leanstruct.problems.concrete.works.section import section_works
from leanstruct.problems.section import FACES, bars_input


def _stretched_face(values: Values) -> State | None:
    """Return the face on which the forces call for composite, unless the study names the face."""
    if "composite.face" in values:
        return None
    return State("composite.face", BONDED_FACE, FACES, bonded_on_top(values).astype(np.intp))


class RcStrengthening(Problem[ConcreteAnalysis]):
    name = "rc-strengthening"
    title = Text("Concrete section strengthened with a composite", "Усиление железобетонного сечения композитом")
    shares_solvers = True
    buildable = Buildable(section_works)
    schedule_rules = ScheduleRules(
        member_length="composite.length",
        by_station=("bars", "stirrups"),
        unanimous_warnings=(NEGLIGIBLE_WORDS.en,),
        loaded_part=_stretched_face,
        chunks_a_block=6,
        divisible=True,
    )
    starters = MappingProxyType({name: Path(__file__).with_name(f"starter-{name}.toml") for name in CODES})

    def __init__(self, code: str = DEFAULT_CODE) -> None:
        self.code, states = CODES[code], CODES[code].limit_states
        self.schedule_rules = replace(self.schedule_rules, untaken_loads=self.code.untaken_loads)
        self.scatter_rules = ConcreteScatter(self.code)
        self.inputs = (
            CODE_INPUT,
            SECTION,
            self.code.concrete_input,
            bars_input(self.code.bars),
            composite_input(self.code.product, SECTION_LAYOUT),
            forces_input(list({spec.key: spec for state in states for spec in state.forces}.values())),
            *(table for state in states for table in state.tables),
            proportions_input(proportion for state in states for proportion in state.proportions),
            self.code.factors_input,
            CONFIRMED,
        )
        self.responses = (*RESPONSES, *(response for state in states for response in state.responses))
        self.responses += (GROOVES,) * self.code.takes_grooves

    def variant(self, document: Document) -> Problem:
        problem = RcStrengthening(code_of(document))
        if not {"stirrups", "wraps", "shear"} & document.keys():
            untaken = (*problem.code.untaken_loads, "forces.design.Q")
            problem.schedule_rules = replace(problem.schedule_rules, untaken_loads=untaken)
        return problem

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        read_confirmed(document, folder, code_of(document), self.inputs)
        return read_products(document, folder, self.code.product)

    def responses_for(self, values: Values) -> Sequence[Response]:
        used = [read_product(values), *([wrap_product(values)] if "wraps" in values else [])]
        lacking = [] if all(price_of(product) is not None for product in used) else [COST_RESPONSE]
        lacking += [] if "wraps" in values else [WRAP_SHEAR]
        grooved = "composite.count" in values
        lacking += [] if grooved else [GROOVES]
        lacking += [
            response
            for state in self.code.limit_states
            if state.skipped(values, read_section_forces(values))
            for response in state.responses
        ]
        return [
            as_amount(response, "wraps" in values, grooved) for response in self.responses if response not in lacking
        ]

    def unused(self, values: Values) -> Iterable[str]:
        chosen = {read_product(values).path(), wrap_product(values).path()}
        yield from (row.path() for row in values.rows("composite.products") if row.path() not in chosen)
        yield from unused_wrap_limits(values)

    def materials(self, values: Values, evaluation: Evaluation[ConcreteAnalysis]) -> Iterator[Material]:
        composite = read_composite(values)
        sold = (composite.strips, SPAN) if composite.in_grooves else (composite.layers * composite.width, SURFACE)
        yield Material(composite.title, *sold, per_length=True)
        yield Material(VOLUME_RESPONSE.label, composite.area, VOLUME, per_length=True)
        if composite.cost is not None:
            whole = values.given("composite.length")
            yield Material(COST_RESPONSE.label, composite.cost, MONEY, per_length=not whole)
        for state, part in evaluation.working.limit_states.items():
            yield from state.materials(values, part)

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        found = list(concrete_conflicts(values, self.code))
        if any(conflict.where is True for conflict in found):
            return found
        return [*found, *unfit_wraps(values), *other_system(values, read_composite(values))]

    def evaluate(self, values: Values) -> Evaluation[ConcreteAnalysis]:
        given = read_section(values)
        evaluation = evaluate_section(self.code, values, given)
        if "composite.count" not in values or not self.code.takes_grooves:
            return evaluation
        grooves = given.composite.strips * given.composite.in_grooves
        return replace(evaluation, responses={**evaluation.responses, GROOVES.name: grooves})

    def summary(self, values: Values, evaluation: Evaluation[ConcreteAnalysis], setting: Setting) -> Text:
        return sentences.summary(values, evaluation, setting)

    def description(self, values: Values, evaluation: Evaluation[ConcreteAnalysis], system: System) -> Text:
        return sentences.description(values, evaluation.working.section.composite, system)

    def sketch(self, values: Values) -> Drawing:
        return drawings.section_drawing(read_section(values))

    def calculation(self, values: Values, evaluation: Evaluation[ConcreteAnalysis]) -> Calculation:
        own = chapters.calculation(values, self.code, evaluation.working)
        opening = section_works(values, evaluation).chapters()
        return with_code_values(values, replace(own, chapters=[*opening, *own.chapters]))
