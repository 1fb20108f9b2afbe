"""The problem `bimodular-beam`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

from leanstruct.constraints.model_range import relaxed
from leanstruct.constraints.tipping import rests_on_bracing
from leanstruct.core import Evaluation, Failure, Material, Response, Text, Values
from leanstruct.core.dimensions import MASS, VOLUME
from leanstruct.core.problem import ImpliedLimit, Problem
from leanstruct.core.scatter import RegularScatter
from leanstruct.problems.bimodular.analysis import BeamAnalysis, analyse
from leanstruct.problems.bimodular.checks import SHEAR_ALLOWANCE, deflection_checks, range_checks, strength_checks
from leanstruct.problems.bimodular.conflicts import beam_conflicts
from leanstruct.problems.bimodular.inputs import INPUTS, PROPORTIONS
from leanstruct.problems.bimodular.reading import read_filler, unpriced
from leanstruct.problems.bimodular.responses import RESPONSES, respond
from leanstruct.problems.bimodular.sheet.chapters import calculation
from leanstruct.problems.bimodular.sheet.drawings import cross_section
from leanstruct.problems.bimodular.sheet.sentences import remarks, summary


class BimodularBeam(Problem[BeamAnalysis]):
    name = "bimodular-beam"
    title = Text("Reinforced beam with a bimodular filler", "Армированная балка с бимодульным заполнителем")
    inputs = INPUTS
    scatter_rules = RegularScatter()
    responses = RESPONSES
    chunk = 5000
    implied_limits = (ImpliedLimit("deflection", "total_deflection", SHEAR_ALLOWANCE),)
    starters = MappingProxyType({"least-depth": Path(__file__).with_name("starter.toml")})
    conflicts = staticmethod(beam_conflicts)
    summary = staticmethod(summary)
    sketch = staticmethod(cross_section)
    calculation = staticmethod(calculation)

    def responses_for(self, values: Values) -> Sequence[Response]:
        return [response for response in RESPONSES if response.name != "cost" or not unpriced(values)]

    def evaluate(self, values: Values) -> Evaluation[BeamAnalysis]:
        analysis = analyse(values)
        strength = list(strength_checks(values, analysis))
        return Evaluation(
            respond(values, analysis, strength),
            [*strength, *deflection_checks(values, analysis), *range_checks(values, analysis)],
            remarks=[*remarks(values, analysis), *relaxed(values, PROPORTIONS)],
            failures=[
                Failure(
                    Text("the moment diagram did not converge", "расчёт эпюры моментов не сошёлся"),
                    ~analysis.converged,
                )
            ],
            working=analysis,
        )

    def review(self, values: Values, evaluation: Evaluation[BeamAnalysis]) -> Evaluation[BeamAnalysis]:
        return replace(evaluation, remarks=[*evaluation.remarks, *rests_on_bracing(values, "beam", self.evaluate)])

    def materials(self, values: Values, evaluation: Evaluation[BeamAnalysis]) -> Iterable[Material]:
        filler = (
            Text(values.option("filler.material")) if "filler.material" in values else Text("Filler", "Заполнитель")
        )
        yield Material(filler, evaluation.working.volume, VOLUME)
        yield Material(Text("Bars", "Арматура"), evaluation.responses["steel_mass"], MASS)
        yield from super().materials(values, evaluation)

    def unused(self, values: Values) -> Iterable[str]:
        return [table.path() for table in values.rows("materials") if table.path() != read_filler(values).path()]
