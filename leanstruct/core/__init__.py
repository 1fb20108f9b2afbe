"""The vocabulary that problems, engines and reports share. Imports nothing else of ours.

The names that nearly every file needs are gathered here. The others are imported from their own modules.
"""

from leanstruct.core.arrays import Array, Indices, Mask
from leanstruct.core.errors import Fault, StudyError, suggest, write
from leanstruct.core.evaluation import (
    ACTIVE,
    RANGE,
    Check,
    Conflict,
    Evaluation,
    Failure,
    Material,
    Remark,
    Response,
    State,
    can_govern,
)
from leanstruct.core.text import Language, Message, Text, Words, either, prefixed, say
from leanstruct.core.values import Entry, Values

Objection = Conflict
"""The name by which it was released."""

__all__ = [
    "ACTIVE",
    "RANGE",
    "Array",
    "Check",
    "Conflict",
    "Entry",
    "Evaluation",
    "Failure",
    "Fault",
    "Indices",
    "Language",
    "Mask",
    "Material",
    "Message",
    "Objection",
    "Remark",
    "Response",
    "State",
    "StudyError",
    "Text",
    "Values",
    "Words",
    "can_govern",
    "either",
    "prefixed",
    "say",
    "suggest",
    "write",
]
