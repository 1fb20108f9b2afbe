"""What scatters in a study, and what a problem says about that."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import NUMBER, Dimension
from leanstruct.core.evaluation import Evaluation, Remark, Response
from leanstruct.core.text import Text
from leanstruct.core.values import Values

MODEL_FACTOR = "model_factor"
"""The true strength over the computed one. It divides the utilisation of every check of strength."""


@dataclass(frozen=True)
class Model:
    """A ready-made distribution about the value that a study gives."""

    name: str
    distribution: str
    moments: Callable[[Array], tuple[Array, Array]]
    """The mean and the standard deviation."""
    unit: str | None = None
    """The SI unit of the inputs that it is for, if it is not for any."""
    unconfirmed: bool = False


@dataclass(frozen=True)
class RandomInput:
    """One random variable. Each input that it drives keeps its own mean, and all lie at the same fractile."""

    name: str
    paths: tuple[str, ...]
    label: Text
    dimension: Dimension = NUMBER
    distribution: str = "normal"
    model: Model | None = None
    bias: float = 1.0
    cov: float | None = None
    std: float | None = None
    """Either takes the place of the model's."""
    assumed: bool = False
    """The problem added it, since the study did not list it."""
    process: Callable[[Values, Array], Array] | None = None
    """For a problem's own variable: its value from the drawn inputs and a standard normal variable."""

    def moments(self, value: Array) -> tuple[Array, Array]:
        mean, std = (self.bias * part for part in (self.model.moments(value) if self.model else (value, 0 * value)))
        return mean, np.full(1, self.std) if self.std is not None else std if self.cov is None else self.cov * abs(mean)


class ScatterRules:
    """What a problem needs beyond drawing its inputs. By default, nothing."""

    irregular = True
    """Whether the checks may have any shape, as a user's own may. Where draws are cheap, many plain ones are made."""
    by_code = False
    """Whether the checks are a design code's. They then hold with its factors too, unless β replaces the code."""

    def assumed(self, values: Values) -> Iterable[RandomInput]:
        """The variables that every reliability run has. A study's own entry for one of their inputs replaces them."""
        return ()

    def characteristic(self, values: Values, path: str) -> Array | None:
        """What a ready-made model starts from, where that is not the input's own value, or the study has none."""
        return None

    def ceiling(self, values: Values, path: str) -> Array | None:
        """The greatest valid value of an input, where other inputs decide that."""
        return None

    def completed(self, drawn: Values, nominal: Values) -> Values:
        """The draws with all that follows from them, such as partial factors of 1."""
        return drawn

    def evaluated(self, model: Callable[[Values], Evaluation[Any]], drawn: Values, nominal: Values) -> Evaluation[Any]:
        """Return the evaluation of the draws.

        A problem that chooses part of a design itself keeps the nominal choice.
        """
        return self.reviewed(drawn, nominal, model(drawn))

    def reviewed(self, drawn: Values, nominal: Values, evaluation: Evaluation[Any]) -> Evaluation[Any]:
        """The evaluation of the draws, where their nominal design tells more about them."""
        return evaluation

    def relabelled(self, response: Response) -> Response:
        """Return one of the problem's responses as a reliability run reports it."""
        return response

    def remarks(self, values: Values) -> Iterable[Remark]:
        """What the run assumed."""
        return ()


class RegularScatter(ScatterRules):
    """For a built-in structure, whose checks vary steadily with its inputs."""

    irregular = False


@dataclass(frozen=True)
class Target:
    index: float
    path: str
    """The path of the input that sets the target, as an index or as a norm."""

    @property
    def probability(self) -> float:
        """The probability of failure that the index allows, Φ(−β)."""
        return math.erfc(self.index / math.sqrt(2)) / 2


@dataclass(frozen=True)
class Correlation:
    names: tuple[str, str]
    coefficient: float
    normal: float
    """The correlation of the two standard normal variables, in the middle of the ranges."""


@dataclass(frozen=True)
class Ray:
    """The direction of a design point in standard normal space, by the name of each variable, and its distance."""

    check: str
    direction: Mapping[str, float]
    index: float
    jumps: bool


@dataclass(frozen=True)
class Anchor:
    """A design whose reliability was sampled. The mappings are by system."""

    values: Values
    indices: Mapping[str, float]
    errors: Mapping[str, float]
    """The standard error of each index."""
    shifts: Mapping[str, float] = field(default_factory=dict)
    """The sampled index less the one that the rays give."""


@dataclass(frozen=True)
class Approximation:
    """What a search knows of the reliability of its designs. It is frozen while the search runs."""

    rays: tuple[Ray, ...] = ()
    anchors: tuple[Anchor, ...] = ()
    clearance: float = 0.0
    """How many standard errors above the target the search aims."""


@dataclass(frozen=True)
class Scatter:
    inputs: tuple[RandomInput, ...]
    targets: Mapping[str, Target]
    """By system: "strength", and "service" if that has a target of its own."""
    correlations: tuple[Correlation, ...] = ()
    roles: Mapping[str, str] = field(default_factory=dict)
    """The checks to which the study gives another `Check.role`."""
    accuracy: float = 0.015
    samples: int = 100_000
    keeps_code: bool = False
    """Whether the checks that are sampled must also hold at the study's own values and factors."""
    approximation: Approximation | None = None
    """Without one, every design is sampled."""
    verified: dict[object, Any] = field(default_factory=dict, compare=False, repr=False)
    """A cache: a reported design is evaluated several times, and sampling it is costly."""

    @property
    def paths(self) -> Sequence[str]:
        return [path for random in self.inputs for path in random.paths]
