"""Which members meet at which nodes, and the numbering of the freedoms that keeps the stiffness matrix banded."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from leanstruct.mechanics.arrays import Array, Indices, Mask, Vectors

X, Y, ROTATION = range(3)
"""The freedoms of a node."""


@dataclass(frozen=True, eq=False)
class Topology:
    """What all the designs of a population share.

    A member's end coordinates are (θ_start, θ_end, Δx, Δy), where Δ is the movement of its end less that of its start.
    In a structure of bars alone they are only the last two.
    """

    nodes: Indices
    """The nodes at the start and at the end of each member, with shape (2, members)."""
    rigid: Mask
    """Whether each of those ends carries a moment."""
    bends: Mask
    """By member. It is false for a bar, which has an axial force only."""
    held: Mask
    """The freedoms that the supports hold, with shape (3, nodes)."""

    @property
    def member_count(self) -> int:
        return len(self.bends)

    @property
    def node_count(self) -> int:
        return int(self.held.shape[1])

    @cached_property
    def end_count(self) -> int:
        """The number of a member's end coordinates."""
        return 4 if self.bends.any() else 2

    @cached_property
    def turns(self) -> Mask:
        """By node, whether a member is joined to it rigidly. Any other node has no rotation."""
        return np.isin(np.arange(self.node_count), self.nodes[self.rigid])

    @cached_property
    def parts(self) -> Indices:
        """By node, the number of the connected part that it belongs to."""
        return np.asarray(csgraph.connected_components(self._graph, directed=False)[1], dtype=np.intp)

    @cached_property
    def _graph(self) -> sparse.csr_array:
        pairs = np.hstack([self.nodes, self.nodes[::-1]])
        return sparse.csr_array((np.ones(pairs.shape[1]), (pairs[0], pairs[1])), shape=(self.node_count,) * 2)

    @cached_property
    def numbers(self) -> Indices:
        """The number of each freedom's equation, or −1 if it has none, with shape (3, nodes).

        The nodes are taken as they were given or by reverse Cuthill–McKee, whichever gives the narrower band.
        """
        orders = np.array([np.arange(self.node_count), csgraph.reverse_cuthill_mckee(self._graph, symmetric_mode=True)])
        order = min(orders, key=lambda own: int(np.ptp(np.argsort(own)[self.nodes], axis=0).max()))
        free = ~self.held
        free[ROTATION] &= self.turns
        numbers = np.empty(free.shape, dtype=np.intp)
        numbers[:, order] = np.where(free[:, order], free[:, order].T.cumsum().reshape(-1, 3).T - 1, -1)
        return numbers

    @cached_property
    def size(self) -> int:
        """The number of equations."""
        return int(self.numbers.max()) + 1

    @cached_property
    def end_numbers(self) -> Indices:
        """The equations of x, y and θ at a member's start and then at its end, with shape (6, members)."""
        numbers = self.numbers[:, self.nodes]
        numbers[ROTATION][~self.rigid] = -1
        return numbers.swapaxes(0, 1).reshape(6, -1)

    @cached_property
    def _terms(self) -> list[tuple[int, Indices, float]]:
        """Each end coordinate is a sum of freedoms. A term is the coordinate, an equation by member, and a sign."""
        x0, y0, turn0, x1, y1, turn1 = self.end_numbers
        last = self.end_count - 1
        shifts = [(last - 1, x0, -1.0), (last - 1, x1, 1.0), (last, y0, -1.0), (last, y1, 1.0)]
        return shifts + [(0, turn0, 1.0), (1, turn1, 1.0)] * (self.end_count == 4)

    @cached_property
    def _gather(self) -> sparse.csr_array:
        count = self.member_count
        entries = [(end * count + np.arange(count), numbers, sign) for end, numbers, sign in self._terms]
        return _matrix(entries, (self.end_count * count, self.size))

    @cached_property
    def _spread(self) -> sparse.csr_array:
        return sparse.csr_array(self._gather.T)

    @cached_property
    def band_width(self) -> int:
        """The number of diagonals in the lower half of the stiffness matrix, with the main one."""
        numbers = self.end_numbers
        return int((numbers.max(axis=0) - np.where(numbers < 0, self.size, numbers).min(axis=0)).max(initial=0)) + 1

    @cached_property
    def _assembly(self) -> sparse.csr_array:
        count, width = self.member_count, self.band_width
        entries = [
            (
                np.where((columns >= 0) & (rows >= columns), columns * width + rows - columns, -1),
                (first * self.end_count + second) * count + np.arange(count),
                row_sign * column_sign,
            )
            for first, rows, row_sign in self._terms
            for second, columns, column_sign in self._terms
        ]
        return _matrix(entries, (self.size * width, self.end_count**2 * count))

    def at_ends(self, freedoms: Array) -> Array:
        """Return the end coordinates, with shape (4 or 2, members, designs), from the shape (equations, designs)."""
        return np.asarray(self._gather @ freedoms).reshape(self.end_count, self.member_count, -1)

    def from_ends(self, forces: Array) -> Array:
        """Return the forces on the freedoms, from those on the end coordinates. It is the transpose of `at_ends`."""
        return np.asarray(self._spread @ forces.reshape(-1, forces.shape[-1]))

    def band(self, matrices: Array) -> Array:
        """Assemble matrices in the end coordinates. The entry [design, j, k] is that of row j + k and column j."""
        count = matrices.shape[-1]
        assembled = self._assembly @ matrices.reshape(-1, count)
        return np.ascontiguousarray(assembled.T).reshape(count, self.size, self.band_width)

    def shifts(self, freedoms: Array) -> Vectors:
        """Return the movement of each node in m, from the freedoms, of shape (equations or more, designs)."""
        padded = np.vstack([freedoms[: self.size], np.zeros(freedoms.shape[1])])
        return np.asarray(padded[self.numbers[X]] + 1j * padded[self.numbers[Y]])

    def on_freedoms(self, forces: Vectors, moments: Array) -> Array:
        """Return the forces in N and the moments in N·m on the nodes as a vector, of shape (equations, designs)."""
        vector = np.zeros((self.size + 1, forces.shape[1]))
        vector[self.numbers[X]], vector[self.numbers[Y]] = forces.real, forces.imag
        vector[self.numbers[ROTATION]] = moments
        return vector[:-1]

    def onto_nodes(self, forces: Vectors) -> Vectors:
        """Return the sum at each node of forces on the members' ends, which have the shape (2, members, designs)."""
        total = np.zeros((self.node_count, forces.shape[-1]), dtype=complex)
        np.add.at(total, self.nodes, forces)
        return total


def _matrix(entries: list[tuple[Indices, Indices, float]], shape: tuple[int, int]) -> sparse.csr_array:
    """A sparse matrix from rows, columns and a value for each group. An entry with an index of −1 is left out."""
    rows, columns = (np.concatenate([entry[axis] for entry in entries]) for axis in (0, 1))
    values = np.concatenate([np.full(len(entry[0]), entry[2]) for entry in entries])
    kept = (rows >= 0) & (columns >= 0)
    return sparse.csr_array((values[kept], (rows[kept], columns[kept])), shape=shape)
