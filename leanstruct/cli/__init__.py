"""The command line. Each command imports what it needs when it runs, so that `--help` is instant."""

import io
import os
import sys


def main() -> None:
    # The arrays are small; starting a BLAS thread for each core only costs time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy code page has no ² or ━
    from leanstruct.cli.app import app

    app(prog_name="leanstruct")
