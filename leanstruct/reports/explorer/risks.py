"""What sampling found for each reported design, as groups of lines for the page."""

from collections.abc import Iterator
from typing import Any

from leanstruct.core import Text
from leanstruct.core.dimensions import SHARE
from leanstruct.core.risk import Risk
from leanstruct.reliability.design_points import ABOVE_GREATEST_INDEX, is_resolved
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.results.legend import Legend

_ALONE = {
    "strength": Text("β of each check alone", "β по отдельным проверкам"),
    "service": Text("β of each check in service", "β по проверкам 2-й группы"),
}
_SHARES = Text("Share of the risk, and value at failure", "Доля в риске и значение при отказе")


def risk_groups(risk: Risk, legend: Legend, formatter: Formatter) -> Iterator[dict[str, Any]]:
    """Each has a `title` and `lines`. A line has a `label`, its `words`, and perhaps a `share` to draw."""
    indices = [
        {
            "label": formatter.say(legend.check(name).label),
            "words": formatter.figure(index, digits=3) if is_resolved(index) else ABOVE_GREATEST_INDEX,
        }
        for name, index in risk.indices.items()
    ]
    yield {"title": formatter.say(_ALONE[risk.system]), "lines": indices}
    shares = []
    for own in risk.inputs:
        random = legend.random_input(own.name)
        value = (
            ""
            if own.at_failure is None
            else f": {formatter.figure(own.at_failure, random.dimension)}\u00a0{formatter.unit(random.dimension)}"
        )
        words = f"{formatter.figure(round(own.share, 2), SHARE)}\u00a0%"
        shares.append(
            {"label": formatter.say(random.label) + value.rstrip(), "words": words, "share": round(own.share, 3)}
        )
    yield {"title": formatter.say(_SHARES), "lines": shares}
