"""The problem `rc-strengthening`: one design code's limit states, checked on one section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

import numpy as np

from leanstruct.core import (
    Evaluation,
    Failure,
    Fault,
    Material,
    Objection,
    Response,
    State,
    StudyError,
    Text,
    Values,
    suggest,
)
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import MONEY, SURFACE, VOLUME, System
from leanstruct.core.figures import Drawing
from leanstruct.core.inputs import Option, Table
from leanstruct.core.problem import Document, Problem, Setting
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.design_code import ConcreteAnalysis
from leanstruct.problems.concrete.inputs import BONDED_FACE, SECTION, composite_input, forces_input
from leanstruct.problems.concrete.limit_states.flexure.sentences import NEGLIGIBLE
from leanstruct.problems.concrete.objections import concrete_objections
from leanstruct.problems.concrete.products.catalogue import read_catalogue
from leanstruct.problems.concrete.products.choices import offer_products
from leanstruct.problems.concrete.reading import bonded_on_top, read_composite, read_product
from leanstruct.problems.concrete.registry import CODES
from leanstruct.problems.concrete.responses import RESPONSES, respond
from leanstruct.problems.concrete.scatter import ConcreteScatter
from leanstruct.problems.concrete.sheet import chapters, drawings, sentences
from leanstruct.problems.section import FACES, bars_input
from leanstruct.study.names import US_SPELLINGS, match

_TITLES = {name: code.title for name, code in CODES.items()}
_DEFAULT = next(iter(CODES))
_CODE = Option("code", Text("Design code", "Нормы"), list(CODES), default=_DEFAULT, names=_TITLES, fixed=True)


class RcStrengthening(Problem[ConcreteAnalysis]):
    name = "rc-strengthening"
    title = Text("Concrete section strengthened with a composite", "Усиление железобетонного сечения композитом")
    member_length = "composite.length"
    unanimous_warnings = (NEGLIGIBLE.en,)
    starters = MappingProxyType({name: Path(__file__).with_name(f"starter-{name}.toml") for name in CODES})

    def __init__(self, code: str = _DEFAULT) -> None:
        self.code, states = CODES[code], CODES[code].limit_states
        self.untaken_loads = self.code.untaken_loads
        self.scatter_rules = ConcreteScatter(self.code)
        factors = [factor for part in (self.code, *states) for factor in part.factors]
        self.inputs = (
            _CODE,
            SECTION,
            Table("concrete", Text("Concrete", "Бетон"), self.code.concrete),
            bars_input(self.code.bars),
            composite_input(self.code.product),
            forces_input(list({spec.key: spec for state in states for spec in state.forces}.values())),
            *(table for state in states for table in state.tables),
            Table("factors", Text("Factors", "Коэффициенты"), factors),
        )
        self.responses = (*RESPONSES, *(response for state in states for response in state.responses))

    def variant(self, document: Document) -> Problem:
        typed = document.get("code", _DEFAULT)
        # Under the wrong code every other key would be at fault too.
        if (code := match(str(typed), CODES)) is None:
            raise StudyError(Fault("code", f"{typed!r:.60} is not a known design code", suggest("", CODES)))
        return RcStrengthening(code)

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        if not isinstance(composite := document.get("composite"), dict):
            return ()
        listed = composite.get("products")
        for table in (composite, *(listed if isinstance(listed, list) else [listed])):
            _respell(table)
        warnings = read_catalogue(document, folder, self.code.product) if "catalogue" in composite else []
        offer_products(composite, document.get("decimal"))
        return warnings

    def responses_for(self, values: Values) -> Sequence[Response]:
        lacking = [] if "price" in read_product(values) else [COST_RESPONSE]
        lacking += [
            response for state in self.code.limit_states if state.skipped(values) for response in state.responses
        ]
        return [response for response in self.responses if response not in lacking]

    def parts(self, values: Values) -> State | None:
        if "composite.face" in values:
            return None
        return State("composite.face", BONDED_FACE, FACES, bonded_on_top(values).astype(np.intp))

    def unused(self, values: Values) -> Iterable[str]:
        chosen = read_product(values).path()
        return [row.path() for row in values.rows("composite.products") if row.path() != chosen]

    def materials(self, values: Values, evaluation: Evaluation[ConcreteAnalysis]) -> Iterator[Material]:
        composite = read_composite(values)
        yield Material(composite.title, composite.layers * composite.width, SURFACE, per_length=True)
        yield Material(Text("Volume of composite", "Объём композита"), composite.area, VOLUME, per_length=True)
        if composite.cost is not None:
            whole = values.given("composite.length")
            yield Material(COST_RESPONSE.label, composite.cost, MONEY, per_length=not whole)

    def objections(self, values: Values) -> Iterable[Objection]:
        return concrete_objections(values, self.code)

    def evaluate(self, values: Values) -> Evaluation[ConcreteAnalysis]:
        section: StrengthenedSection = self.code.analyse(values)
        states = [state for state in self.code.limit_states if not (values.drawn and state.role == "rule")]
        skipped = {state: remark for state in states if (remark := state.skipped(values))}
        checked = {state: state.evaluate(values, section) for state in states if state not in skipped}
        parts, composite = checked.values(), section.composite
        exhausted = section.bonding.initial_strain + section.composite_strength / composite.product["modulus"] <= 0
        unusable = Failure("the composite would fail as soon as its face is unloaded", exhausted & composite.present)
        return Evaluation(
            respond(section) | {name: numbers for part in parts for name, numbers in part.responses.items()},
            [replace(check, role=state.role) for state, part in checked.items() for check in part.checks],
            [state for part in parts for state in part.states],
            [*self.code.remarks(values, section), *(r for part in parts for r in part.remarks), *skipped.values()],
            [unusable, *(failure for part in parts for failure in part.failures)],
            ConcreteAnalysis(section, checked),
        )

    def summary(self, values: Values, evaluation: Evaluation[ConcreteAnalysis], setting: Setting) -> Text:
        return sentences.summary(values, evaluation, setting)

    def description(self, values: Values, evaluation: Evaluation[ConcreteAnalysis], system: System) -> Text:
        return sentences.description(values, evaluation.working.section.composite, system)

    def sketch(self, values: Values) -> Drawing:
        return drawings.section_drawing(values)

    def calculation(self, values: Values, evaluation: Evaluation[ConcreteAnalysis]) -> Calculation:
        return chapters.calculation(values, self.code, evaluation.working)


def _respell(table: object) -> None:
    """In place. Of two spellings of one key the later stands, since that is where an override goes."""
    if isinstance(table, dict) and not US_SPELLINGS.keys().isdisjoint(table):
        respelt = {US_SPELLINGS.get(key, key): value for key, value in table.items()}
        table.clear()
        table |= respelt
