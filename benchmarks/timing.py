"""Measuring time and memory."""

import compileall
import functools
import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

LEANSTRUCT = (sys.executable, "-m", "leanstruct")


def best_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The least processor time of a few calls, which other programs on the machine disturb least."""
    # Not at the top: a child process reports at least the memory of its parent.
    from leanstruct.mechanics.solver_calls import forget_calls

    spent = []
    for _ in range(repeats):
        forget_calls()
        start = time.process_time()
        work()
        spent.append(time.process_time() - start)
    return min(spent)


def run_process(command: Sequence[str], folder: str | None = None) -> tuple[float, float]:
    """The wall time in seconds and the peak memory in MB of a whole process, which must end with status 0 or 1."""
    _compile_package()
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise RuntimeError(f"{' '.join(command)} failed")
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


@functools.cache
def _compile_package() -> None:
    """As an installation does. A checkout where Python may write no bytecode would be compiled at every start."""
    compileall.compile_dir(Path(__file__).parents[1] / "leanstruct", quiet=1)
