"""The problems `porous-frame` and `porous-arch`."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from leanstruct.constraints.model_range import relaxed
from leanstruct.core import Evaluation, Failure, Response, State, Text, Values
from leanstruct.core.calculation import Calculation, Chapter
from leanstruct.core.dimensions import FORCE, LINE_LOAD, Dimension, System
from leanstruct.core.figures import Chart, Drawing
from leanstruct.core.problem import Baseline, Document, ExplorerViews, Problem, Setting
from leanstruct.problems.porous.analysis import MemberT, PorousAnalysis, analyse, reviewed
from leanstruct.problems.porous.arch import ArchAnalysis, analyse_arch
from leanstruct.problems.porous.checks import porous_checks
from leanstruct.problems.porous.conflicts import porous_conflicts
from leanstruct.problems.porous.frame import FrameAnalysis, analyse_frame
from leanstruct.problems.porous.inputs import ARCH_INPUTS, FRAME_INPUTS, PROPORTIONS
from leanstruct.problems.porous.measured.expand import expand_measurements
from leanstruct.problems.porous.reading import is_nonlinear, read_profile, read_sizes
from leanstruct.problems.porous.responses import ARCH_RESPONSES, SWAY, common_responses, respond
from leanstruct.problems.porous.scatter import PorousScatter
from leanstruct.problems.porous.sheet import chapters, drawings, sentences
from leanstruct.problems.porous.sheet.arch import arch_chapter
from leanstruct.problems.porous.sheet.as_built import as_built_chapter
from leanstruct.problems.porous.sheet.conditions import conditions
from leanstruct.problems.porous.sheet.frame import frame_chapter


class PorousMember(Problem[PorousAnalysis[MemberT]]):
    load_dimension: Dimension
    table: str
    """The table that holds the structure's own sizes."""
    baseline = Baseline(
        Text("the lightest solid design", "легчайшая сплошная конструкция"),
        {"porosity": {"law": "uniform", "p0": 0}},
        objectives=("mass", "solid_area"),
    )
    conflicts = staticmethod(porous_conflicts)

    def __init__(self) -> None:
        self.views = ExplorerViews(depth_profiles=self._depth_profiles)

    @abstractmethod
    def analyse(self, values: Values) -> PorousAnalysis[MemberT]: ...

    @abstractmethod
    def limits_chapter(self, values: Values, analysis: PorousAnalysis[Any]) -> Chapter: ...

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        return expand_measurements(document, folder, self.load_dimension)

    def responses_for(self, values: Values) -> Sequence[Response]:
        has = {"lateral_buckling_load": f"{self.table}.lateral_length" in values, "sway": is_nonlinear(values)}
        return [response for response in self.responses if has.get(response.name, True)]

    def evaluate(self, values: Values) -> Evaluation[PorousAnalysis[MemberT]]:
        analysis = self.analyse(values)
        return Evaluation(
            respond(values, analysis),
            list(porous_checks(values, analysis)),
            [State("limit_state", Text("Limited by", "Предельное состояние"), sentences.MODES, analysis.limit_state)],
            failures=[
                Failure(
                    Text("the load path could not be followed", "не удалось проследить кривую равновесных состояний"),
                    np.isnan(analysis.reliability.capacity),
                )
            ],
            working=analysis,
        )

    def review(
        self, values: Values, evaluation: Evaluation[PorousAnalysis[MemberT]]
    ) -> Evaluation[PorousAnalysis[MemberT]]:
        analysis = reviewed(values, evaluation.working)
        remarks = [
            *sentences.remarks(values, analysis),
            *conditions(values, analysis),
            *relaxed(values, PROPORTIONS[self.table]),
        ]
        return replace(evaluation, remarks=remarks, working=analysis)

    def summary(self, values: Values, evaluation: Evaluation[PorousAnalysis], setting: Setting) -> Text:
        return sentences.summary(values, evaluation.working, self.load_dimension, setting)

    def description(self, values: Values, evaluation: Evaluation[PorousAnalysis], system: System) -> Text:
        return sentences.description(values, evaluation.working, self.load_dimension, system)

    def sketch(self, values: Values) -> Drawing:
        return drawings.section_drawing(*read_sizes(values.table("section")), read_profile(values))

    def _depth_profiles(self, values: Values) -> Sequence[Chart]:
        return drawings.depth_charts(self.analyse(values))

    def calculation(self, values: Values, evaluation: Evaluation[PorousAnalysis[MemberT]]) -> Calculation:
        analysis = evaluation.working
        curve = drawings.reliability_charts(values, analysis, self.evaluate)
        parts = [
            chapters.section_chapter(values, analysis),
            as_built_chapter(values, analysis, analysis.built, self.load_dimension)
            if analysis.built
            else self.limits_chapter(values, analysis),
            chapters.reliability_chapter(values, analysis, self.load_dimension, curve),
            chapters.mass_chapter(values, evaluation),
        ]
        return Calculation(*chapters.scope(values), parts)


class PorousFrame(PorousMember[FrameAnalysis]):
    name, table, load_dimension = "porous-frame", "frame", FORCE
    scatter_rules = PorousScatter(FORCE)
    title = Text("Porous portal frame", "Рама из пористого материала")
    inputs, responses = FRAME_INPUTS, (*common_responses(FORCE), SWAY)
    starters = MappingProxyType({"optimum": Path(__file__).with_name("starter-frame.toml")})
    limits_chapter = staticmethod(frame_chapter)

    def analyse(self, values: Values) -> PorousAnalysis[FrameAnalysis]:
        return analyse(values, analyse_frame)


class PorousArch(PorousMember[ArchAnalysis]):
    name, table, load_dimension = "porous-arch", "arch", LINE_LOAD
    scatter_rules = PorousScatter(LINE_LOAD)
    title = Text("Porous parabolic arch", "Параболическая арка из пористого материала")
    inputs, responses = ARCH_INPUTS, (*common_responses(LINE_LOAD), *ARCH_RESPONSES)
    starters = MappingProxyType({"optimum": Path(__file__).with_name("starter-arch.toml")})
    limits_chapter = staticmethod(arch_chapter)

    def analyse(self, values: Values) -> PorousAnalysis[ArchAnalysis]:
        return analyse(values, analyse_arch)
