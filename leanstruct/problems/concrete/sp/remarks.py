"""Warnings about the scope of SP 164, and about values that deserve a second look. They change no result."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.sp63.concrete import CLASSES
from leanstruct.codes.sp164 import composite as code
from leanstruct.core.evaluation import Remark
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.problems.concrete.member import override
from leanstruct.problems.concrete.remarks import unfactored
from leanstruct.problems.concrete.sp.cracks import Cracks, has_high_strength_bars
from leanstruct.problems.concrete.sp.stages import Working

_LAYERS = Text(
    "SP 164 advises at most {most} layers of this form of composite (unconfirmed value).",
    "СП 164 рекомендует не более {most} слоёв композита этого вида (значение не подтверждено).",
)
_WEAK = Text(
    "The concrete is weaker than {least}, the least that SP 164 allows to strengthen (unconfirmed value).",
    "Бетон слабее класса {least}, наименьшего для усиления по СП 164 (значение не подтверждено).",
)
_PRELOAD = Text(
    "The existing forces are above 65 % of the design forces. SP 164 then asks for a factor of 0.9 on concrete and "
    "steel (unconfirmed values), which is not applied: set factors.concrete and factors.steel.",
    "Усилия при наклейке превышают 65 % расчётных. СП 164 требует тогда коэффициент 0,9 для бетона и арматуры "
    "(значения не подтверждены); он не учтён: задайте factors.concrete и factors.steel.",
)
_BEYOND_BOND = Text(
    "The study sets a higher strength for the composite than its bond allows by formula 5.2.",
    "Заданное сопротивление композита выше, чем допускает сцепление по формуле 5.2.",
)
_UNCONFIRMED_EXPOSURE = Text(
    "The factor γf1 for this exposure is unconfirmed. Check it against SP 164; factors.gamma_f1 overrides it.",
    "Коэффициент γf1 для этих условий не подтверждён. Сверьте его с СП 164; его заменяет factors.gamma_f1.",
)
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


def remarks(values: Values, working: Working) -> Iterator[Remark]:
    member, strength = working.member, working.strength
    composite = member.composite
    present, most = composite.present, code.MOST_LAYERS[composite.product.option("form")]
    yield Remark(_LAYERS.format(most=most), present & (composite.layers > most))
    weak = working.materials.concrete.listed_strength < CLASSES[code.WEAKEST_CONCRETE].strength
    yield Remark(_WEAK.format(least=code.WEAKEST_CONCRETE), present & weak)
    heavy = member.before.factor.min(axis=0) > code.HEAVY_PRELOAD * member.bonding.factor
    factor = np.maximum(override(values, "factors.concrete", 1.0), override(values, "factors.steel", 1.0))
    yield Remark(_PRELOAD, present & heavy & (factor > code.HEAVY_PRELOAD_FACTOR))
    if strength.factors is None or "factors.gamma_f2" in values:
        bond = strength.debonding_strain * composite.product["modulus"]
        yield Remark(_BEYOND_BOND, present & (strength.short_term > bond))
    if strength.factors and strength.factors.unconfirmed:
        yield Remark(_UNCONFIRMED_EXPOSURE, present)
    if working.cracks is None:
        asked = any(values.given(f"cracks.{key}") for key in ("long_limit", "short_limit", "method"))
        yield Remark(_NO_CRACKS, warning=asked)
    else:
        yield from _crack_remarks(values, working.cracks)
        if not values.flag("factors.long_term"):
            yield unfactored(member, values["forces.service.M"])


def _crack_remarks(values: Values, cracks: Cracks) -> Iterator[Remark]:
    service, sustained = values["forces.service.M"], values["forces.sustained.M"]
    yield Remark(_SUSTAINED, (np.abs(sustained) > np.abs(service)) | (sustained * service < 0))
    yield Remark(_UNCONTROLLED, np.isinf(cracks.long))
    if has_high_strength_bars(values) and not ("cracks.long_limit" in values and "cracks.short_limit" in values):
        yield Remark(_UNCONFIRMED_LIMITS)
    for table in (values.table("concrete"), *values.rows("bars")):
        if "strength" in table and "normative_strength" not in table:
            yield Remark(_HALF_OVERRIDDEN.format(table=table.path()))
