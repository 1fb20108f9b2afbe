"""The checks of the section in service, and the warnings that go with them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.sp63.crack_analysis import Cracks, find_cracks
from leanstruct.constraints.crack_width import CRACK_WIDTHS, crack_width_check
from leanstruct.core import Check, Evaluation, Failure, Fault, Remark, Response, Text, Values
from leanstruct.core.calculation import LISTED_APART, Chapter
from leanstruct.core.dimensions import MOMENT
from leanstruct.problems.concrete.confirmed.reading import confirmation
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.limit_states.cracks import inputs
from leanstruct.problems.concrete.limit_states.cracks.formation import CRACKING_MOMENT
from leanstruct.problems.concrete.limit_states.cracks.inputs import has_high_strength_bars, read_limits
from leanstruct.problems.concrete.limit_states.cracks.sheet import SERVICE_STRAINS, SUSTAINED_ALONE, crack_chapters
from leanstruct.problems.concrete.reading import SectionForces, has_service_loads
from leanstruct.problems.concrete.responses import SERVICE_STEEL_STRESS
from leanstruct.problems.concrete.sheet.sentences import TYPED_FORCES, unfactored
from leanstruct.problems.concrete.sp164.analysis import SpSection
from leanstruct.problems.concrete.sp164.sources import sp63

_UNCONFIRMED_LIMITS = Text(
    "The crack limits for A800 and A1000 are unconfirmed. Check them against SP 63; [cracks] overrides them.",
    "Предельные ширины трещин для A800 и A1000 не подтверждены. Сверьте их с СП 63; их заменяет [cracks].",
)
_NO_CRACKS = Text(
    "Cracks are not checked: that needs forces.service and forces.sustained.",
    "Трещины не проверены: для этого нужны forces.service и forces.sustained.",
)
_SUSTAINED = Text(
    "The sustained moment is not a part of the service moment. The worse of the two was used; check both.",
    "Длительный момент не является частью полного нормативного. Принят худший из двух; проверьте оба.",
)
_UNCONTROLLED = Text(
    "A face cracks that has no bars in its half of the section, so nothing limits the width of the crack.",
    "Трещина образуется у грани, в половине сечения которой нет арматуры, и её ширина ничем не ограничена.",
)
_HALF_OVERRIDDEN = Text(
    "{table}.strength is overridden, but the cracks use the normative strength of the class.",
    "{table}.strength задано, но трещины рассчитаны по нормативному сопротивлению класса.",
)


class CrackWidths(LimitState[SpSection, Cracks]):
    role = "service"
    forces, tables, covers = inputs.FORCES, (inputs.TABLE,), ("cracks",)
    responses = (Response("cracking_moment", CRACKING_MOMENT, MOMENT), SERVICE_STEEL_STRESS, *CRACK_WIDTHS.values())

    def missing_inputs(self, values: Values) -> Iterator[Fault]:
        absent = [key for key in ("forces.service", "forces.sustained") if key not in values]
        if len(absent) == 1:
            yield Fault(
                absent[0],
                Text(
                    "cracks need both the service and the sustained forces",
                    "для расчёта по трещинам нужны и полные, и длительные нормативные усилия",
                ),
                Text("Add it", "Добавьте их"),
            )
        for row in values.rows("bars") if has_service_loads(values) and len(absent) != 1 else []:
            if "diameter" not in row:
                yield Fault(
                    row.path("diameter"),
                    Text("the width of cracks depends on it", "от него зависит ширина раскрытия трещин"),
                    Text("Add it beside the area", "Укажите его рядом с площадью"),
                )

    def skipped(self, values: Values, forces: SectionForces) -> Remark | None:
        asked = any(values.given(f"cracks.{key}") for key in ("long_limit", "short_limit", "method"))
        return None if forces.service else Remark(_NO_CRACKS, warning=asked)

    def evaluate(self, values: Values, section: SpSection) -> Evaluation[Cracks]:
        composite, initial_strain, modulus = (
            section.composite,
            section.bonding.initial_strain,
            section.composite.product["modulus"],
        )
        cracked = section.materials.service_section().strengthened(
            composite.top, composite.area, modulus, section.strength.short_term / modulus, initial_strain
        )
        service, sustained = section.forces.in_service
        cracks = find_cracks(
            values.option("cracks.method"), section.materials, cracked, initial_strain, service, sustained
        )
        found = (cracks.onset.moment, cracks.steel_stress, cracks.long, cracks.short)
        return Evaluation(
            {response.name: numbers for response, numbers in zip(self.responses, found, strict=True)},
            _checks(values, cracks),
            remarks=list(_remarks(values, section, cracks)),
            failures=[
                Failure(
                    Text(
                        "no plane of strain is in equilibrium in service",
                        "в стадии эксплуатации не найдено равновесное распределение деформаций",
                    ),
                    np.isnan(cracks.strain_ratio),
                )
            ],
            working=cracks,
        )

    def chapters(self, values: Values, section: SpSection, evaluation: Evaluation[Cracks]) -> Iterable[Chapter]:
        return crack_chapters(values, section, evaluation.working)


def _checks(values: Values, cracks: Cracks) -> list[Check]:
    (long, short), source = read_limits(values), sp63("8.2.14–8.2.18")
    checks = [
        replace(
            crack_width_check("long", cracks.long, long, source, "cracks.long_limit"), applies=cracks.onset.cracked
        ),
        replace(
            crack_width_check("short", cracks.short, short, source, "cracks.short_limit"), applies=cracks.onset.cracked
        ),
        Check("service_strain", SERVICE_STRAINS, sp63("8.2.16"), cracks.strain_ratio),
    ]
    if cracks.sustained_alone is not None:
        alone = replace(checks[0], utilization=cracks.sustained_alone / long, applies=cracks.sustained_alone > 0)
        checks.append(replace(alone, name="crack_width_sustained", label=SUSTAINED_ALONE))
    return checks


def _remarks(values: Values, section: SpSection, cracks: Cracks) -> Iterator[Remark]:
    service, sustained = (forces.moment for forces in section.forces.in_service)
    yield Remark(_SUSTAINED, (np.abs(sustained) > np.abs(service)) | (sustained * service < 0), name=TYPED_FORCES)
    yield Remark(_UNCONTROLLED, np.isinf(cracks.long))
    if has_high_strength_bars(values) and not ("cracks.long_limit" in values and "cracks.short_limit" in values):
        yield Remark(_UNCONFIRMED_LIMITS, not confirmation(values, "crack_limits"), name=LISTED_APART)
    for table in (values.table("concrete"), *values.rows("bars")):
        if "strength" in table and "normative_strength" not in table:
            yield Remark(_HALF_OVERRIDDEN.format(table=table.path()))
    if not section.given.long_term:
        yield unfactored(section.forces, service)
