"""Reliability as a check: of a capacity under a stationary normal load, and of a system whose inputs scatter."""

from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist

import numpy as np

from leanstruct.core import Array, Check, Response, Text
from leanstruct.core.dimensions import NUMBER, PROBABILITY, Dimension
from leanstruct.core.inputs import Number
from leanstruct.core.scatter import Target
from leanstruct.mechanics import first_passage

LABEL = Text("Reliability norm", "Нормативная надёжность")
SOURCE = Text("First passage of a stationary normal load (Rice)", "Выброс стационарной нормальной нагрузки (Райс)")
TARGET_INPUTS = (
    Number(
        "norm",
        Text("Required reliability", "Нормативная надёжность"),
        PROBABILITY,
        symbol="H_n",
        above=0,
        below=1,
        usual=(0.8, 1),
        optional=True,
    ),
    Number(
        "index",
        Text("Required reliability index", "Требуемый индекс надёжности"),
        symbol="β_n",
        above=0,
        most=7,
        optional=True,
        help=Text("In place of norm.", "Вместо norm."),
    ),
)
ALONE = "reliability_of."
"""Begins the name of the reliability of one check by itself, which only a search has."""
UNTRUSTED = Check(
    "reliability_estimate", Text("The estimate can be trusted", "Достоверность оценки"), Text(""), np.zeros(1)
)
_BY_SAMPLING = Text(
    "β_n/β, at the upper 95 % bound of the probability of failure", "β_n/β по верхней 95 % границе вероятности отказа"
)


@dataclass(frozen=True)
class Reliability:
    """All in SI units. `crossings` is the service life times the rate of upward crossings of the mean."""

    capacity: Array
    mean: Array
    std: Array
    crossings: Array
    norm: Array
    peak: Array | None = None
    """The greatest load of the service life, where that is drawn at random. It is then the capacity required."""

    @cached_property
    def margin(self) -> Array:
        return (self.capacity - self.mean) / self.std

    @cached_property
    def required_margin(self) -> Array:
        return first_passage.required_margin(np.atleast_1d(self.norm), np.atleast_1d(self.crossings))

    @property
    def required_capacity(self) -> Array:
        return self.mean + self.required_margin * self.std if self.peak is None else self.peak

    @property
    def probability(self) -> Array:
        """H, the chance of lasting the service life."""
        return np.exp(first_passage.log_reliability(self.margin, self.crossings))

    @property
    def failure_probability(self) -> Array:
        return 0.0 - np.expm1(first_passage.log_reliability(self.margin, self.crossings))

    @property
    def index(self) -> Array:
        return first_passage.reliability_index(self.margin, self.crossings)

    @property
    @np.errstate(divide="ignore")
    def utilization(self) -> Array:
        """The capacity that the norm requires over the actual one. Unlike H, it is near-linear in the sizes."""
        return np.where(self.capacity <= 0, np.inf, self.required_capacity / self.capacity)

    def check(self, norm_key: str | None = None) -> Check:
        """`norm_key` is the path of the norm or the index, so that reports can price a stricter one."""
        stricter = _stricter(norm_key, float(np.max(self.norm))) if norm_key else None
        return Check("reliability", LABEL, SOURCE, self.utilization, stricter=stricter)


def target_index(key: str, value: float) -> float:
    """Return the reliability index β of a target that is given as an index or as a norm."""
    return value if key.endswith("index") else NormalDist().inv_cdf(value)


def _stricter(key: str, norm: float) -> tuple[str, float]:
    """Half a unit more of an index, or one more nine of a norm."""
    return key, round(NormalDist().inv_cdf(norm), 4) + 0.5 if key.endswith("index") else 1 - (1 - norm) / 10


@dataclass(frozen=True)
class SeriesSystem:
    """Checks that share one target. It fails if any of them does."""

    prefix: str
    label: Text
    suffix: Text

    @property
    def responses(self) -> tuple[Response, Response, Response]:
        def declared(name: str, label: Text, dimension: Dimension) -> Response:
            whole = Text("{label}{suffix}").format(label=label, suffix=self.suffix)
            return Response(self.prefix + name, whole, dimension, headline="bound" not in name)

        bound = Text("Upper 95 % bound of the probability of failure", "Верхняя 95 % граница вероятности отказа")
        return (
            declared("reliability_index", Text("Reliability index", "Индекс надёжности"), NUMBER),
            declared("failure_probability", Text("Probability of failure", "Вероятность отказа"), PROBABILITY),
            declared("failure_probability_bound", bound, PROBABILITY),
        )

    def check(self, target: Target, index: Array) -> Check:
        """The required index over the actual one. Below half the target it goes on as a straight line, with no pole."""
        share = index / target.index
        utilization = np.where(share > 0.5, 1 / np.maximum(share, 0.5), 4 - 4 * share)
        stricter = _stricter(target.path, float(f"{NormalDist().cdf(target.index):.15g}"))
        return Check(f"{self.prefix}reliability", self.label, _BY_SAMPLING, utilization, stricter=stricter)


SYSTEMS = {
    "strength": SeriesSystem("", LABEL, Text("")),
    "service": SeriesSystem(
        "service_",
        Text("Reliability in service", "Надёжность по эксплуатационной пригодности"),
        Text(" in service", " (2-я группа)"),
    ),
}
RISK_RESPONSES = frozenset({"reliability", *(r.name for system in SYSTEMS.values() for r in system.responses)})
"""Under scatter, sampling gives these."""
