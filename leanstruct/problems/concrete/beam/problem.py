"""The problem `rc-beam`: a whole beam or one-way slab, from its spans and loads."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

import numpy as np

from leanstruct.constraints.model_range import proportions_input
from leanstruct.core import Conflict, Evaluation, Material, Response, Text, Values, Words
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import System
from leanstruct.core.figures import Drawing
from leanstruct.core.problem import Document, ExplorerViews, Problem, Revision, Setting
from leanstruct.core.schedule_rules import ScheduleRules
from leanstruct.core.subproblem import Decomposition
from leanstruct.core.works import Buildable
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, analyse_member
from leanstruct.problems.concrete.beam.capacity.sections import SECTION_RESPONSES
from leanstruct.problems.concrete.beam.checks import all_findings, worst_checks
from leanstruct.problems.concrete.beam.conflicts import member_conflicts
from leanstruct.problems.concrete.beam.given.expand import complete
from leanstruct.problems.concrete.beam.given.inputs import (
    FIRE,
    MEMBER_LAYOUT,
    MOST_LAYERS,
    PROPORTIONS,
    SUPPORTS,
    ZONES,
    beam_input,
    deflection_input,
    extent_inputs,
    member_bars_input,
)
from leanstruct.problems.concrete.beam.given.layout_inputs import (
    EVERYWHERE,
    LAYOUT,
    OBSTACLES,
    WIDEST_SPACING,
    anchorage_input,
)
from leanstruct.problems.concrete.beam.given.zones import Zone, read_zones, zone_product
from leanstruct.problems.concrete.beam.laying.clamps import clamp_products
from leanstruct.problems.concrete.beam.parts import decompose
from leanstruct.problems.concrete.beam.remarks import if_bars_are_cut, member_remarks
from leanstruct.problems.concrete.beam.responses import (
    REDISTRIBUTION,
    WRAP_RESPONSES,
    is_priced,
    member_responses,
    respond,
    zone_responses,
)
from leanstruct.problems.concrete.beam.rules.aci318 import AciMember
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.beam.rules.sp63 import SpMember
from leanstruct.problems.concrete.beam.scatter import BeamScatter
from leanstruct.problems.concrete.beam.sheet import chapters, drawings, sentences
from leanstruct.problems.concrete.beam.sheet.works import beam_works
from leanstruct.problems.concrete.confirmed.marking import with_code_values
from leanstruct.problems.concrete.confirmed.reading import CONFIRMED, read_confirmed
from leanstruct.problems.concrete.inputs import LAYERS, SECTION, composite_input
from leanstruct.problems.concrete.limit_states import detailing
from leanstruct.problems.concrete.limit_states.fire import FIRE_INPUT
from leanstruct.problems.concrete.limit_states.shear.inputs import shear_input, stirrups_input, wraps_input
from leanstruct.problems.concrete.limit_states.shear.wraps import WRAP_PROPORTIONS, unused_wrap_limits, wrap_product
from leanstruct.problems.concrete.products.offer import read_products
from leanstruct.problems.concrete.quantities import bill_lines
from leanstruct.problems.concrete.registry import CODE_INPUT, DEFAULT_CODE, code_of

MEMBER_CODES: Mapping[str, MemberCode] = {"sp164": SpMember(), "aci440": AciMember()}


class RcBeam(Problem[MemberAnalysis]):
    name = "rc-beam"
    title = Text(
        "Concrete beam or slab strengthened with a composite", "Усиление железобетонной балки или плиты композитом"
    )
    schedule_rules = ScheduleRules(member_length="beam.length", one_row_a_member=True, divisible=True)
    revision = Revision(
        "0.3.0",
        Text(
            "This beam was stored by an earlier release, and lacks today's checks: bending on inclined sections, "
            "uplift, the least stirrups, the wraps as laid, and the code's limits on deflection. Run it again before "
            "you rely on it.",
            "Эта балка рассчитана прежней версией, без нынешних проверок: момента в наклонных сечениях, отрыва от "
            "опор, минимума поперечной арматуры, фактической расстановки хомутов и предельных прогибов по нормам. "
            "Прежде чем полагаться на результат, рассчитайте её заново.",
        ),
    )
    shares_solvers = True
    buildable = Buildable(lambda values, evaluation: beam_works(values, evaluation.working))
    budget, chunk = 5000, 5000
    starters = MappingProxyType(
        {name: Path(__file__).with_name(f"starter-{name}.toml") for name in (*MEMBER_CODES, "slab")}
    )

    def __init__(self, code: str = DEFAULT_CODE) -> None:
        self.code = rules = MEMBER_CODES[code]
        sections, factors = rules.sections, rules.sections.factors_input
        tables = [FIRE if table is FIRE_INPUT else table for state in sections.limit_states for table in state.tables]
        wraps = wraps_input(sections.product, [WIDEST_SPACING, EVERYWHERE])
        self.inputs = (
            CODE_INPUT,
            beam_input(rules.unit_weight, rules.beam_inputs),
            SUPPORTS,
            rules.loads_input,
            SECTION,
            replace(sections.concrete_input, inputs=[*sections.concrete, *rules.concrete_inputs]),
            member_bars_input(sections.bars),
            stirrups_input(
                [
                    *rules.shear.steel,
                    *extent_inputs(
                        Text("If they do not run along the whole beam.", "Если хомуты стоят не по всей длине балки.")
                    ),
                ],
                50,
            ),
            composite_input(sections.product, MEMBER_LAYOUT),
            ZONES,
            replace(wraps, inputs=[replace(s, most=MOST_LAYERS) if s is LAYERS else s for s in wraps.inputs]),
            OBSTACLES,
            LAYOUT,
            anchorage_input(rules.step, rules.anchorage_inputs),
            *shear_input(rules.shear_inputs),
            deflection_input(rules.deflection_inputs),
            *tables,
            replace(factors, inputs=[spec for spec in factors.inputs if spec.key != "long_term"]),
            proportions_input((*PROPORTIONS, *WRAP_PROPORTIONS, *detailing.PROPORTIONS)),
            CONFIRMED,
        )
        self.responses = member_responses(rules)
        self.scatter_rules = BeamScatter(sections, rules)
        self.views = ExplorerViews(layout=self._elevation)

    def variant(self, document: Document) -> Problem:
        return RcBeam(code_of(document))

    def expand(self, document: Document, folder: Path) -> Iterable[Words]:
        read_confirmed(document, folder, code_of(document), self.inputs)
        return [*read_products(document, folder, self.code.sections.product), *complete(document, SECTION_RESPONSES)]

    def responses_for(self, values: Values) -> Sequence[Response]:
        lacking = [
            *([] if is_priced(values) else ["cost"]),
            *([] if "fire" in values else ["fire_load_factor"]),
            *([] if "beam.redistribution" in values else [REDISTRIBUTION.name]),
            *([] if "wraps" in values else [r.name for r in WRAP_RESPONSES]),
        ]
        of_zones = [
            response for zone in read_zones(values) for response in zone_responses(zone, not values.rows("zones"))
        ]
        return [*(response for response in self.responses if response.name not in lacking), *of_zones]

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return member_conflicts(self.code, values)

    def decomposition(self, values: Values) -> Decomposition:
        return decompose(self.code, values)

    def evaluate(self, values: Values) -> Evaluation[MemberAnalysis]:
        analysis = analyse_member(self.code, values)
        responses = respond(values, analysis)
        return Evaluation(
            responses,
            worst_checks(finding.check for _, finding in all_findings(values, analysis)),
            remarks=member_remarks(values, analysis, responses),
            failures=[failure for zone in analysis.zones for failure in zone.sections.failures],
            working=analysis,
        )

    def review(self, values: Values, evaluation: Evaluation[MemberAnalysis]) -> Evaluation[MemberAnalysis]:
        passed = np.all(np.broadcast_arrays(*(check.utilization <= 1 for check in evaluation.checks)), axis=0)
        more = if_bars_are_cut(self.code, values, evaluation.working.layout, passed)
        return replace(evaluation, remarks=[*evaluation.remarks, *more])

    def unused(self, values: Values) -> Iterable[str]:
        used = [zone_product(values, zone) for zone in read_zones(values)]
        paths = {product.path() for product in (*used, wrap_product(values), *clamp_products(values))}
        yield from (row.path() for row in values.rows("composite.products") if row.path() not in paths)
        yield from unused_wrap_limits(values)

    def materials(self, values: Values, evaluation: Evaluation[MemberAnalysis]) -> Iterator[Material]:
        for product, quantity in evaluation.working.layout.bill():
            yield from bill_lines(product, quantity)

    def summary(self, values: Values, evaluation: Evaluation[MemberAnalysis], setting: Setting) -> Text:
        return sentences.summary(values, evaluation, setting)

    def description(self, values: Values, evaluation: Evaluation[MemberAnalysis], system: System) -> Text:
        return sentences.description(values, evaluation.working, system)

    def sketch(self, values: Values) -> Drawing:
        return drawings.loaded_beam(values)

    def _elevation(self, values: Values) -> Drawing:
        return drawings.elevation(values, analyse_member(self.code, values).layout)

    def table_label(self, path: str) -> Text | None:
        zone = Zone.named(path.removeprefix("zones.")) if path.startswith("zones.") else None
        return zone.label if zone else None

    def calculation(self, values: Values, evaluation: Evaluation[MemberAnalysis]) -> Calculation:
        return with_code_values(values, chapters.calculation(values, evaluation.working))
