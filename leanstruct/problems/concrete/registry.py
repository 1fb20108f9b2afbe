"""The design codes, each with its limit states. The first is the default."""

from typing import Any

from leanstruct.core import Fault, StudyError, Text, suggest
from leanstruct.core.inputs import Option
from leanstruct.core.problem import Document
from leanstruct.problems.concrete.aci440.code import Aci440
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.limit_states.composite_loss import CompositeLoss
from leanstruct.problems.concrete.limit_states.cracks.checks import CrackWidths
from leanstruct.problems.concrete.limit_states.detailing import Detailing
from leanstruct.problems.concrete.limit_states.eccentricity import AccidentalEccentricity
from leanstruct.problems.concrete.limit_states.fire import AciFire, SpFire
from leanstruct.problems.concrete.limit_states.flexure.aci440 import AciFlexure
from leanstruct.problems.concrete.limit_states.flexure.sp164 import SpFlexure
from leanstruct.problems.concrete.limit_states.grooves import Grooves
from leanstruct.problems.concrete.limit_states.long_term import LongTermStrength
from leanstruct.problems.concrete.limit_states.service_stresses import ServiceStresses
from leanstruct.problems.concrete.limit_states.shear.section import AciSectionShear, SpSectionShear
from leanstruct.problems.concrete.limit_states.strengthening_limit import StrengtheningLimit
from leanstruct.problems.concrete.sp164.code import Sp164
from leanstruct.study.notation.names import match

CODES: dict[str, DesignCode[Any]] = {
    "sp164": Sp164(
        SpFlexure(),
        LongTermStrength(),
        AccidentalEccentricity(),
        CrackWidths(),
        SpSectionShear(Sp164.product),
        CompositeLoss(),
        SpFire(),
        Detailing(),
    ),
    "aci440": Aci440(
        AciFlexure(),
        ServiceStresses(),
        AciSectionShear(Aci440.product),
        StrengtheningLimit(),
        Grooves(),
        AciFire(),
        Detailing(),
    ),
}

DEFAULT_CODE = next(iter(CODES))
_TITLES = {name: code.title for name, code in CODES.items()}
CODE_INPUT = Option("code", Text("Design code", "Нормы"), list(CODES), default=DEFAULT_CODE, names=_TITLES, fixed=True)


def code_of(document: Document) -> str:
    """Raises `StudyError` at once: under the wrong code every other key would be at fault too."""
    typed = document.get("code", DEFAULT_CODE)
    code = match(str(typed), CODES)
    if code is None:
        cause = Text("{typed} is not a known design code", "нормы {typed} неизвестны").format(typed=f"{typed!r:.60}")
        raise StudyError(Fault("code", cause, suggest("", CODES)))
    return code
