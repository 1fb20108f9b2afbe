"""The package of a long schedule as a whole process: its time and its memory, for each format and at two sizes."""

import argparse
import os
import tempfile
from pathlib import Path

from benchmarks.timing import LEANSTRUCT, run_process

EXAMPLES = Path(__file__).parents[1] / "examples"
ENDINGS = ("pdf", "docx", "html", "dxf", "xlsx")


def write_table(path: Path, members: int, whole_beams: bool) -> None:
    """No two members are alike."""
    if whole_beams:
        lines = ["member,loads.1.value [kN/m]", *(f"B{n},{20 + 2 * n / members:.4f}" for n in range(members))]
    else:
        lines = ["member,length [m],section.depth [mm],forces.existing.M [kN*m],forces.design.M [kN*m]"]
        lines += [f"B{n},6,{600 + n / 10},100,{250 + n / 10}" for n in range(members)]
    path.write_text("\n".join(lines), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--members", type=int, nargs="+")
    parser.add_argument("--formats", nargs="+", default=ENDINGS)
    parser.add_argument("--beams", action="store_true", help="whole beams in place of sections")
    arguments = parser.parse_args()
    beam = EXAMPLES.parent / "leanstruct/problems/concrete/beam/starter-sp164.toml"
    study = beam if arguments.beams else EXAMPLES / "schedule" / "floor.toml"
    for members in arguments.members or ([5] if arguments.quick else [30, 300]):
        with tempfile.TemporaryDirectory() as folder:
            write_table(Path(folder) / "members.csv", members, arguments.beams)
            run_process([*LEANSTRUCT, "batch", str(study), "members.csv", "--out", "results"], folder)
            for ending in arguments.formats:
                before = os.times()
                _, megabytes = run_process([*LEANSTRUCT, "report", "results", "--out", f"all.{ending}"], folder)
                seconds = sum(os.times()[2:4]) - sum(before[2:4])
                size = (Path(folder) / f"all.{ending}").stat().st_size / 1e6
                print(f"{members:4} members, {ending:4}: {seconds:5.1f} s, {megabytes:4.0f} MB; file of {size:.1f} MB")


if __name__ == "__main__":
    main()
