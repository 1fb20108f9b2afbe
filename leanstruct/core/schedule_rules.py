"""What a schedule needs to know about a problem in order to design many members from one table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from leanstruct.core.evaluation import State
from leanstruct.core.values import Values

FORCES = "forces"
"""A problem that declares its loads in a table of this name can take them from the exports of analysis programs."""
DESIGN_FORCES = f"{FORCES}.design"
"""The list of design combinations in that table. Its other tables hold such forces as those in service."""


@dataclass(frozen=True)
class ScheduleRules:
    """The defaults suit any problem: each row is then a study with some inputs replaced."""

    member_length: str | None = None
    """The path of the input that a schedule's column of lengths sets."""
    untaken_loads: Sequence[str] = ()
    """Paths of loads that a schedule does not take from an export by itself, such as those that must be zero."""
    by_station: Sequence[str] = ()
    """The tables, apart from the loads, in which the rows of one member may differ."""
    one_row_a_member: bool = False
    """A member's loads shape its design, so the rows of a schedule cannot be alternative loads on one member."""
    unanimous_warnings: Sequence[str] = ()
    """Warnings that hold for a member only if they hold for every row of its loads.

    They are named by their English text, since a resumed schedule has stored nothing else of them.
    """
    loaded_part: Callable[[Values], State | None] | None = None
    """Gives the part of a member that each design's loads concern, such as the face in tension.

    The state's name is the path of the `Option` that selects the part. A schedule gives each part its own design.
    """
    chunks_a_block: int = 1
    """How many of the problem's chunks make one block of members. Confirming a block has a fixed cost."""
    divisible: bool = False
    """Whether the analysis meets the rules of `core.one_design`, so that many designs can be worded quickly."""
    member_kind: str = ""
    """The `members` of the layout in `jobs/batch/exports.toml` that is read first, where a workbook has several."""
