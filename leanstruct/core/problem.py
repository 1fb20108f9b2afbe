"""What every structure provides."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from types import MappingProxyType
from typing import Any, Generic, Literal

from typing_extensions import TypeVar

from leanstruct.core.arrays import Array
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import System
from leanstruct.core.evaluation import Conflict, Evaluation, Material, Response
from leanstruct.core.figures import Chart, Drawing
from leanstruct.core.inputs import Input
from leanstruct.core.scatter import ScatterRules
from leanstruct.core.schedule_rules import ScheduleRules
from leanstruct.core.subproblem import Decomposition
from leanstruct.core.text import Text, Words
from leanstruct.core.values import Values
from leanstruct.core.works import Buildable

AnalysisT = TypeVar("AnalysisT", default=Any)
"""The type of `Evaluation.working`. Code that serves every problem leaves it open."""
Document = dict[str, Any]
"""A study as TOML holds it."""


@dataclass(frozen=True)
class Baseline:
    """The conventional design that a saving is measured against: the same study with some keys set otherwise."""

    label: Text
    overrides: Mapping[str, Any]
    objectives: Sequence[str] = ("mass",)
    """The objectives for which a saving means something."""


@dataclass(frozen=True)
class ImpliedLimit:
    """A limit that a study sets on a simplified response holds for the fuller one too, times an allowance.

    So does a lower limit on an eigenvalue for the next one, since the two may change places in a search.
    """

    simplified: str
    fuller: str
    allowance: float
    side: Literal["min", "max"] = "max"


@dataclass(frozen=True)
class ExplorerViews:
    """Pictures of one design that the explorer and the plots can show beyond its sketch."""

    layout: Callable[[Values], Drawing] | None = None
    """Takes the place of a sketch that looks the same for every design. It may analyse the design."""
    depth_profiles: Callable[[Values], Sequence[Chart]] | None = None
    """Charts of how the material varies through the depth of the section."""
    analysed: Callable[[Values], Sequence[Drawing]] | None = None
    """Drawings of what an analysis finds, such as the deflected shape. Only the notable designs get them."""
    draft: Callable[[Values], Drawing | None] | None = None
    """What the app shows while the study has faults. It gets only the inputs that could be read."""


@dataclass(frozen=True)
class Revision:
    """The release from which a problem's verdicts differ, so that results stored before it need a note."""

    version: str
    note: Text

    def outdates(self, version: str) -> bool:
        stored, own = ([int(number) for number in re.findall(r"\d+", text)[:3]] for text in (version, self.version))
        return stored < own


@dataclass(frozen=True)
class BlackBox:
    """Marks a model that is the user's own function. Its cost is unknown, and its answers may be rounded or noisy."""

    answering: Callable[[Mapping[str, Array], str], "Problem"]
    """Takes one design's responses and utilisations, or why it failed. Returns a problem that gives just those."""


@dataclass(frozen=True)
class Setting:
    """What the words about one design depend on, apart from the design."""

    passed: bool
    governing: str | None
    searched: bool
    """Whether it is the best, or the nearest to passing, that a search found."""
    system: System = "si"


class Problem(ABC, Generic[AnalysisT]):
    """A structure: its inputs, and the responses and checks of a whole population of designs at once."""

    name: str
    title: Text
    inputs: Sequence[Input]
    responses: Sequence[Response]
    starters: Mapping[str, Path] = MappingProxyType({})
    """Studies for `leanstruct new`, by name. The first is the default."""
    budget: int = 20_000
    """The default number of evaluations in a search; lower for a costly model."""
    chunk: int = 20_000
    """The most designs evaluated in one array, which is also the share of one worker; lower for a costly model."""
    shares_solvers: bool = False
    """Whether populations with different options are evaluated side by side, to share their `map_distinct` calls."""
    baseline: Baseline | None = None
    black_box: BlackBox | None = None
    implied_limits: Sequence[ImpliedLimit] = ()
    revision: Revision | None = None
    scatter_rules = ScatterRules()
    schedule_rules = ScheduleRules()
    views = ExplorerViews()
    buildable: Buildable | None = None

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        _adopt_released_names(cls)

    def variant(self, document: Document) -> "Problem":
        """The problem that serves this study, where a key such as the design code changes the inputs."""
        return self

    def expand(self, document: Document, folder: Path) -> Iterable[Words]:
        """Replace, in place, the keys that name other files by what those hold, and return any warnings.

        The study as run then stands alone. Bad files raise `StudyError`.
        """
        return ()

    def responses_for(self, values: Values) -> Sequence[Response]:
        """The responses that a study with these inputs has, where that is known before evaluating."""
        return self.responses

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        """Faults that take more than one input to see. `evaluate` never gets a design that has one."""
        return ()

    objections = conflicts

    def decomposition(self, values: Values) -> Decomposition | None:
        """The parts that a search can solve apart. They must be the same for every design of a study."""
        return None

    @abstractmethod
    def evaluate(self, values: Values) -> Evaluation[AnalysisT]:
        """No hidden state: a design gets the same answer alone as in any population."""

    def review(self, values: Values, evaluation: Evaluation[AnalysisT]) -> Evaluation[AnalysisT]:
        """The evaluation of designs that will be reported, with remarks that are too costly for a search."""
        return evaluation

    def summary(self, values: Values, evaluation: Evaluation[AnalysisT], setting: Setting) -> Text | None:
        """The answer for one design in an engineer's words."""
        return None

    def description(self, values: Values, evaluation: Evaluation[AnalysisT], system: System) -> Text | None:
        """A sentence on what one design is, with no verdict. Under scatter it takes the place of the summary."""
        return None

    def materials(self, values: Values, evaluation: Evaluation[AnalysisT]) -> Iterable[Material]:
        """What each design uses, for a bill of materials. By default its mass and its cost, if it has them."""
        for response in self.responses:
            if response.name in ("mass", "cost") and response.name in evaluation.responses:
                yield Material(response.label, evaluation.responses[response.name], response.dimension)

    def unused(self, values: Values) -> Iterable[str]:
        """The paths of the tables that one design does not use, such as the products that it did not choose."""
        return ()

    def table_label(self, path: str) -> Text | None:
        """The name of a table such as `zones.span_2`, if the labels of its variables should always begin with it."""
        return None

    def sketch(self, values: Values) -> Drawing | None:
        """A small drawing of one design. A front has hundreds, so it must not need an evaluation."""
        return None

    def calculation(self, values: Values, evaluation: Evaluation[AnalysisT]) -> Calculation:
        """The steps and drawings of one design, with the numbers of its evaluation."""
        return Calculation()


_MOVED_MEMBERS = {
    "schedule_rules": {
        "parts": "loaded_part",
        **{own: own for own in ("member_length", "untaken_loads", "by_station", "one_row_a_member")},
        **{own: own for own in ("unanimous_warnings", "chunks_a_block")},
    },
    "views": {"layout_drawing": "layout", "depth_profiles": "depth_profiles"},
}
"""By the object that now holds them: members that `Problem` was released with, and their names in that object."""


def _adopt_released_names(problem: Any) -> None:
    """Keep a plug-in working that overrides `objections`, or a member that now belongs to an object of its own."""
    own = dict(vars(problem))
    if "objections" in own or "conflicts" in own:
        problem.conflicts = problem.objections = own.get("conflicts", own.get("objections"))
    for holder in _MOVED_MEMBERS.keys() & own.keys():
        if not isinstance(own[holder], property):
            setattr(problem, holder, _WithReleasedMembers(holder, own[holder]))


class _WithReleasedMembers:
    """An ability such as `schedule_rules`, with those of its members that a plug-in gives by their released names."""

    def __init__(self, holder: str, default: Any) -> None:
        self.holder, self.default = holder, default

    def __get__(self, problem: Problem | None, owner: type) -> Any:
        if problem is None:
            return self.default
        given = {
            new: getattr(problem, old) for old, new in _MOVED_MEMBERS[self.holder].items() if hasattr(problem, old)
        }
        ability = vars(problem).get(self.holder, self.default)
        return replace(ability, **given) if given else ability

    def __set__(self, problem: Problem, ability: Any) -> None:
        vars(problem)[self.holder] = ability


_adopt_released_names(Problem)
