"""The sandwich rod: Newton's method beside the method of elastic solutions, jumps beside every half-cycle, a front."""

import time
from dataclasses import replace

import numpy as np

import leanstruct
from benchmarks import EXAMPLES
from leanstruct.mechanics.rows import take
from leanstruct.mechanics.sandwich.cycles import Programme
from leanstruct.mechanics.sandwich.history import History, follow
from leanstruct.mechanics.sandwich.solve import elastic_solutions
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import read_programme

POPULATION = 100
HALF_CYCLES = 4


def rods(changes: dict[str, object]) -> Programme:
    """Thick-faced rods of random sizes."""
    sizes = np.random.default_rng(0).uniform([0.01, 0.08, 0.01], [0.02, 0.12, 0.02], (POPULATION, 3))
    ranges = {f"{layer}.thickness": {"min": "1 mm", "max": "200 mm"} for layer in LAYERS}
    metal = {"hardening": "masing", "masing": {"q": 2.02, "kappa": 0.03}, "damage.a": 1e-6}
    changes = {**changes, **ranges, **{f"materials.duralumin.{key}": value for key, value in metal.items()}}
    study = leanstruct.load(EXAMPLES / "rod-cycles.toml", {**changes, "minimize": ["mass"], "load.end_force": None})
    return read_programme(study.values(sizes))


def timed(programme: Programme) -> tuple[History, float]:
    start = time.process_time()
    history = follow(programme)
    return history, time.process_time() - start


def plastic(supports: str, pressure: str) -> None:
    changes: dict[str, object] = {"rod.supports": supports, "load.pressure": pressure, "load.half_cycles": HALF_CYCLES}
    programme = replace(rods(changes), damage=None)
    ours, quick = timed(programme)
    theirs, slow = timed(replace(programme, method=elastic_solutions))
    assert ours.converged.all() and theirs.converged.all() and (ours.peaks.plasticity[:, ::2] > 0.1).all()
    each = 1e3 / POPULATION / HALF_CYCLES
    apart = np.abs(ours.last_deflection / theirs.last_deflection - 1).max()
    print(
        f"{supports}: {quick * each:.2f} ms for each plastic design and half-cycle, with the check of the mesh; "
        f"elastic solutions {slow * each:.1f} ms, {slow / quick:.0f} times as long; they differ by {apart:.0e}"
    )


def long_life() -> None:
    programme = take(rods({"rod.supports": "clamped", "load.pressure": "1.2 MPa", "load.half_cycles": 100}), slice(10))
    ours, quick = timed(programme)
    every, slow = timed(replace(programme, tolerance=np.zeros(10)))
    print(
        f"lives of {every.life.min():.0f} to {every.life.max():.0f} half-cycles: {quick * 100:.1f} ms for each design; "
        f"every half-cycle takes {slow / quick:.0f} times as long; lives differ by "
        f"{np.abs(ours.life / every.life - 1).max():.2%} at most"
    )


def front() -> None:
    start, used = time.perf_counter(), time.process_time()
    result = leanstruct.run(leanstruct.load(EXAMPLES / "rod-front.toml"))
    wall, used = time.perf_counter() - start, time.process_time() - used
    print(f"front: {len(result.front)} designs from {len(result.history)} in {wall:.0f} s ({used:.0f} s of CPU)")


def main() -> None:
    plastic("clamped", "4 MPa")
    plastic("cantilever", "1.2 MPa")
    long_life()
    front()


if __name__ == "__main__":
    main()
