"""From points of standard normal space to the inputs of a design."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.core.inputs import Number
from leanstruct.core.scatter import MODEL_FACTOR, Correlation, RandomInput, Scatter, ScatterRules
from leanstruct.reliability.distributions import normal_correlation, quantile
from leanstruct.study.study import Study


def moments_of(rules: ScatterRules, random: RandomInput, values: Values, path: str) -> tuple[Array, Array] | None:
    """The mean and the standard deviation of one input; None if these designs do not have it."""
    value = rules.characteristic(values, path) if random.model else None
    value = values.get(path) if value is None else value
    if value is None and path == MODEL_FACTOR:
        value = np.ones(1)
    return None if value is None else random.moments(value)


def nataf_correlation(
    rules: ScatterRules, first: RandomInput, second: RandomInput, values: Values, wanted: float
) -> float | None:
    """For one design, by the first input that each variable drives."""
    quantiles = []
    for random in (first, second):
        moments = moments_of(rules, random, values, random.paths[0])
        if moments is None or not moments[1].item():
            return None
        quantiles.append(partial(quantile, random.distribution, mean=moments[0], std=moments[1]))
    return normal_correlation(quantiles[0], quantiles[1], wanted)


def normal_factor(names: Sequence[str], correlations: Iterable[Correlation]) -> Array | None:
    """Cholesky's factor of the correlation matrix; None if no variables can have such a matrix."""
    matrix = np.eye(len(names))
    for correlation in correlations:
        if set(correlation.names) <= set(names):
            a, b = map(names.index, correlation.names)
            matrix[a, b] = matrix[b, a] = correlation.normal
    try:
        return np.asarray(np.linalg.cholesky(matrix))
    except np.linalg.LinAlgError:
        return None


@dataclass(frozen=True)
class Transform:
    """For designs that share their options, and so their random variables."""

    study: Study
    scatter: Scatter
    values: Values
    own_correlations: bool = False
    """Solve for the normal correlations of this one design."""

    @cached_property
    def inputs(self) -> list[RandomInput]:
        """With only the paths that these designs have."""
        kept = (
            replace(r, paths=tuple(p for p in r.paths if r.process or moments_of(self._rules, r, self.values, p)))
            for r in self.scatter.inputs
        )
        return [random for random in kept if random.paths]

    @property
    def names(self) -> list[str]:
        return [random.name for random in self.inputs]

    @cached_property
    def factor(self) -> Array:
        own = normal_factor(self.names, map(self._solved, self.scatter.correlations)) if self.own_correlations else None
        return np.asarray(normal_factor(self.names, self.scatter.correlations) if own is None else own)

    def _solved(self, correlation: Correlation) -> Correlation:
        pair = [random for random in self.inputs if random.name in correlation.names]
        if len(pair) < 2:
            return correlation
        normal = nataf_correlation(self._rules, pair[0], pair[1], self.values, correlation.coefficient)
        return correlation if normal is None else replace(correlation, normal=normal)

    def drawn(self, nominal: Values, points: Array) -> Values:
        """One draw for each point. `nominal` holds one design, or one for each point."""
        columns = list(zip(self.inputs, (points @ self.factor.T).T, strict=True))
        numbers = {p: self.value(r, p, nominal, z)[0] for r, z in columns if not r.process for p in r.paths}
        drawn = replace(nominal.replacing(numbers), size=len(points), drawn=True)
        drawn = drawn.replacing({r.paths[0]: r.process(drawn, z) for r, z in columns if r.process})
        return self._rules.completed(drawn, nominal)

    def value(self, random: RandomInput, path: str, nominal: Values, z: Array) -> tuple[Array, Array]:
        """Clipped to the input's valid range, and as it came."""
        if random.process:
            value = random.process(nominal, z)
            return value, value
        moments = moments_of(self._rules, random, nominal, path)
        assert moments
        mean, std = moments
        value, tiny = quantile(random.distribution, z, mean, std), 1e-6 * np.abs(mean)
        slot, ceiling = self.study.slots.get(path), self._rules.ceiling(nominal, path)
        spec = slot.spec if slot and isinstance(slot.spec, Number) else Number(path, random.label, above=0)
        low = spec.above + tiny if spec.above is not None else -np.inf if spec.least is None else spec.least
        high = spec.below - tiny if spec.below is not None else np.inf if spec.most is None else spec.most
        return np.clip(value, low, high if ceiling is None else np.minimum(high, ceiling)), value

    @property
    def _rules(self) -> ScatterRules:
        return self.study.problem.scatter_rules
