"""`python -m benchmarks.published [--quick] [--half NAME] [--keep FOLDER]`."""

import argparse
from collections import defaultdict
from pathlib import Path

import numpy as np

from benchmarks.published.problem import Published
from benchmarks.published.scores import NEAR, WHOLE_FRONT, BestFront, gap
from benchmarks.published.solvers import auto, runs_of, scipy_de, stock_pymoo
from benchmarks.published.suite import HALVES, published

BUDGETS = (2000, 20_000)
SOLVERS = {"auto": auto, "pymoo": stock_pymoo, "scipy": scipy_de}
Tally = dict[tuple[str, int], list[float]]


def compare(problem: Published, seeds: int, kept: Path | None, tally: Tally) -> None:
    optimum = problem.optimum
    solvers = list(SOLVERS)[: 2 if optimum is None else 3]
    found = {(s, b): runs_of(problem, s, SOLVERS[s], b, seeds, kept) for s in solvers for b in BUDGETS}
    for budget in BUDGETS:
        ours, seconds = found["auto", budget]
        if optimum is None:
            best, theirs = BestFront(run for runs, _ in found.values() for run in runs), found["pymoo", budget][0]
            own, peer = (np.array([best.share(run) for run in runs]) for runs in (ours, theirs))
            no_worse = list(map(best.at_least_as_good, ours, theirs))
            tally["front at least as good as NSGA-II's", budget] += no_worse
            missed = own < WHOLE_FRONT
            said = f"no worse {sum(no_worse)}; volume {own.mean():.2%}, NSGA-II {peer.mean():.2%}"
        else:
            hits = {s: [gap(run, optimum) <= NEAR for run in found[s, budget][0]] for s in solvers}
            for solver, reached in hits.items():
                tally[f"optimum within 0.1 %: {solver}", budget] += reached
            missed = ~np.array(hits["auto"])
            said = ", ".join(f"{solver} {sum(reached)}" for solver, reached in hits.items())
        converged = np.array([run.converged for run in ours])
        tally['"converged"', budget] += list(converged)
        tally['"converged" said of a miss', budget] += list(converged & missed)
        tally["evaluations", budget] += [run.evaluations for run in ours]
        ratio = seconds / found["pymoo", budget][1]
        cost = f"{np.mean([run.evaluations for run in ours]):7.0f} evaluations, {ratio:5.2f} of pymoo's time"
        claims = f"converged {converged.sum()}, wrongly {(converged & missed).sum()}"
        print(f"{problem.name:<20}{budget:6}{cost}; {claims}; {said}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one seed in place of five")
    parser.add_argument("--half", choices=list(HALVES))
    parser.add_argument("--keep", type=Path, help="a folder for the peers' runs, which later calls reuse")
    options = parser.parse_args()
    for half in [options.half] if options.half else HALVES:
        tally: Tally = defaultdict(list)
        for name in HALVES[half]:
            compare(published(name), 1 if options.quick else 5, options.keep, tally)
        print(f"\nThe {half} half")
        for (what, budget), values in sorted(tally.items()):
            counted = f"{sum(values):.0f} of {len(values)}, {np.mean(values):.1%}"
            print(f"{what:<40}{budget:6}  {f'{np.mean(values):.0f} a run' if what == 'evaluations' else counted}")


if __name__ == "__main__":
    main()
