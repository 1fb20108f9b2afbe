"""A long schedule as a whole process, beside one capacity by structuralcodes.

Every member has its own depth and forces, two combinations and 35 options. All the files are written.
"""

import argparse
import os
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks.peer_section import seconds_per_capacity
from benchmarks.timing import LEANSTRUCT, run_process

STUDY = Path(__file__).parents[1] / "examples" / "schedule" / "floor.toml"
MEMBERS = 10_000
TURNS = 5


@dataclass(frozen=True)
class Cost:
    processor: float
    wall: float
    megabytes: float


def write_table(path: Path, members: int) -> None:
    random = np.random.default_rng(0)
    lines = ["member,length [m],section.depth [mm],forces.existing.M [kN*m],forces.design.M [kN*m]"]
    for number in range(members):
        depth = int(random.integers(450, 800))
        bare = 0.38 * (depth - 50)  # about the capacity in kN·m
        existing = bare * random.uniform(0.3, 0.55)
        lines += [f"B{number},6,{depth},{existing:.2f},{bare * factor:.2f}" for factor in random.uniform(0.8, 1.4, 2)]
    path.write_text("\n".join(lines), encoding="utf-8")


def measure(members: int) -> Cost:
    with tempfile.TemporaryDirectory() as scratch:
        write_table(table := Path(scratch) / "members.csv", members)
        before = _children_seconds()
        wall, megabytes = run_process([*LEANSTRUCT, "batch", str(STUDY), str(table), "--out", f"{scratch}/out"])
    return Cost(_children_seconds() - before, wall, megabytes)


def _children_seconds() -> float:
    spent = os.times()
    return spent.children_user + spent.children_system


def main(tenfold: bool = True) -> None:
    # Both sides are the best of several turns, which other programs on the machine disturb least.
    turns = [(measure(MEMBERS), seconds_per_capacity()) for _ in range(TURNS)]
    usual, peer = min((cost for cost, _ in turns), key=lambda cost: cost.processor), min(peer for _, peer in turns)
    print(f"structuralcodes, one capacity: {peer * 1e3:.2f} ms")
    _report(MEMBERS, usual, peer)
    if tenfold:
        large = measure(10 * MEMBERS)
        _report(10 * MEMBERS, large, peer)
        print(f"ten times the rows take {large.processor / usual.processor:.1f} times as long (target: 10 or less)")


def _report(members: int, cost: Cost, peer: float) -> None:
    each = cost.processor / members
    print(
        f"{members:,} members: {cost.processor:.1f} s of processor, {cost.wall:.1f} s of wall time, "
        f"{cost.megabytes:.0f} MB; {each * 1e3:.2f} ms a member, {each / peer:.3f} of a capacity (target: 0.04)"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the run with ten times the rows")
    main(not parser.parse_args().quick)
