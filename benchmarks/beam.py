"""The bimodular beam: the processor time of a population beside a scan of a grid, and that of a front."""

from functools import partial

import numpy as np

import leanstruct
from benchmarks import EXAMPLES
from benchmarks.timing import best_seconds
from leanstruct.assessment.assess import assess
from leanstruct.constraints.strength import CRITERIA, Strength
from leanstruct.core import Array, Values
from leanstruct.mechanics.bimodular import stresses_at
from leanstruct.problems.bimodular.analysis import BeamAnalysis, analyse
from leanstruct.problems.bimodular.reading import read_filler, read_strength
from leanstruct.study.study import Study

SCANNED = 30
"""The peer is timed on this many designs."""


def population(study: Study, size: int) -> Array:
    rng = np.random.default_rng(0)
    columns = [
        rng.integers(v.levels, size=size) if v.levels else rng.uniform(v.low, v.high, size) for v in study.variables
    ]
    return np.column_stack(columns).astype(float)


def scan(analysis: BeamAnalysis, length: float, strength: Strength) -> Array:
    """The usual way: all six criteria on a grid of 101 sections by 51 heights. It is given the moment diagram free."""
    x, y = np.linspace(0, length, 101), np.linspace(0, analysis.outline.depth.item(), 51)
    moment, shear = analysis.bending.moment.along(x), analysis.bending.moment.derivative().along(x)
    hogs = moment < -1e-9 * np.abs(moment).max()
    stresses = [
        stresses_at(analysis.section, sense, moment[where, None], shear[where, None], y)
        for sense, where in enumerate((~hogs, hogs))
    ]
    sigma, tau = np.concatenate(stresses, axis=1)
    return np.array([criterion(sigma, tau, strength).max() for criterion in CRITERIA.values()])


def against_a_grid(designs: list[Values]) -> tuple[float, float]:
    """The scan's time for one design, and the largest share of a utilisation that it misses."""
    cases = [(analyse(v), v["beam.length"].item(), read_strength(read_filler(v))) for v in designs]
    exact = np.array([[point.utilization.item() for point in case[0].critical.values()] for case in cases])
    missed = 1 - np.array([scan(*case) for case in cases]) / exact
    return best_seconds(lambda: [scan(*case) for case in cases]) / len(cases), float(missed.max())


def time_populations(name: str, example: str) -> None:
    study = leanstruct.load(EXAMPLES / example)
    codes = population(study, 10_000)
    one, thousand, whole = (best_seconds(partial(assess, study, codes[:size])) for size in (1, 1000, 10_000))
    peer, missed = against_a_grid([study.values(design[None]) for design in codes[:SCANNED]])
    print(f"{name}: one design {one * 1e3:.1f} ms, 1,000 in {thousand:.3f} s, 10,000 in {whole:.2f} s")
    print(f"  {1000 * peer / thousand:.1f} times the speed of a grid, which misses up to {missed:.1%} of a utilisation")


def main() -> None:
    time_populations("Single span (target: 1,000 in 1 s)", "beam-criteria.toml")
    time_populations("Continuous, with a varying load", "beam-continuous.toml")
    study = leanstruct.load(EXAMPLES / "beam-filler-against-steel.toml")
    print(f"Front of filler against steel (target: 5 s): {best_seconds(lambda: leanstruct.run(study)):.2f} s")


if __name__ == "__main__":
    main()
