"""Time and memory at ten times the usual population, budget and number of combinations, as ratios to the usual."""

import json
import tempfile
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import leanstruct
from benchmarks import EXAMPLES
from benchmarks.timing import LEANSTRUCT, best_seconds, run_process
from leanstruct.assessment.assess import assess
from leanstruct.mechanics.solver_calls import forget_calls
from leanstruct.optimizer.space import Space

POPULATIONS = {
    "frame-front": 1000,
    "arch-lightest": 1000,
    "rc-required-area": 1000,
    "beam-least-depth": 1000,
    "rod-front": 100,
}

Cost = tuple[float, float]
"""Seconds and MB."""


def in_process(work: Callable[[], object]) -> Cost:
    seconds = best_seconds(work, repeats=2)
    forget_calls()
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 2**20


def population(name: str, size: int) -> Cost:
    study = leanstruct.load(EXAMPLES / f"{name}.toml")
    codes = Space(study.variables).from_unit(np.random.default_rng(0).random((size, len(study.variables))))
    return in_process(lambda: assess(study, codes))


def combinations(count: int) -> Cost:
    rows = [{"N": f"{index % 7} kN", "M": f"{260 - index / 2} kN*m"} for index in range(count)]
    study = leanstruct.load(EXAMPLES / "rc-cheapest-product.toml", {"forces.design": rows})
    return in_process(lambda: leanstruct.run(study))


def budget(size: int) -> Cost:
    """A search stops when it has converged, so only an enumeration is sure to spend its whole budget."""
    depth = f'section.depth={{min="60 mm", max="159 mm", step="{100 / (size // 200)} mm"}}'
    steps = ["--set", depth, "--set", "porosity.p0={min=0, max=0.398, step=0.002}", "--budget", str(size)]
    with tempfile.TemporaryDirectory() as folder:
        cost = run_process([*LEANSTRUCT, "run", str(EXAMPLES / "frame-front.toml"), *steps, "--out", folder])
        done = json.loads(Path(folder, "result.json").read_bytes())["evaluations"]
        print(f"  ({done:,} evaluations; the explorer is {Path(folder, 'explorer.html').stat().st_size / 1e6:.1f} MB)")
    return cost


def compare(label: str, cost: Callable[[int], Cost], usual: int) -> None:
    (seconds, memory), (more_seconds, more_memory) = cost(usual), cost(10 * usual)
    times = f"{seconds:8.3f} s → {more_seconds:7.3f} s (× {more_seconds / seconds:4.1f})"
    print(
        f"{label:<30}{usual:>7} {times} {memory:7.1f} MB → {more_memory:6.1f} MB (× {more_memory / memory:4.1f})",
        flush=True,
    )


def main() -> None:
    for name, size in POPULATIONS.items():
        compare(f"population, {name}", partial(population, name), size)
    compare("combinations, catalogue search", combinations, 20)
    compare("budget, whole process", budget, 20_000)


if __name__ == "__main__":
    main()
