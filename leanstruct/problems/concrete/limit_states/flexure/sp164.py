"""Strength by the nonlinear deformation model of SP 164 and SP 63."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from leanstruct.codes.sp63.flange import greatest_overhang
from leanstruct.codes.sp164 import composite as code
from leanstruct.core import Evaluation, Fault, Remark, Response, Text, Values
from leanstruct.core.calculation import Chapter
from leanstruct.core.dimensions import FORCE
from leanstruct.mechanics.deformation.capacity import Capacity, capacity, limiting_material
from leanstruct.mechanics.population import of_case
from leanstruct.mechanics.solver_calls import side_by_side
from leanstruct.problems.concrete.inputs import DEAD_AND_LIVE
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.checks import CRUSHING, Flexure
from leanstruct.problems.concrete.limit_states.flexure.responses import RESPONSES
from leanstruct.problems.concrete.limit_states.flexure.sentences import wide_flange
from leanstruct.problems.concrete.limit_states.flexure.sp164_sheet import ULTIMATE_FORCE, strength_chapters
from leanstruct.problems.concrete.sp164.analysis import SpSection
from leanstruct.problems.concrete.sp164.sources import DEFORMATION_MODEL

SpFlexureAnalysis = FlexureAnalysis[Capacity]
_PRELOAD = Text(
    "The existing forces are above 65 % of the design forces. SP 164 then asks for a factor of 0.9 on concrete and "
    "steel (unconfirmed values), which is not applied: set factors.concrete and factors.steel.",
    "Усилия при наклейке превышают 65 % расчётных. СП 164 требует тогда коэффициент 0,9 для бетона и арматуры "
    "(значения не подтверждены); он не учтён: задайте factors.concrete и factors.steel.",
)
_DOUBLED = Text(
    "The composite more than doubles the capacity, so the member depends on it entirely. Protect it from fire and "
    "damage.",
    "Усиление повышает несущую способность более чем вдвое, и элемент полностью зависит от композита. Защитите его от "
    "огня и повреждений.",
)
_UNUSED_LOADS = Text(
    "forces.dead and forces.live are not used: under SP 164 only a study with [scatter] takes them.",
    "forces.dead и forces.live не учтены: при расчёте по СП 164 они нужны только вместе с [scatter].",
)
_A_COLUMN = Text(
    "The section is mostly compressed, so strips along it add little. For wraps and slenderness use "
    'problem = "rc-column".',
    "Сечение в основном сжато, поэтому продольные полосы дают мало. Для обоймы и учёта гибкости задайте "
    'problem = "rc-column".',
)
_MODES = {
    "crushing": CRUSHING,
    "steel": Text("the strain limit of the bars", "предельная деформация арматуры"),
    "composite": Text("the strain limit of the composite", "предельная деформация композита"),
}


class SpFlexure(Flexure[SpSection, Capacity]):
    source = DEFORMATION_MODEL
    modes = _MODES
    forces = tuple(
        replace(
            spec,
            optional=True,
            help=Text(
                "Unfactored. Only a study with [scatter] uses it.",
                "Нормативное значение. Нужно только в задании с [scatter].",
            ),
        )
        for spec in DEAD_AND_LIVE
    )
    responses = (
        *RESPONSES,
        Response("ultimate_axial_force", ULTIMATE_FORCE, FORCE),
    )
    excludes = (
        Text(
            "Slenderness: M must already include its effect. Bending about the other axis.",
            "Влияние прогиба: оно должно быть учтено в M. Изгиб в другой плоскости.",
        ),
    )

    def missing_inputs(self, values: Values) -> Iterator[Fault]:
        absent = [key for key in ("forces.dead", "forces.live") if key not in values]
        if len(absent) == 1:
            yield Fault(
                absent[0],
                Text(
                    "the dead and the live forces go together",
                    "усилия от постоянных и временных нагрузок задаются вместе",
                ),
                Text("Add it, if only with M = 0", "Добавьте их, хотя бы с M = 0"),
            )

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[SpFlexureAnalysis]:
        design = section.forces.design
        before, after = side_by_side([partial(capacity, own, design) for own in (section.bare, section.section)])
        flexure = FlexureAnalysis(design, before, after)
        limit = flexure.limit
        heavy = flexure.before.factor.min(axis=0) > code.HEAVY_PRELOAD * section.bonding.factor
        factor = np.maximum(values.get_or("factors.concrete", 1.0), values.get_or("factors.steel", 1.0))
        preload = Remark(_PRELOAD, section.composite.present & heavy & (factor > code.HEAVY_PRELOAD_FACTOR))
        gain = limit.factor > code.GREATEST_GAIN * of_case(flexure.before.factor, flexure.governing)
        doubled = Remark(_DOUBLED, gain & (not values.flag("factors.protected")))
        outline = section.bare.outline
        flange = wide_flange(
            section,
            greatest_overhang(outline.depth - outline.strips[-1].bottom, outline.depth),
            Text(
                "6 h'_f, or 3 h'_f if h'_f < 0.1 h, or none if h'_f < 0.05 h",
                "6 h'_f, или 3 h'_f при h'_f < 0,1 h, или 0 при h'_f < 0,05 h",
            ),
            6,
        )
        unused = Remark(_UNUSED_LOADS, "forces.dead" in values and not values.scattered)
        # The neutral axis then lies beyond two thirds of the depth.
        shortening = section.section.greatest_shortening(limit.plane)
        compressed = (limit.forces.axial > 0) & (1.5 * shortening > np.abs(limit.plane.curvature) * outline.depth)
        mode = limiting_material(section.section, limit.plane)
        return self.judged(
            values,
            section,
            flexure,
            mode,
            {"ultimate_axial_force": limit.forces.axial},
            preload,
            doubled,
            flange,
            unused,
            Remark(_A_COLUMN, compressed),
        )

    def chapters(self, values: Values, section: SpSection, evaluation: Evaluation[SpFlexureAnalysis]) -> list[Chapter]:
        return list(strength_chapters(values, section, evaluation))
