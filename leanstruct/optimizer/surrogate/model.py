"""Kriging models of many outputs at once, each in the form that predicts it best.

Stresses and deflections are close to products of powers of the sizes, while other outputs are close to polynomials. So
each output chooses, by its leave-one-out errors, between plain and logarithmic inputs, among three scales for its own
values, and among a few kernels and levels of noise. No hyperparameter is optimised, and all outputs share the
factorised matrices. That is why a hundred checks cost little more than one, which no library's regressor offers.
"""

import itertools
from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack
from scipy.spatial.distance import cdist

from leanstruct.core import Array, Indices
from leanstruct.optimizer.surrogate.cube import Cube

MIXES = np.array([[1, 1e-3, 1e-4, 0], [1, 1, 1e-3, 0], [1, 0.1, 1, 0], [0.3, 0.03, 0, 1]])
"""The kernels. Each is a weighted sum of a linear, a quadratic, a long and a short Matérn kernel."""
NUGGETS = (1e-11, 1e-8, 1e-6, 1e-4)
"""The variances of the noise that are tried, as shares of the kernel's."""
LONG, SHORT = 0.7, 0.07
"""The lengths of the two Matérn kernels, as shares of the diagonal of the cube."""


def _components(features: Array, known: Array) -> Array:
    """Return the four kernels between two sets of features that have the same origin, shape (4, features, known)."""
    size = features.shape[1]
    product = features @ known.T
    distance = cdist(features, known) * (5 / size) ** 0.5
    parts = np.empty((4, *product.shape))
    parts[0] = 1 + 4 * product
    parts[1] = 4 * product**2 / size + 8 * features**2 @ (known**2).T
    for part, scaled in ((2, distance / LONG), (3, distance / SHORT)):
        parts[part] = (1 + scaled + scaled**2 / 3) * np.exp(-scaled)
    return parts


def _own_components(features: Array) -> Array:
    """Return the four kernels between each row of features and itself, shape (4, features)."""
    square, ones = (features**2).sum(axis=1), np.ones(len(features))
    return np.array([1 + 4 * square, 4 * square**2 / features.shape[1] + 8 * (features**4).sum(axis=1), ones, ones])


@dataclass(frozen=True)
class Scales:
    """For each output, t = (arsinh((y − centre) / width) − mean) / spread.

    A large width leaves y linear. A small one about zero takes its logarithm. One between tames far values.
    """

    centre: Array
    width: Array
    mean: Array
    spread: Array

    @classmethod
    def candidates(cls, values: Array, pivots: Array) -> "Scales":
        """Return three scales for each column of `values`, as three blocks of columns."""
        away = np.abs(values - pivots)
        far = np.where(away.max(axis=0) > 0, away.max(axis=0), 1.0)
        middle, near = np.maximum(np.quantile(away, [0.5, 0.15], axis=0), 1e-6 * far)
        one_sign = (values > 0).all(axis=0) | (values < 0).all(axis=0)
        centre = np.r_[pivots, np.where(one_sign, 0, pivots), pivots]
        width = np.r_[1e4 * far, np.where(one_sign, 1e-4 * np.abs(values).min(axis=0), near), middle]
        bent = np.arcsinh((np.tile(values, 3) - centre) / width)
        return cls(centre, width, bent.mean(axis=0), np.where(np.ptp(bent, axis=0) > 0, bent.std(axis=0), 1.0))

    def forward(self, values: Array) -> Array:
        return np.asarray((np.arcsinh((values - self.centre) / self.width) - self.mean) / self.spread)

    def back(self, scaled: Array) -> Array:
        return np.asarray(self.centre + self.width * np.sinh(np.clip(scaled * self.spread + self.mean, -50, 50)))

    def take(self, columns: Indices | slice) -> "Scales":
        return Scales(self.centre[columns], self.width[columns], self.mean[columns], self.spread[columns])


@dataclass(frozen=True)
class _Kernel:
    view: int
    """Which of the cube's two views of the inputs it takes."""
    mix: Array
    nugget: float
    root: Array
    """The inverse of the Cholesky factor of its matrix."""


class Kriging:
    """Predicts every output on its own scale, which `scales` converts to and from the real one."""

    def __init__(self, cube: Cube, points: Array, values: Array, pivots: Array, weights: Array) -> None:
        """`values` has a row for each point. `pivots` are the values near which each output matters most.

        `weights` add up to 1, and say how much the error at each point counts in the choice of the models.
        """
        self.cube, count = cube, values.shape[1]
        views = cube.features(points)
        self._origins = [weights @ view for view in views]
        self._known = [view - origin for view, origin in zip(views, self._origins, strict=True)]
        self._kernels = self._factorised(1 if np.allclose(*views) else 2)
        scales, tiled = Scales.candidates(values, pivots), np.tile(values, 3)
        scaled, floor = scales.forward(tiled), 1e-9 * np.median(np.abs(tiled), axis=0) + 1e-300
        solutions, errors, variances = [], [], []
        for kernel in self._kernels:
            solution, precision = kernel.root.T @ (kernel.root @ scaled), (kernel.root**2).sum(axis=0)[:, None]
            left_out = scales.back(scaled - solution / precision)
            solutions.append(solution)
            errors.append(weights @ np.log(np.abs(left_out - tiled) + floor))
            variances.append(weights @ (solution**2 / precision))
        self._chosen, form = np.divmod(np.reshape(errors, (-1, count)).argmin(axis=0), 3)
        columns = form * count + np.arange(count)
        self.scales, self._variance = scales.take(columns), np.array(variances)[self._chosen, columns]
        self.noise = np.sqrt(np.array([kernel.nugget for kernel in self._kernels])[self._chosen] * self._variance)
        """The standard deviation of the part of each output that no smooth model explains."""
        self._weights = np.zeros((2, 4, len(points), count))
        for output, (number, column) in enumerate(zip(self._chosen, columns, strict=True)):
            kernel = self._kernels[number]
            self._weights[kernel.view, :, :, output] = np.outer(kernel.mix, solutions[number][:, column])
        self._views = sorted({self._kernels[number].view for number in self._chosen})

    def _factorised(self, views: int) -> list[_Kernel]:
        kernels = []
        for view, known in enumerate(self._known[:views]):
            parts = _components(known, known)
            for mix, nugget in itertools.product(MIXES, NUGGETS):
                factor, fault = lapack.dpotrf(np.tensordot(mix, parts, 1) + nugget * np.eye(len(known)), lower=True)
                if not fault:
                    kernels.append(_Kernel(view, mix, nugget, lapack.dtrtri(factor, lower=True)[0]))
        return kernels

    def mean(self, points: Array) -> Array:
        """Return the predictions, shape (points, outputs)."""
        views = self.cube.features(points)
        parts = (_components(views[v] - self._origins[v], self._known[v]) @ self._weights[v] for v in self._views)
        return np.asarray(sum(parts, np.zeros(1)).sum(axis=0))

    def predict(self, points: Array) -> tuple[Array, Array]:
        """Return the predictions and their standard errors, each of shape (points, outputs)."""
        views = self.cube.features(points)
        mean, variance = np.zeros((2, len(points), len(self._chosen)))
        for view in self._views:
            features = views[view] - self._origins[view]
            parts, own = _components(features, self._known[view]), _own_components(features)
            mean += (parts @ self._weights[view]).sum(axis=0)
            for number in np.unique(self._chosen).tolist():
                kernel = self._kernels[number]
                if kernel.view == view:
                    explained = ((np.tensordot(kernel.mix, parts, 1) @ kernel.root.T) ** 2).sum(axis=1)
                    variance[:, self._chosen == number] = (kernel.mix @ own + kernel.nugget - explained)[:, None]
        return mean, np.sqrt(np.maximum(variance, 0) * self._variance) + 1e-12
