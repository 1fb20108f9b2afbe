"""Plane frames and trusses beside OpenSees: one design as built, a published optimum, and ten times the members."""

import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import ElementwiseProblem
from pymoo.optimize import minimize as evolve
from scipy.optimize import minimize

import leanstruct
from benchmarks.beam import population
from benchmarks.peer_plane import PeerFrame, PeerTruss
from benchmarks.timing import best_seconds
from leanstruct.assessment.assess import Assessment, assess
from leanstruct.mechanics.plane.imperfections import scaled
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import only_objective
from leanstruct.optimizer.local.descent import Descent
from leanstruct.optimizer.search import search
from leanstruct.problems.plane.analysis import PlaneAnalysis
from leanstruct.study.study import Study
from leanstruct.verification.plane import two_hundred_bars
from tests.plane.studies import TWO_STOREYS

QUICK = "--quick" in sys.argv
LEAST_MASS = 11542.4
"""Of the two hundred bars, in kg. A design counts as there if its mass and its stresses are within 0.1 %."""
DEPTHS = {"outer": (80, 120), "inner": (100, 140), "girder": (170, 230)}


def frames(bays: int, storeys: int, analysis: str = "as-built") -> Study:
    """The two-storey frame and its like, with ranges about its depths."""
    ranges = {f"sections.{name}.depth": {"min": f"{a} mm", "max": f"{b} mm"} for name, (a, b) in DEPTHS.items()}
    sizes = {"frame.bays": ["5 m"] * bays, "frame.storeys": ["3.2 m"] * storeys, "structure.analysis": analysis}
    return leanstruct.load(TWO_STOREYS, ranges | sizes | {"minimize": ["mass"]})


def analysis_of(study: Study, code: np.ndarray) -> PlaneAnalysis:
    with np.errstate(all="ignore"):
        return study.problem.evaluate(study.values(code[None])).working


def single_modes(analysis: PlaneAnalysis) -> list[np.ndarray]:
    """The imperfections that define the load factor, with both signs."""
    shapes = analysis.buckling[0].shapes[: analysis.capacities[0].mode_count.item()]
    return [
        sign * scaled(analysis.members, analysis.runs, own, analysis.imperfection) for own in shapes for sign in (1, -1)
    ]


def as_built() -> None:
    study = frames(2, 2)
    codes = population(study, 500)
    ours, differences, seconds = best_seconds(partial(assess, study, codes)) / len(codes), [], []
    for code in codes[: 3 if QUICK else 30]:
        analysis = analysis_of(study, code)
        peer = PeerFrame(analysis)
        differences.append(analysis.load_factor.item() / min(map(peer.capacity, single_modes(analysis))) - 1)
        seconds.append(peer.seconds)
    print(
        f"two storeys as built: {1e3 * ours:.2f} ms a design; OpenSees {1e3 * np.mean(seconds):.0f} ms, "
        f"{np.mean(seconds) / ours:.0f} times as long; {len(seconds)} load factors differ by "
        f"{min(differences):+.2%} to {max(differences):+.2%}"
    )


class Arrived(Exception):
    """A design within 0.1 % of the optimum was met."""


def until_there(work: Callable[[], object]) -> float:
    """The processor time until `work` raises `Arrived`; infinite if it ends without."""
    start = time.process_time()
    try:
        work()
    except Arrived:
        return time.process_time() - start
    return np.inf


def judge(mass: np.ndarray, utilization: np.ndarray) -> None:
    if np.any((mass < 1.001 * LEAST_MASS) & (utilization < 1.001)):
        raise Arrived


def our_search(study: Study, starts: str) -> None:
    """With "one" start, as the peer has, or with "all" that a run takes side by side."""

    def watched(codes: np.ndarray) -> Assessment:
        found = assess(study, codes)
        judge(found.responses["mass"], found.worst)
        return found

    archive = Archive.of(study, watched, study.budget, study.problem.chunk)
    if starts == "all":
        search(archive, study.objectives, study.search)
        return
    low, high = archive.space.low, archive.space.high
    start = archive.evaluate(np.random.default_rng(study.search.seed).uniform(low, high)[None])
    Descent(archive, only_objective(archive)).run(start.tolist())


def slsqp(peer: PeerTruss, low: np.ndarray, high: np.ndarray, seed: int) -> None:
    """From a random start, with the exact gradient of the mass and differences for the stresses."""

    def reserves(shares: np.ndarray) -> np.ndarray:
        stresses = peer.stresses(shares * high)
        judge(peer.masses @ (shares * high), np.abs(stresses).max())
        return np.r_[1 - stresses, 1 + stresses]

    slope, start = peer.masses * high / LEAST_MASS, np.random.default_rng(seed).uniform(low / high, 1)
    constraint, bounds = {"type": "ineq", "fun": reserves}, np.column_stack([low / high, np.ones(len(low))])
    minimize(lambda x: slope @ x, start, jac=lambda _: slope, bounds=bounds, constraints=constraint, method="SLSQP")


def genetic(peer: PeerTruss, low: np.ndarray, high: np.ndarray, budget: int) -> float:
    class Truss(ElementwiseProblem):
        def _evaluate(self, areas: np.ndarray, out: dict) -> None:
            out["F"], out["G"] = peer.masses @ areas, np.abs(peer.stresses(areas)).max() - 1

    found = evolve(Truss(n_var=len(low), n_ieq_constr=1, xl=low, xu=high), GA(), ("n_eval", budget), seed=0)
    return np.inf if found.F is None else float(found.F[0])


def truss() -> None:
    study = leanstruct.load(two_hundred_bars())
    low, high = np.array([variable.code_range for variable in study.variables]).T
    peer, seeds = PeerTruss(analysis_of(study, high)), range(1 if QUICK else 5)
    studies = [leanstruct.load(two_hundred_bars(), {"search.seed": seed}) for seed in seeds]
    times = [
        [until_there(partial(slsqp, peer, low, high, seed))]
        + [until_there(partial(our_search, own, starts)) for starts in ("one", "all")]
        for seed, own in zip(seeds, studies, strict=True)
    ]
    theirs, *ours = np.median(times, axis=0)
    print(f"200 bars, to within 0.1 %: SLSQP on OpenSees {theirs:.2f} s")
    for name, seconds in zip(("our local search from the same start", "our whole search"), ours, strict=True):
        print(f"  {name}: {seconds:.2f} s, {theirs / seconds:.1f} times as fast")
    start = time.process_time()
    result = leanstruct.run(study)
    print(
        f"  the whole run: {time.process_time() - start:.1f} s, {result.evaluations} designs, {result.method.outcome}"
    )
    start, budget = time.process_time(), 500 if QUICK else 10_000
    excess = genetic(peer, low, high, budget) / LEAST_MASS - 1
    print(f"  pymoo's GA on OpenSees: {excess:+.0%} after {budget} designs and {time.process_time() - start:.0f} s")


def scaling() -> None:
    """A larger frame of slender columns has more modes to follow as built. With stout columns only the first counts."""
    for analysis, stout in (("linear", False), ("as-built", True), ("as-built", False)):
        last = None
        for bays, storeys in ((2, 2), (12, 4), (62, 8))[: 2 if QUICK else 3]:
            study = frames(bays, storeys, analysis)
            members = storeys * (2 * bays + 1)
            codes = np.tile(
                [np.mean(variable.code_range) for variable in study.variables], (max(2000 // members, 2), 1)
            )
            codes[:, :2] *= 4 if stout else 1
            seconds = best_seconds(partial(assess, study, codes), 2) / len(codes)
            tracemalloc.start()
            modes = analysis_of(study, codes[0]).capacities[0].mode_count.item()
            memory = tracemalloc.get_traced_memory()[1] / 2**20
            tracemalloc.stop()
            growth = f"; {seconds / last[0]:.0f} and {memory / last[1]:.0f} times" if last else ""
            print(f"{analysis}, {members} members, {modes} modes: {1e3 * seconds:.1f} ms, {memory:.1f} MB{growth}")
            last = seconds, memory


if __name__ == "__main__":
    for part in (as_built, truss, scaling):
        if part.__name__ in sys.argv or not {"as_built", "truss", "scaling"} & set(sys.argv):
            part()
