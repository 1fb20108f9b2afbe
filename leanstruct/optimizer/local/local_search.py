"""Local search from one design, by sequential quadratic programming."""

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.goals import Scalarization
from leanstruct.optimizer.local.local_problem import LocalProblem, RelaxedProblem
from leanstruct.optimizer.local.slsqp import ScaledSlsqp, StopSolver

MOST_RESTARTS = 3
SHORT_STEP = 0.15
"""How far a restarted solver may move in the unit cube, after it has failed twice."""
SLOPE_MARGIN = 3
"""A check may fall by this multiple of what its gradient predicts, on the way to the bounds."""
RELAXED_STEP = 0.03
"""A relaxed search ends with a step that is shorter than this and changes no level."""


def local_search(
    archive: Archive,
    start: int,
    goal: Scalarization,
    tolerance: float,
    evaluate: Evaluate,
    restarts: int = MOST_RESTARTS,
) -> int:
    """Return the best design met on the way from `start` to a feasible local optimum of the goal.

    Where the solver gives up, it starts again with new scales, and after a second failure with shorter steps.
    """
    local = LocalProblem(archive, evaluate, start)
    if archive.failed(start) or not len(local.columns) or _needs_discrete_change(local):
        return start
    best, longest_step = start, 1.0
    for _ in range(restarts + 1):
        solver = ScaledSlsqp(local, goal, local.excess, longest_step)
        iterations = (20 if tolerance > 1e-8 else 60) + 3 * len(local.origin)
        point = solver.solve(tolerance, iterations)
        end = int(local.visit(point[None])[0]) if solver.blocked else _project(local, point)
        before = best
        local.seen.append(before)
        best = local.best(goal)
        if (solver.converged and archive.passed[end]) or solver.blocked:
            break
        # A solver that claims an optimum which still fails was misled by its scales, so it goes on from there.
        misled = solver.converged and end != local.start and not archive.failed(end)
        if not (misled or _gained(archive, goal, before, best, tolerance)) or solver.cornered:
            if longest_step < 1 or (archive.passed[best] and not solver.cornered and best == start):
                break
            longest_step = SHORT_STEP
        local = LocalProblem(archive, evaluate, end if misled else best)
    return best


def _needs_discrete_change(local: LocalProblem) -> bool:
    """Whether a check fails by far more than the continuous variables can make up."""
    archive = local.archive
    if archive.space.continuous.all() or archive.passed[local.start] or not archive.passed.any():
        return False
    slopes = local.jacobian(local.excess, local.origin)
    relief = (np.abs(slopes) * np.where(slopes > 0, local.origin, 1 - local.origin)).sum(axis=1)
    return bool((local.excess(np.array([local.start]))[0] > SLOPE_MARGIN * relief + 0.01).any())


def _gained(archive: Archive, goal: Scalarization, before: int, after: int, tolerance: float) -> bool:
    if not archive.passed[before]:
        return bool(archive.worst[after] - 1 < 0.9 * (archive.worst[before] - 1))
    old, new = goal(np.array([before, after])).max(axis=1)
    return bool(old - new > max(10 * tolerance * min(1, abs(new)), 3 * archive.space.noise * abs(new)))


def relaxed_search(archive: Archive, start: int, goal: Scalarization, evaluate: Evaluate) -> tuple[int, float]:
    """The design nearest to a local optimum of the problem in which ordered choices are continuous. It may fail.

    With it comes the goal at that optimum, which no rounding is likely to beat; minus infinity if it is not known.
    """
    local = RelaxedProblem(archive, evaluate, start)
    if archive.failed(start) or not local.stepped.any():
        return start, -np.inf
    last = [local.origin]

    def stop_between_levels(point: Array) -> None:
        """Steps that no longer change any level only chase the error of the interpolation."""
        before, after = local.designs(np.array([last[0], point]))[:, local.columns[local.stepped]]
        if (before == after).all() and np.abs(point - last[0]).max() < RELAXED_STEP:
            raise StopSolver
        last[0] = point

    solver = ScaledSlsqp(local, goal, local.excess)
    point = solver.solve(1e-4, 8 + len(local.origin), stop_between_levels, 12 + len(local.origin))
    number = int(evaluate(local.designs(point[None]))[0])
    if archive.failed(number) or (least := local.values(goal, point)) is None:
        return local.best(goal), -np.inf
    return number, float(least.max())


def restore_feasibility(archive: Archive, start: int, evaluate: Evaluate, tolerance: float = 1e-9) -> int:
    """Minimise the governing utilisation from `start`, ignoring the objectives, until a design passes."""
    local = LocalProblem(archive, evaluate, start)
    if archive.failed(start) or archive.passed[start] or not len(local.columns) or not local.excess.count:
        return start
    if _needs_discrete_change(local):
        return start

    def governing(numbers: Indices) -> Array:
        return np.arcsinh(archive.utilizations[numbers, : local.excess.count] - 1)

    def stop_once_passing(_: Array) -> None:
        if (archive.worst[local.seen] <= 1).any():
            raise StopSolver

    ScaledSlsqp(local, governing, None).solve(tolerance, 20 + 2 * len(local.origin), stop_once_passing)
    return local.best(governing)


def project_onto_constraints(archive: Archive, start: int, evaluate: Evaluate) -> None:
    """Find a passing design beside one that narrowly fails."""
    local = LocalProblem(archive, evaluate, start)
    if len(local.columns):
        _project(local, local.origin)


def _project(local: LocalProblem, point: Array) -> int:
    """Gauss–Newton projection onto the violated checks: the least step d with J d = −excess.

    SLSQP may end just outside a constraint. Each step overshoots a little more, until the design passes.
    """
    from scipy.optimize import nnls

    for overshoot in (0.01, 0.1, 1.0, 9.0):
        number = local.visit(point[None])
        if local.archive.worst[number[0]] <= 1 or local.archive.failed(number)[0]:
            break
        jacobian = local.jacobian(local.excess, point)
        slopes = np.maximum(np.linalg.norm(jacobian, axis=1), 1e-12)
        distance = local.excess(number)[0] / slopes
        worst = distance.max(initial=0)
        if not 0 < worst < 0.3:
            break
        # The least step that meets linear inequalities, by Lawson and Hanson's non-negative least squares.
        rows = np.vstack([jacobian / slopes[:, None], np.eye(len(point)), -np.eye(len(point))])
        wanted = np.r_[distance + overshoot * worst * ~local.excess.banded, point - 1, -point] / worst
        system, target = np.vstack([-rows.T, wanted])[:, wanted > -1e3], np.r_[np.zeros(len(point)), 1.0]
        try:
            residual = system @ nnls(system, target)[0] - target
        except RuntimeError:
            break
        if residual[-1] > -1e-10:
            break
        point = np.clip(point - worst * residual[:-1] / residual[-1], 0, 1)
    return int(local.visit(point[None])[0])
