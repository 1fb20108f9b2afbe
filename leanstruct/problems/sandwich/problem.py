"""The problem `sandwich-rod`."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

from leanstruct.constraints.model_range import relaxed
from leanstruct.constraints.tipping import rests_on_bracing
from leanstruct.core import Evaluation, Text, Values
from leanstruct.core.calculation import Calculation
from leanstruct.core.problem import Problem
from leanstruct.core.scatter import RegularScatter
from leanstruct.problems.sandwich.analysis import RodAnalysis, analyse
from leanstruct.problems.sandwich.checks import range_checks, rod_checks, rod_failures
from leanstruct.problems.sandwich.conflicts import rod_conflicts
from leanstruct.problems.sandwich.inputs import INPUTS, LAYERS, PROPORTIONS
from leanstruct.problems.sandwich.reading import material_of
from leanstruct.problems.sandwich.responses import RESPONSES, applicable, respond
from leanstruct.problems.sandwich.sheet.chapters import calculation
from leanstruct.problems.sandwich.sheet.drawings import cross_section
from leanstruct.problems.sandwich.sheet.sentences import remarks, summary, yielding


class SandwichRod(Problem[RodAnalysis]):
    name = "sandwich-rod"
    title = Text("Three-layer rod under alternating load", "Трёхслойный стержень при знакопеременном нагружении")
    inputs = INPUTS
    scatter_rules = RegularScatter()
    responses = RESPONSES
    starters = MappingProxyType({"least-mass": Path(__file__).with_name("starter.toml")})
    budget = 3000
    chunk = 50
    responses_for = staticmethod(applicable)
    conflicts = staticmethod(rod_conflicts)
    summary = staticmethod(summary)
    sketch = staticmethod(cross_section)

    def unused(self, values: Values) -> Iterable[str]:
        chosen = {material_of(values, layer).path() for layer in LAYERS}
        return [material.path() for material in values.rows("materials") if material.path() not in chosen]

    def evaluate(self, values: Values) -> Evaluation[RodAnalysis]:
        analysis = analyse(values)
        return Evaluation(
            respond(values, analysis),
            [*rod_checks(values, analysis), *range_checks(values, analysis)],
            states=[yielding(analysis)],
            remarks=[*remarks(values, analysis), *relaxed(values, PROPORTIONS)],
            failures=rod_failures(analysis),
            working=analysis,
        )

    def review(self, values: Values, evaluation: Evaluation[RodAnalysis]) -> Evaluation[RodAnalysis]:
        return replace(evaluation, remarks=[*evaluation.remarks, *rests_on_bracing(values, "rod", self.evaluate)])

    def calculation(self, values: Values, evaluation: Evaluation[RodAnalysis]) -> Calculation:
        return calculation(values, evaluation.working)
