"""The limits on the width of cracks."""

from typing import Literal

from leanstruct.constraints.limits import allowed_check
from leanstruct.core import Array, Check, Response, Text
from leanstruct.core.dimensions import LENGTH

Duration = Literal["long", "short"]

CRACK_WIDTHS: dict[Duration, Response] = {
    "long": Response(
        "crack_width_long", Text("Long-term crack width", "Продолжительное раскрытие трещин"), LENGTH, headline=True
    ),
    "short": Response(
        "crack_width_short", Text("Short-term crack width", "Непродолжительное раскрытие трещин"), LENGTH, headline=True
    ),
}


def crack_width_check(duration: Duration, width: Array, limit: Array, source: Text, path: str) -> Check:
    """`path` is the input that sets the limit."""
    response = CRACK_WIDTHS[duration]
    return allowed_check(response.name, response.label, source, width, limit, path)
