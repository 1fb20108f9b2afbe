"""`leanstruct verify`."""

import typer

from leanstruct.cli import common
from leanstruct.cli.common import Status


def verify(as_json: common.AsJson = False, lang: common.Lang = "en") -> None:
    """Recompute published examples beside their printed values."""
    with common.guarded(lang):
        from leanstruct.verification.report import all_comparisons, report, to_json

        comparisons = all_comparisons()
        if as_json:
            common.print_json(to_json(comparisons))
        else:
            common.console().print(report(comparisons, lang))
    raise typer.Exit(Status.PASSES if all(comparison.holds for comparison in comparisons) else Status.FAILS)
