"""The command line. Each command imports what it needs when it runs, so that `--help` is instant."""

import gc
import os


def main() -> None:
    # The arrays are small; starting a BLAS thread for each core only costs time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Most objects live to the end and hardly any form cycles, so frequent collections only cost time.
    gc.set_threshold(1_000_000, 100)
    # Once it has freed a block of this size, glibc keeps freed arrays for reuse instead of asking the system anew.
    bytes(30 * 2**20)
    from leanstruct.cli.app import app
    from leanstruct.cli.text import spell_out_what_the_code_page_lacks

    spell_out_what_the_code_page_lacks()
    try:
        app(prog_name="leanstruct")
    finally:
        gc.freeze()  # nor is there any use in a last collection at exit
