"""The problems `porous-frame` and `porous-arch`."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import Any

from leanstruct.core import Evaluation, Response, State, Text, Values
from leanstruct.core.calculation import Calculation, Chapter
from leanstruct.core.dimensions import FORCE, LINE_LOAD, Dimension
from leanstruct.core.figures import Drawing
from leanstruct.core.problem import Baseline, Document, Problem, Setting
from leanstruct.problems.porous.analysis import MemberT, PorousAnalysis, analyse
from leanstruct.problems.porous.arch import ArchAnalysis, analyse_arch
from leanstruct.problems.porous.frame import FrameAnalysis, analyse_frame
from leanstruct.problems.porous.inputs import ARCH_INPUTS, FRAME_INPUTS
from leanstruct.problems.porous.measured.expand import expand_measurements
from leanstruct.problems.porous.objections import porous_objections
from leanstruct.problems.porous.reading import read_profile, read_sizes
from leanstruct.problems.porous.responses import ARCH_RESPONSES, common_responses, respond
from leanstruct.problems.porous.sheet import chapters, drawings, sentences
from leanstruct.problems.porous.sheet.arch import arch_chapter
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
    objections = staticmethod(porous_objections)

    @abstractmethod
    def analyse(self, values: Values) -> PorousAnalysis[MemberT]: ...

    @abstractmethod
    def limits_chapter(self, values: Values, analysis: PorousAnalysis[Any]) -> Chapter: ...

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        return expand_measurements(document, folder, self.load_dimension)

    def responses_for(self, values: Values) -> Sequence[Response]:
        braced = f"{self.table}.lateral_length" not in values
        return [response for response in self.responses if not (braced and response.name == "lateral_buckling_load")]

    def evaluate(self, values: Values) -> Evaluation[PorousAnalysis[MemberT]]:
        analysis = self.analyse(values)
        return Evaluation(
            respond(values, analysis),
            [analysis.reliability.check("reliability.norm")],
            [State("limit_state", Text("Limited by", "Предельное состояние"), sentences.MODES, analysis.limit_state)],
            list(sentences.remarks(values, analysis)),
            working=analysis,
        )

    def summary(self, values: Values, evaluation: Evaluation[PorousAnalysis], setting: Setting) -> Text:
        return sentences.summary(values, evaluation.working, self.load_dimension, setting)

    def sketch(self, values: Values) -> Drawing:
        return drawings.section_drawing(*read_sizes(values.table("section")), read_profile(values))

    def calculation(self, values: Values, evaluation: Evaluation[PorousAnalysis[MemberT]]) -> Calculation:
        analysis = evaluation.working
        curve = drawings.reliability_charts(values, analysis, self.evaluate)
        parts = [
            chapters.section_chapter(values, analysis),
            self.limits_chapter(values, analysis),
            chapters.reliability_chapter(values, analysis, self.load_dimension, curve),
            chapters.mass_chapter(values, evaluation),
        ]
        return Calculation(chapters.ASSUMPTIONS, chapters.NOT_CHECKED, parts)


class PorousFrame(PorousMember[FrameAnalysis]):
    name, table, load_dimension = "porous-frame", "frame", FORCE
    title = Text("Porous portal frame", "Рама из пористого материала")
    inputs, responses = FRAME_INPUTS, tuple(common_responses(FORCE))
    starters = MappingProxyType({"optimum": Path(__file__).with_name("starter-frame.toml")})
    limits_chapter = staticmethod(frame_chapter)

    def analyse(self, values: Values) -> PorousAnalysis[FrameAnalysis]:
        return analyse(values, analyse_frame)


class PorousArch(PorousMember[ArchAnalysis]):
    name, table, load_dimension = "porous-arch", "arch", LINE_LOAD
    title = Text("Shallow porous arch", "Пологая арка из пористого материала")
    inputs, responses = ARCH_INPUTS, (*common_responses(LINE_LOAD), *ARCH_RESPONSES)
    starters = MappingProxyType({"optimum": Path(__file__).with_name("starter-arch.toml")})
    limits_chapter = staticmethod(arch_chapter)

    def analyse(self, values: Values) -> PorousAnalysis[ArchAnalysis]:
        return analyse(values, analyse_arch)
