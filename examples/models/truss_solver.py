"""Stands in for an outside program: `python truss_solver.py DECK RESULTS` analyses a plane truss.

The deck has lines `NODE x y`, `BAR node node area modulus`, `FIX node` and `LOAD node fx fy`. Nodes count from 0.
The results have a line `MOVE dx dy` for each node and `FORCE n` for each bar, printed to five digits.
"""

import math
import sys

with open(sys.argv[1]) as deck:  # noqa: PTH123 (it starts faster without pathlib)
    cards = [(words[0], [float(word) for word in words[1:]]) for words in map(str.split, deck) if words]
nodes, bars, fixed, loads = ([n for card, n in cards if card == name] for name in ("NODE", "BAR", "FIX", "LOAD"))
size = 2 * len(nodes)
rows = [[0.0] * (size + 1) for _ in range(size)]  # the stiffness matrix, with the loads as its last column
members = []
for first, second, area, modulus in bars:
    (x0, y0), (x1, y1) = nodes[int(first)], nodes[int(second)]
    length = math.hypot(x1 - x0, y1 - y0)
    ends = [2 * int(node) + axis for node in (first, second) for axis in (0, 1)]
    stretch = dict(zip(ends, (d / length for d in (x0 - x1, y0 - y1, x1 - x0, y1 - y0)), strict=True))
    members.append((modulus * area / length, stretch))
    for i in ends:
        for j in ends:
            rows[i][j] += members[-1][0] * stretch[i] * stretch[j]
for node, *force in loads:
    for axis in (0, 1):
        rows[2 * int(node) + axis][size] += force[axis]
for (node,) in fixed:
    for i in (2 * int(node), 2 * int(node) + 1):
        rows[i] = [float(j == i) for j in range(size + 1)]
for i in range(size):  # Gauss–Jordan elimination
    pivot = [value / rows[i][i] for value in rows[i]]
    rows = [
        pivot if j == i else [a - row[i] * b for a, b in zip(row, pivot, strict=True)] for j, row in enumerate(rows)
    ]
moves = [row[size] for row in rows]
with open(sys.argv[2], "w") as results:  # noqa: PTH123
    for i in range(0, size, 2):
        print(f"MOVE {moves[i]:.4e} {moves[i + 1]:.4e}", file=results)
    for stiffness, stretch in members:
        print(f"FORCE {stiffness * sum(share * moves[i] for i, share in stretch.items()):.4e}", file=results)
