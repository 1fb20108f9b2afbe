"""Whole commands, from start to exit, beside the time that Python takes to import pandas and scipy.optimize."""

import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks import EXAMPLES
from benchmarks.timing import LEANSTRUCT, run_process

PEER = (sys.executable, "-c", "import pandas, scipy.optimize")
CHECKS = ("frame-check", "rc-check-combinations", "rod-cycles")
SEARCHES = ("frame-optimal-p0", "frame-front", "rc-cheapest-product", "rc-cost-front", "beam-filler-against-steel")
SLOW_SEARCHES = ("rod-life", "rod-front")


def compare(label: str, words: list[str], repeats: int) -> None:
    """The peer runs in turn with the command, so that both meet the same load on the machine."""
    with tempfile.TemporaryDirectory() as folder:
        pairs = [(run_process([*LEANSTRUCT, *words], folder), run_process(PEER)) for _ in range(repeats)]
    seconds, peer = (statistics.median(pair[side][0] for pair in pairs) for side in (0, 1))
    print(f"{label:<34}{seconds:8.2f}{peer:8.2f}{seconds / peer:8.2f}{pairs[0][0][1]:8.0f}", flush=True)


def main() -> None:
    print(f"{'command':<34}{'seconds':>8}{'peer':>8}{'ratio':>8}{'MB':>8}")
    compare("--help", ["--help"], 5)
    for name in (*CHECKS, *SEARCHES):
        compare(f"run {name}", ["run", str(EXAMPLES / f"{name}.toml")], 5)
    beam = ["run", str(EXAMPLES / "beam-least-depth.toml"), "--set", "section.depth=400 mm"]
    compare("run a beam check", beam, 5)
    compare("run nine mixed variables", ["run", str(Path(__file__).with_name("nine-variables.toml"))], 5)
    for name in () if "--quick" in sys.argv else SLOW_SEARCHES:
        compare(f"run {name}", ["run", str(EXAMPLES / f"{name}.toml")], 1)


if __name__ == "__main__":
    main()
