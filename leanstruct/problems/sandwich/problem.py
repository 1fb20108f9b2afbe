"""The problem `sandwich-rod`."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from types import MappingProxyType

from leanstruct.core.calculation import Calculation
from leanstruct.core.evaluation import Evaluation, Objection, Response
from leanstruct.core.figures import Drawing
from leanstruct.core.problem import Problem, Setting
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.problems.sandwich.analysis import analyse
from leanstruct.problems.sandwich.checks import rod_checks, rod_failures
from leanstruct.problems.sandwich.drawings import cross_section
from leanstruct.problems.sandwich.inputs import INPUTS, LAYERS
from leanstruct.problems.sandwich.objections import rod_objections
from leanstruct.problems.sandwich.reading import material_of
from leanstruct.problems.sandwich.responses import RESPONSES, applicable, respond
from leanstruct.problems.sandwich.sheet import calculation
from leanstruct.problems.sandwich.wording import remarks, summary, yielding


class SandwichRod(Problem):
    name = "sandwich-rod"
    title = Text("Three-layer rod under alternating load", "Трёхслойный стержень при знакопеременном нагружении")
    inputs = INPUTS
    responses = RESPONSES
    starters = MappingProxyType({"least-mass": Path(__file__).with_name("starter.toml")})
    budget = 3000
    chunk = 50

    def responses_for(self, values: Values) -> Sequence[Response]:
        return applicable(values)

    def unused(self, values: Values) -> Iterable[str]:
        chosen = {material_of(values, layer).path() for layer in LAYERS}
        return [material.path() for material in values.rows("materials") if material.path() not in chosen]

    def objections(self, values: Values) -> Iterable[Objection]:
        return rod_objections(values)

    def evaluate(self, values: Values) -> Evaluation:
        analysis = analyse(values)
        return Evaluation(
            respond(values, analysis),
            list(rod_checks(values, analysis)),
            states=[yielding(analysis)],
            remarks=list(remarks(values, analysis)),
            failures=rod_failures(analysis),
            working=analysis,
        )

    def summary(self, values: Values, evaluation: Evaluation, setting: Setting) -> Text:
        return summary(values, evaluation, setting)

    def sketch(self, values: Values) -> Drawing:
        return cross_section(values)

    def calculation(self, values: Values, evaluation: Evaluation) -> Calculation:
        return calculation(values, evaluation.working)
