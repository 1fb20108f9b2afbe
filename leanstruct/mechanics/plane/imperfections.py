"""Imperfections in the shapes of the buckling modes: their size, and the mixtures of them that do the most harm."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices, Vectors
from leanstruct.mechanics.plane.members import Members
from leanstruct.mechanics.plane.topology import Topology

STRAIGHT_KINK, STRAIGHT_OFFSET, NO_KINK = 0.04, 0.01, 1e-3
"""Members in a row count as straight if no kink is above the first, in radians, and no node is further from their
chord than the second, as a share of its length. Otherwise only kinks below the third are passed over."""
LAWSON_STEPS = 24
MOST_ROWS, ROWS_A_MODE = 400, 12


@dataclass(frozen=True)
class Runs:
    """Members that continue each other, with no support, hinge or other member between them. All are by member."""

    first: Indices
    last: Indices
    """The nodes at the ends of the member's run."""
    label: Indices
    """The number of one member of the run, which stands for it."""

    def take(self, designs: Indices | slice) -> "Runs":
        """Return the runs of some of the designs."""
        return Runs(self.first[:, designs], self.last[:, designs], self.label[:, designs])

    def span(self, at_nodes: Vectors) -> Vectors:
        """Return a vector at the last node of each member's run less that at the first."""
        return np.take_along_axis(at_nodes, self.last, 0) - np.take_along_axis(at_nodes, self.first, 0)

    def combined(self, how: np.ufunc, by_member: Array) -> Array:
        """Return for each member the sum or the maximum of a positive quantity over its run."""
        gathered, designs = np.zeros(self.label.shape), np.arange(self.label.shape[1])
        how.at(gathered, (self.label, designs), by_member)
        return gathered[self.label, designs]


def runs_of(members: Members, kink: Array | float) -> Runs:
    """Return the runs that turn by no more than `kink`, in radians, at any node. It may be by member and design."""
    topology = members.topology
    (one, other), (one_end, other_end) = _joints(topology)
    onward = members.direction[other] * members.direction[one].conj() * np.where(one_end == other_end, -1, 1)[:, None]
    through = np.abs(np.angle(onward)) <= np.broadcast_to(kink, members.length.shape)[one]
    chains = np.array([_chains(topology, column.tobytes()) for column in np.ascontiguousarray(through.T)])
    return Runs(*chains.transpose(1, 2, 0))


def straight_runs(members: Members) -> Runs:
    """Return the runs that count as one member for the size of an imperfection."""
    runs = runs_of(members, STRAIGHT_KINK)
    start = np.take_along_axis(members.places, runs.first, 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        offsets = np.abs(((members.places[members.topology.nodes] - start) / runs.span(members.places)).imag)
        straight = runs.combined(np.maximum, offsets.max(axis=0)) <= STRAIGHT_OFFSET
    return runs if straight.all() else runs_of(members, np.where(straight, STRAIGHT_KINK, NO_KINK))


@lru_cache(maxsize=16)
def _joints(topology: Topology) -> tuple[Indices, Indices]:
    """The two members at each node through which a run may pass, and which of their ends lie there."""
    nodes = topology.nodes.ravel()
    meeting = np.bincount(nodes, minlength=topology.node_count)
    rigid = np.bincount(nodes, topology.rigid.ravel(), topology.node_count)
    passable = (meeting == 2) & (rigid == 2) & ~topology.held.any(axis=0)
    order = np.argsort(nodes, kind="stable")
    ends, members = np.divmod(order[passable[nodes[order]]].reshape(-1, 2).T, topology.member_count)
    return members, ends


@lru_cache(maxsize=64)
def _chains(topology: Topology, through: bytes) -> Indices:
    """The three fields of `Runs` for one design. `through` holds a truth value for each of `_joints`."""
    members, ends = (part[:, np.frombuffer(through, dtype=bool)] for part in _joints(topology))
    label, outer = np.arange(topology.member_count), np.ones(topology.nodes.shape, dtype=bool)
    outer[ends, members] = False
    for one, other in members.T.tolist():
        label[label == label[other]] = label[one]
    first, last = topology.nodes.copy()
    for run in np.unique(label[members]).tolist():
        first[label == run], last[label == run] = topology.nodes[outer & (label == run)]
    return np.array([first, last, label])


def crookedness(members: Members, runs: Runs, shape: Array) -> Array:
    """Return the tilt of each member's run, and then its bow over its length at each of the member's stations.

    `shape` holds the structure's coordinates. The result has the shape (1 + stations, members, designs).
    """
    shifts, chord = members.topology.shifts(shape), runs.span(members.places)
    points = members.places[members.topology.nodes[0]] + members.grid.stations[:, None, None] * members.chord
    share = ((points - np.take_along_axis(members.places, runs.first, 0)) / chord).real
    tilt = (runs.span(shifts) / chord).imag
    offsets = ((members.station_shifts(shape) - np.take_along_axis(shifts, runs.first, 0)) / chord).imag
    return np.concatenate([tilt[None], offsets - share * tilt])


def scaled(members: Members, runs: Runs, shape: Array, size: Array) -> Array:
    """Return the shape at the scale at which its greatest tilt or bow is `size`, a pure number for each design."""
    greatest = np.abs(crookedness(members, runs, shape)).max(axis=(0, 1))
    return np.asarray(shape * size / np.where(greatest > 0, greatest, np.inf))


def worst_mixtures(measures: Array, effects: Array, penalties: Array) -> Array:
    """Return the amplitudes of the modes that make each effect greatest, with shape (effects, modes), at any scale.

    `measures`, of shape (rows, modes), are the tilts and bows of each mode, and none may exceed 1 in a mixture. Nor may
    an amplitude times its penalty. `effects` has the shape (effects, modes). This linear programme is solved by a fixed
    number of steps of Lawson's reweighted least squares, so that the answer is smooth in the data, and does not depend
    on which shapes were chosen for modes of equal load.
    """
    if len(measures) > MOST_ROWS:
        measures = measures[np.unique(np.argpartition(-np.abs(measures), ROWS_A_MODE, axis=0)[:ROWS_A_MODE])]
    measures = np.vstack([measures, np.diag(penalties)])
    weights = np.ones((len(effects), len(measures), 1))
    for _ in range(LAWSON_STEPS):
        amplitudes = np.linalg.solve(measures.T @ (weights * measures), effects[:, :, None])
        weights = weights * np.abs(measures @ amplitudes)
        weights = weights / weights.max(axis=1, keepdims=True) + 1e-6
    return np.asarray(amplitudes[:, :, 0])
