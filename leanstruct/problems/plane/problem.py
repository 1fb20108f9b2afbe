"""The problem `plane-frame`."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from leanstruct.core import Array, Conflict, Evaluation, Failure, Response, State, Text, Values
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import System
from leanstruct.core.figures import Chart, Drawing
from leanstruct.core.problem import Baseline, Document, ExplorerViews, Problem, Setting
from leanstruct.mechanics.plane.capacity import MOST_MODES
from leanstruct.problems.plane.analysis import PlaneAnalysis, analyses
from leanstruct.problems.plane.checks import plane_checks
from leanstruct.problems.plane.conflicts import plane_conflicts
from leanstruct.problems.plane.expand import expand_files
from leanstruct.problems.plane.inputs import LAYOUTS, plane_inputs
from leanstruct.problems.plane.responses import NEXT_MODES, RESPONSES, respond, responses_of
from leanstruct.problems.plane.scatter import PlaneScatter
from leanstruct.problems.plane.sheet import chapters, drawings, sentences
from leanstruct.problems.plane.structure.layouts import Layout, typed_layout
from leanstruct.problems.plane.structure.scheme import read_scheme
from leanstruct.study.notation.names import match
from leanstruct.study.reading.document import leaves

EVALUATIONS_A_VARIABLE = 2000
_STARTERS = Path(__file__).with_name("starters")
_NAMES = [response.name for response in RESPONSES]
_MECHANISM = Text(
    "with its nodes at these places the structure is a mechanism",
    "при таком положении узлов система геометрически изменяема",
)
_LOST = Text("the load path could not be followed", "не удалось проследить кривую равновесных состояний")
_MANY_MODES = Text(
    "more than {most} buckling modes would have to be followed; "
    'analyse a part of the structure, or use analysis = "linear"',
    "пришлось бы рассмотреть больше {most} форм потери устойчивости; "
    'рассчитайте часть конструкции или задайте analysis = "linear"',
).format(most=MOST_MODES)

PlaneEvaluation = Evaluation[PlaneAnalysis | None]
"""A population that was analysed in several blocks keeps none of them."""


class PlaneFrame(Problem[PlaneAnalysis | None]):
    name = "plane-frame"
    title = Text("Plane frame or truss of porous members", "Плоская рама или ферма из пористых стержней")
    responses = RESPONSES
    implied_limits = NEXT_MODES
    scatter_rules = PlaneScatter()
    starters = MappingProxyType(
        {name: _STARTERS / f"{name}.toml" for name in ("frame", "column", "beam", "truss", "nodes")}
    )
    chunk = 2000

    def __init__(self, document: Document | None = None) -> None:
        """A study's load cases are keys of its combinations, and a search works out only the responses it needs."""
        document = document or {}
        named = [key for row in _tables(document.get("combinations")).values() for key in row]
        typed = (row["case"] for row in _rows(document.get("loads")) if isinstance(row.get("case"), str))
        self.cases = list(dict.fromkeys([*named, *(case for case in typed if case and not match(case, named))]))
        layout = Layout()
        for table in LAYOUTS:
            with suppress(
                LookupError, TypeError, ValueError, AttributeError
            ):  # the reader reports what is wrong with it
                layout = typed_layout(table, document[table.key])
        nodes = [*layout.node_groups, *(node.name for node in layout.nodes)]
        unnamed = (
            f"{row.get('start')}-{row.get('end')}" for row in _rows(document.get("members")) if "name" not in row
        )
        members = [*layout.member_groups, *(own.name for own in layout.members), *unnamed]
        self.inputs = plane_inputs(self.cases, nodes, members)
        goals = (document.get(key, ()) for key in ("minimize", "maximize", "limits"))
        self.goals = {
            match(str(name), _NAMES) or "" for own in goals for name in (own if isinstance(own, list | dict) else [own])
        }
        self.scatters = "scatter" in document
        ranges = sum(
            path.endswith((".max", ".choices.0")) and not path.startswith("limits") for path, _ in leaves(document)
        )
        self.budget = max(Problem.budget, EVALUATIONS_A_VARIABLE * ranges)
        porous = [name for name, section in _tables(document.get("sections")).items() if "porosity" in section]
        solid = {f"sections.{name}.porosity": {"law": "uniform", "p0": 0} for name in porous}
        self.baseline = (
            Baseline(Text("the lightest solid design", "легчайшая сплошная конструкция"), solid) if solid else None
        )
        self.views = ExplorerViews(depth_profiles=self._depth_profiles, draft=drawings.draft, analysed=self._analysed)

    def variant(self, document: Document) -> "PlaneFrame":
        return PlaneFrame(document)

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        return expand_files(document, folder)

    def responses_for(self, values: Values) -> Sequence[Response]:
        return responses_of(values)

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return plane_conflicts(values, self.cases, self.scatters)

    def evaluate(self, values: Values) -> PlaneEvaluation:
        blocks = []
        for analysis in analyses(values, self.cases):
            state = State("limit_state", Text("Limited by", "Предельное состояние"), sentences.EVENTS, analysis.event)
            found: PlaneEvaluation = Evaluation(
                respond(analysis, self.goals), list(plane_checks(analysis)), [state], failures=list(_failures(analysis))
            )
            if analysis.values is values:
                return replace(found, working=analysis)
            blocks.append((analysis.values.size, found))
        return _joined(blocks)

    def review(self, values: Values, evaluation: PlaneEvaluation) -> PlaneEvaluation:
        sizes, responses, findings = [], [], []
        for analysis in [evaluation.working] if evaluation.working else analyses(values, self.cases):
            sizes.append(analysis.values.size)
            responses.append(respond(analysis, _NAMES))
            findings.append(sentences.findings(analysis))
        whole = {name: _stacked(sizes, [own[name] for own in responses]) for name in responses[0]}
        remarks = list(sentences.remarks(values, read_scheme(values), sentences.Findings.joined(findings)))
        return replace(evaluation, responses=whole | dict(evaluation.responses), remarks=remarks)

    def _analysis(self, values: Values, evaluation: PlaneEvaluation | None = None) -> PlaneAnalysis:
        """That of one design."""
        return (evaluation and evaluation.working) or next(analyses(values, self.cases))

    def summary(self, values: Values, evaluation: PlaneEvaluation, setting: Setting) -> Text:
        return sentences.summary(self._analysis(values, evaluation), setting)

    def description(self, values: Values, evaluation: PlaneEvaluation, system: System) -> Text:
        return sentences.description(self._analysis(values, evaluation))

    def unused(self, values: Values) -> Iterable[str]:
        used = {f"sections.{name}" for name in read_scheme(values).sections}
        return [row.path() for row in values.rows("sections") if row.path() not in used]

    def table_label(self, path: str) -> Text | None:
        """Variables are told apart by the name of their section, whatever table of it they lie in."""
        table, *rest = path.split(".")
        return Text(rest[0]) if table == "sections" and rest else None

    def sketch(self, values: Values) -> Drawing:
        return drawings.structure_drawing(self._analysis(values))

    def _depth_profiles(self, values: Values) -> Sequence[Chart]:
        return drawings.depth_profiles(self._analysis(values).sections)

    def _analysed(self, values: Values) -> Sequence[Drawing]:
        return chapters.analysis_drawings(self._analysis(values))

    def calculation(self, values: Values, evaluation: PlaneEvaluation) -> Calculation:
        return chapters.calculation(self._analysis(values, evaluation))


def _tables(typed: Any) -> dict[str, Document]:
    return {name: own for name, own in typed.items() if isinstance(own, dict)} if isinstance(typed, dict) else {}


def _rows(typed: Any) -> list[Document]:
    return [row for row in (typed if isinstance(typed, list) else [typed]) if isinstance(row, dict)]


def _failures(analysis: PlaneAnalysis) -> Iterator[Failure]:
    yield Failure(_MECHANISM, np.isnan(analysis.linear[0].coordinates.sum(axis=0)))
    yield Failure(_MANY_MODES, np.max([own.mode_count for own in analysis.capacities], axis=0) > MOST_MODES)
    yield Failure(_LOST, np.isnan(analysis.capacity))


def _stacked(sizes: Sequence[int], parts: Sequence[Any]) -> Array:
    return np.concatenate([np.broadcast_to(part, size) for size, part in zip(sizes, parts, strict=True)])


def _joined(blocks: Sequence[tuple[int, Evaluation[Any]]]) -> PlaneEvaluation:
    """One evaluation from those of several blocks of designs, each with its size. They all have the same checks."""
    sizes, parts = [size for size, _ in blocks], [found for _, found in blocks]

    def records(field: str, *arrays: str) -> list[Any]:
        alike = zip(*(getattr(part, field) for part in parts), strict=True)
        return [
            replace(own[0], **{a: _stacked(sizes, [getattr(one, a) for one in own]) for a in arrays}) for own in alike
        ]

    return Evaluation(
        {name: _stacked(sizes, [part.responses[name] for part in parts]) for name in parts[0].responses},
        records("checks", "utilization", "applies"),
        records("states", "index"),
        failures=records("failures", "where"),
        working=None,
    )
