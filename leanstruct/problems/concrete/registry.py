"""The design codes, each with its limit states. The first is the default."""

from typing import Any

from leanstruct.problems.concrete.aci440.code import Aci440
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.limit_states.composite_loss import CompositeLoss
from leanstruct.problems.concrete.limit_states.cracks.checks import CrackWidths
from leanstruct.problems.concrete.limit_states.detailing import Detailing
from leanstruct.problems.concrete.limit_states.flexure.aci440 import AciFlexure
from leanstruct.problems.concrete.limit_states.flexure.sp164 import SpFlexure
from leanstruct.problems.concrete.limit_states.long_term import LongTermStrength
from leanstruct.problems.concrete.limit_states.service_stresses import ServiceStresses
from leanstruct.problems.concrete.limit_states.strengthening_limit import StrengtheningLimit
from leanstruct.problems.concrete.sp164.code import Sp164

CODES: dict[str, DesignCode[Any]] = {
    "sp164": Sp164(SpFlexure(), LongTermStrength(), CrackWidths(), CompositeLoss(), Detailing()),
    "aci440": Aci440(AciFlexure(), ServiceStresses(), StrengtheningLimit(), Detailing()),
}
