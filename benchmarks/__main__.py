"""Run all the benchmarks, each in a process of its own: `python -m benchmarks [--quick] [NAME...]`."""

import os
import platform
import subprocess
import sys

ALL = (
    "commands",
    "search",
    "published",
    "costly",
    "catalogues",
    "section",
    "nonlinear",
    "plane",
    "plane_optima",
    "reliability",
    "beam",
    "rod",
    "schedule",
    "member",
    "column",
    "report",
    "app",
    "scaling",
)


def main() -> int:
    flags = [word for word in sys.argv[1:] if word.startswith("--")]
    names = [word for word in sys.argv[1:] if word not in flags] or ALL
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    failed = 0
    for name in names:
        print(f"\n== {name}", flush=True)
        command = [sys.executable, "-m", f"benchmarks.{name}", *flags]
        failed += subprocess.run(command, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"}, check=False).returncode != 0
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
