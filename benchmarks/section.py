"""The capacity of 10,000 different concrete sections in one batch, beside structuralcodes on one.

Run as `python -m benchmarks.section`.
"""

from functools import partial

import numpy as np

from benchmarks.peer_section import PeerSection, sagging_capacity, seconds_per_capacity
from benchmarks.timing import best_seconds
from leanstruct.codes.sp63 import concrete, steel
from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.section import Forces, Layer, Section
from leanstruct.mechanics.outline import rectangle

BATCH = 10_000
TARGET = 3000


def one(value: float) -> Array:
    return np.full(1, value)


def strengthened(width: Array, depth: Array, bar_area: Array, composite_area: Array) -> Section:
    """B25 and A500 with carbon sheet, as in the peer's section."""
    diagram = concrete.diagram(concrete.three_lines(one(14.5e6), one(30e9), one(0.002)), one(0.0035), one(0.002))
    law = steel.diagram(one(200e9), one(435e6), one(435e6), hardening=False)
    bars = [Layer(one(0.05), bar_area, law, one(0.025)), Layer(depth - 0.05, one(226.195e-6), law, one(0.025))]
    bare = Section(rectangle(width, depth), diagram, bars)
    return bare.strengthened(np.array([False]), composite_area, one(230e9), one(0.008), one(0.001))


def main() -> None:
    bending = Forces(one(0), one(1))
    ours = capacity(strengthened(one(0.3), one(0.6), one(942.478e-6), one(83.5e-6)), bending).factor.item() / 1e3
    theirs = -sagging_capacity(PeerSection().build("fiber")).m_y / 1e6
    print(f"One section: {ours:.2f} kN·m; structuralcodes with fibres {theirs:.2f} kN·m")
    modes = {name: seconds_per_capacity(name, repeats) for name, repeats in (("marin", 3), ("fiber", 30))}
    print("structuralcodes: " + ", ".join(f"{name} {seconds * 1e3:.2f} ms" for name, seconds in modes.items()))
    draw = np.random.default_rng(0).uniform
    area = draw(0, 400e-6, BATCH)
    varied = strengthened(draw(0.2, 0.5, BATCH), draw(0.4, 0.9, BATCH), draw(400e-6, 3000e-6, BATCH), area)
    batches = {
        "one member, every area of composite": (strengthened(one(0.3), one(0.6), one(942.478e-6), area), bending),
        "different sections in bending": (varied, bending),
        "different sections under N and M": (varied, Forces(draw(-2e5, 1e6, BATCH), draw(1e5, 4e5, BATCH))),
    }
    for name, (section, forces) in batches.items():
        seconds = best_seconds(partial(capacity, section, forces), 15) / BATCH
        ratio = min(modes.values()) / seconds
        print(f"{name}: {seconds * 1e6:.2f} µs a section, {ratio:,.0f} times faster (target {TARGET:,})")


if __name__ == "__main__":
    main()
