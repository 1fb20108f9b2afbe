"""A verified reliability-based optimum, beside the same search with OpenTURNS' FORM on each design."""

import time
from collections.abc import Callable

import numpy as np
import openturns as ot

import leanstruct
from leanstruct.core import Array
from leanstruct.verification.reliability import OPTIMA, KnownAnswer

LAWS: dict[str, Callable[[float, float], ot.Distribution]] = {
    "normal": ot.Normal,
    "lognormal": lambda mean, std: ot.LogNormalMuSigma(mean, std).getDistribution(),
}


def form_indices(known: KnownAnswer, means: list[float]) -> list[float]:
    """Of each limit state, from the mean, by COBYLA."""
    random = [place for place, (_, _, std) in enumerate(known.variables) if std]
    matrix = ot.CorrelationMatrix(len(random))
    for (a, b), rho in known.correlations.items():
        matrix[random.index(a), random.index(b)] = rho
    marginals = [LAWS[known.variables[place][0]](means[place], known.variables[place][2]) for place in random]
    joint = ot.JointDistribution(marginals, ot.NormalCopula(matrix))

    def margins(point: list[float]) -> list[Array]:
        drawn = dict(zip(random, point, strict=True))
        return known.margins([np.array(drawn.get(place, mean)) for place, mean in enumerate(means)])

    indices = []
    for state, at_mean in enumerate(margins([means[place] for place in random])):
        function = ot.PythonFunction(len(random), 1, lambda point, state=state: [float(margins(point)[state])])
        solver = ot.Cobyla()
        solver.setStartingPoint(joint.getMean())
        analysis = ot.FORM(
            solver, ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0.0)
        )
        try:
            analysis.run()
            indices.append(float(np.copysign(analysis.getResult().getHasoferReliabilityIndex(), at_mean)))
        except (RuntimeError, TypeError):  # no design point: the limit state is out of reach, or does not scatter
            indices.append(known.target + float(at_mean) * 10 if at_mean > 0 else float(at_mean))
    return indices


def with_form(known: KnownAnswer) -> leanstruct.Study:
    """The same variables and cost, with one check for each limit state's first-order index."""
    names = [f"x{number}" for number in range(1, len(known.variables) + 1)]
    checks = [f"g{number}" for number in range(len(known.margins([np.ones(1)] * len(names))))]

    def model(**inputs: float) -> dict[str, float]:
        means = list(inputs.values())
        assert known.cost
        used = np.exp(np.clip(1 - np.array(form_indices(known, means)) / known.target, -9, 9))
        return {"cost": float(known.cost(*means)), **dict(zip(checks, used.tolist(), strict=True))}

    problem = leanstruct.define(
        model,
        inputs=dict.fromkeys(names, float),
        responses={"cost": float},
        checks=checks,
        vectorized=False,
        budget=20_000,
    )
    means = {name: mean for name, (_, mean, _) in zip(names, known.variables, strict=True)}
    return leanstruct.load(means | {"minimize": ["cost"]}, problem=problem)


def timed(study: leanstruct.Study) -> tuple[float, leanstruct.Result]:
    start = time.process_time()
    result = leanstruct.run(study)
    return time.process_time() - start, result


def main() -> None:
    ot.Log.Show(ot.Log.NONE)
    leanstruct.run(OPTIMA["Short column: b h"].study(), budget=200)  # so that neither pays for the imports
    for name, known in OPTIMA.items():
        (ours, found), (theirs, by_form) = timed(known.study()), timed(with_form(known))
        print(
            f"{name}: {found.best['cost']:.5g} in {ours:.2f} s, verified; with FORM {by_form.best['cost']:.5g} in "
            f"{theirs:.1f} s and {by_form.evaluations:,} designs, {theirs / ours:.0f} times as long"
        )


if __name__ == "__main__":
    main()
