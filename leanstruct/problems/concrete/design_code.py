"""What a design code and a limit state provide. `registry` lists the codes, each with its limit states."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Array, Conflict, Evaluation, Fault, Material, Remark, Response, Text, Values
from leanstruct.core.calculation import Chapter
from leanstruct.core.inputs import Input, Table
from leanstruct.core.problem import AnalysisT
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.reading import GivenSection, SectionForces

SectionT = TypeVar("SectionT", bound=StrengthenedSection)
AnySection = TypeVar("AnySection", bound=StrengthenedSection, contravariant=True)
"""A limit state that needs only the common part of a section serves every code."""


class CodePart:
    """Owns some inputs, and knows what can be wrong with them."""

    factors: Sequence[Input] = ()
    """Its inputs in `[factors]`."""

    def missing_inputs(self, values: Values) -> Iterable[Fault]:
        """Optional inputs that it needs for this study."""
        return ()

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        """Numbers that it cannot work with."""
        return ()


class LimitState(CodePart, ABC, Generic[AnySection, AnalysisT]):
    """One way in which a section can fail, under one design code."""

    forces: Sequence[Input] = ()
    """Its inputs in `[forces]`."""
    tables: Sequence[Input] = ()
    proportions: Sequence[Proportion] = ()
    """The limits of its range, which `[proportions]` may relax."""
    responses: Sequence[Response] = ()
    covers: Sequence[str] = ()
    """The keys of `sheet.chapters.NOT_CHECKED` that it takes off that list."""
    excludes: Sequence[Text] = ()
    """What it leaves out of its own subject."""
    role = "rule"
    """Under scatter: see `Check.role`. A rule of the code keeps its partial factors."""

    def skipped(self, values: Values, forces: SectionForces) -> Remark | None:
        """Why the study does not get this check, if it does not."""
        return None

    @abstractmethod
    def evaluate(self, values: Values, section: AnySection) -> Evaluation[AnalysisT]: ...

    def materials(self, values: Values, evaluation: Evaluation[AnalysisT]) -> Iterable[Material]:
        """What it adds to the bill."""
        return ()

    def chapters(self, values: Values, section: AnySection, evaluation: Evaluation[AnalysisT]) -> Iterable[Chapter]:
        return ()

    def shortfall(self, section: AnySection, evaluation: Evaluation[AnalysisT]) -> Text | None:
        """Why one design fails it, where there is more to say than the name of the check."""
        return None


class DesignCode(CodePart, ABC, Generic[SectionT]):
    """A code's materials, and the list of limit states that it checks."""

    title: Text
    concrete: Sequence[Input]
    bars: Sequence[Input]
    product: Sequence[Input]
    assumptions: Sequence[Text]
    untaken_loads: Sequence[str] = ()
    takes_grooves = False
    """Whether it has rules for bars and strips in grooves."""
    model_factor: tuple[float, float]
    """Measured over predicted strength of tested beams: the mean and the coefficient of variation."""

    def __init__(self, *limit_states: LimitState[SectionT, Any]) -> None:
        self.limit_states = limit_states

    @property
    def concrete_input(self) -> Table:
        return Table("concrete", Text("Concrete", "Бетон"), self.concrete)

    @property
    def factors_input(self) -> Table:
        factors = [factor for part in (self, *self.limit_states) for factor in part.factors]
        return Table("factors", Text("Factors", "Коэффициенты"), factors, settings=True)

    @abstractmethod
    def missing_for_product(self, values: Values, product: Values) -> Iterable[Fault]:
        """Yield the inputs that the strength of this product needs, and the study lacks."""

    @abstractmethod
    def existing_load_factor(self, values: Values, given: GivenSection) -> Array: ...

    @abstractmethod
    def analyse(self, values: Values, given: GivenSection) -> SectionT: ...

    @abstractmethod
    def chapters(self, values: Values, section: SectionT) -> Iterable[Chapter]:
        """The materials, and the section at bonding."""

    @abstractmethod
    def characteristic(self, values: Values, path: str) -> Array | None:
        """The characteristic strength behind `concrete.strength` or that of a row of bars, if that is not its value."""

    @abstractmethod
    def unfactored(self, drawn: Values) -> Mapping[str, Array]:
        """The inputs that follow from drawn strengths, and the partial factors as 1."""

    def remarks(self, values: Values, section: SectionT) -> Iterable[Remark]:
        return ()


@dataclass(frozen=True)
class ConcreteAnalysis:
    section: StrengthenedSection
    limit_states: Mapping[LimitState[Any, Any], Evaluation[Any]]
    """Those that were checked."""
