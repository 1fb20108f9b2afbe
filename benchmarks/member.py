"""Whole beams, as whole processes, beside one capacity by structuralcodes.

Every beam of the schedule has its own span, depth and loads, and tries the whole generic catalogue.
"""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.peer_section import seconds_per_capacity
from benchmarks.timing import LEANSTRUCT, run_process

EXAMPLES = Path(__file__).parents[1] / "examples"
BEAMS = 1000


def write_table(path: Path, beams: int) -> None:
    random = np.random.default_rng(0)
    lines = ["member,length [m],section.depth [mm],dead load [kN/m],live load [kN/m]"]
    for number in range(beams):
        span = random.uniform(5, 7.5)
        depth = int(span * random.uniform(80, 95))
        bare = 8 * 0.32 * (depth - 45) / span**2 / 1.2  # about the load that the bare beam carries, in kN/m
        live = bare * random.uniform(0.45, 0.85)
        lines.append(f"B{number},{span:.2f},{depth},{0.45 * bare - 0.0057 * depth:.2f},{live:.2f}")
    path.write_text("\n".join(lines), encoding="utf-8")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        write_table(table := Path(scratch) / "beams.csv", BEAMS)
        study = EXAMPLES / "schedule" / "beams.toml"
        seconds, megabytes = run_process([*LEANSTRUCT, "batch", str(study), str(table), "--out", f"{scratch}/out"])
    each, peer = seconds / BEAMS, seconds_per_capacity()
    print(f"structuralcodes, one capacity: {peer * 1e3:.2f} ms")
    print(
        f"{BEAMS:,} simple beams: {each * 1e3:.1f} ms a beam, {each / peer:.2f} capacities (target: 2 or less), ",
        end="",
    )
    print(f"{megabytes:.0f} MB (target: 1,000)")
    with tempfile.TemporaryDirectory() as scratch:
        command = [*LEANSTRUCT, "run", str(EXAMPLES / "member-three-spans.toml"), "--out", scratch]
        wall = min(run_process(command)[0] for _ in range(3))
    print(f"the cheapest design of three spans: {wall:.1f} s, {wall / peer:.0f} capacities (target: about 3 s)")


if __name__ == "__main__":
    main()
