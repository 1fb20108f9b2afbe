"""Format 1 stores a failure as its English text alone. Reading it back restores its identifier."""

from leanstruct.assessment.guarded import NO_OPTION, RAISED
from leanstruct.core import Message

FORMAT_1_OPENINGS = {"the model raised": RAISED, "not an option: ": NO_OPTION}
"""A test holds the reasons that are written today to these openings."""


def identified(reason: str) -> str:
    """Return a stored reason with the identifier that it had when it was written, if it had one."""
    return Message.of(reason, next((name for start, name in FORMAT_1_OPENINGS.items() if reason.startswith(start)), ""))
