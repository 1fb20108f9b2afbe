"""The cover and the spacing of the bars, without which they cannot reach their strength."""

from dataclasses import replace

from leanstruct.constraints.detailing import COVER, SPACING, detailing_checks
from leanstruct.constraints.model_range import relaxed
from leanstruct.core import Evaluation, Remark, Text, Values
from leanstruct.mechanics.outline import cover_share, width_share
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.design_code import LimitState

PROPORTIONS = (replace(COVER, default=0.5), replace(SPACING, default=0.5))
"""An existing member is as it was built, so it fails only at half of what a new one needs, and is warned above that."""
_CROWDED = Text(
    "Some bars have less cover or clear spacing than their diameter, 10 mm (0.4 in) or 25 mm (1 in), so their full "
    "bond is in doubt.",
    "У части стержней защитный слой или зазор меньше диаметра, 10 мм или 25 мм; их сцепление может быть неполным.",
)


class Detailing(LimitState[StrengthenedSection, None]):
    proportions = PROPORTIONS

    def evaluate(self, values: Values, section: StrengthenedSection) -> Evaluation[None]:
        outline = section.bare.outline
        rows = [bars for _, bars, _ in section.given.bars]
        crowded = (cover_share(rows, outline) < 1 - 1e-9) | (width_share(rows, outline, bundles=True) > 1 + 1e-9)
        remarks = [Remark(_CROWDED, crowded), *relaxed(values, PROPORTIONS)]
        return Evaluation({}, detailing_checks(values, rows, outline, bundles=True), remarks=remarks)
