"""`rc-strengthening`, under whichever design code the study names."""

from pathlib import Path
from types import MappingProxyType

from leanstruct.core.errors import Fault, StudyError, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.problems.concrete.aci.problem import Aci440
from leanstruct.problems.concrete.inputs import CODES
from leanstruct.problems.concrete.sp.problem import Sp164
from leanstruct.study.names import match


class RcStrengthening(Sp164):
    """The default code, and the way to the others."""

    starters = MappingProxyType(
        {"sp164": Path(__file__).with_name("starter.toml"), "aci440": Path(__file__).with_name("starter-aci440.toml")}
    )

    def variant(self, document: Document) -> Problem:
        typed = document.get("code", "sp164")
        # Under the wrong code every other key would be at fault too.
        if (code := match(str(typed), CODES)) is None:
            raise StudyError(Fault("code", f"{typed!r:.60} is not a known design code", suggest("", CODES)))
        return AciStrengthening() if code == "aci440" else RcStrengthening()


class AciStrengthening(Aci440):
    starters = RcStrengthening.starters

    def variant(self, document: Document) -> Problem:
        return RcStrengthening().variant(document)
