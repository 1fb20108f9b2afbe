"""The answer in an engineer's words: the wraps, or why none can help and what would."""

import numpy as np

from leanstruct.codes.aci440.confinement import GREATEST_SHORTENING
from leanstruct.core import Evaluation, Text, Values
from leanstruct.core.dimensions import LENGTH, NUMBER, SPAN, STRESS, System
from leanstruct.core.problem import Setting
from leanstruct.core.text import counted
from leanstruct.problems.concrete.column.aci318 import AciWrapped
from leanstruct.problems.concrete.column.analysis import ColumnAnalysis
from leanstruct.problems.concrete.column.checks import barrier
from leanstruct.problems.concrete.column.column_code import BARRIERS, Strength
from leanstruct.problems.concrete.column.layout import ColumnWraps
from leanstruct.problems.concrete.limit_states.fire import NO_HELP

_JACKET = Text("a jacket of concrete or steel would help", "поможет железобетонная или стальная рубашка")
_BARRIERS = {
    "oblong": Text(
        "the section is too oblong for wraps to confine, with sides of {aspect} to 1 against {max_aspect}; building "
        "the narrow side out to {narrow} would let them count",
        "сечение слишком вытянуто для обоймы: отношение сторон {aspect} при допустимом {max_aspect}; она заработает, "
        "если нарастить узкую сторону до {narrow}",
    ),
    "large": Text(
        "wraps do not confine a side over {max_side}; {jacket}, or building the section out to a circle",
        "обойма не работает при стороне больше {max_side}; {jacket} или наращивание сечения до круга",
    ),
    "strong": Text(
        "wraps do not confine concrete of {max_strength} or more; {jacket}",
        "обойма не работает при прочности бетона от {max_strength}; {jacket}",
    ),
    "slender": Text(
        "the column is too slender for wraps, which add no stiffness; brace it to an effective length of {length} or "
        "less, or enlarge it",
        "колонна слишком гибкая для обоймы, которая не добавляет жёсткости; раскрепите её до расчётной длины не более "
        "{length} или увеличьте сечение",
    ),
    "eccentric": Text(
        "the load is too eccentric for wraps, which count only in compression with M/N up to {eccentricity}; {jacket}",
        "эксцентриситет слишком велик для обоймы: она учитывается только при сжатии с M/N до {eccentricity}; {jacket}",
    ),
    "thin": Text(
        "it takes at least {layers} of {product} for the confinement to count",
        "чтобы эффект обоймы учитывался, нужно хотя бы {layers} ({product})",
    ),
}
_SHORT = Text(
    "the column carries {factor} of the design forces; {remedy}", "колонна несёт {factor} от расчётных усилий; {remedy}"
)
_MORE = Text("more layers would add to that", "поможет большее число слоёв")
_ROUNDER = Text(
    "more layers or rounder corners would add to that", "поможет большее число слоёв или больший радиус углов"
)
_SPENT = Text(
    "the concrete is at its strain limit, so more layers add little, and {jacket}",
    "бетон достиг предельной деформации, поэтому новые слои дают мало; {jacket}",
)
_BARE = Text(
    "the bare column fails the check of {check}, and no wraps change that: unload it, or {jacket}",
    "колонна без усиления не проходит проверку «{check}», и обойма этого не изменит: разгрузите её, либо {jacket}",
)
_IN_SERVICE = Text(
    "it fails the check of {check}, and wraps do not lower that stress; {jacket}",
    "не выполнена проверка «{check}», а обойма это напряжение не снижает; {jacket}",
)
_FAILS_CHECK = Text("it fails the check of {check}", "не выполнена проверка «{check}»")


def counted_layers(layers: float) -> Text:
    return counted(round(layers), ("layer", "layers"), ("слой", "слоя", "слоёв"))


def _layout(wraps: ColumnWraps, system: System) -> Text:
    """Such as "3 layers, corners rounded to 25 mm"."""
    words = counted_layers(wraps.layers.item())
    if "name" in wraps.product:
        words = Text("{size} of {name}", "{name}, {size}").format(size=words, name=wraps.product.option("name"))
    if wraps.corner_radius is None:
        return words
    radius = LENGTH.text(LENGTH.rounded_up(wraps.corner_radius.item(), system), system)
    return Text("{words}, corners rounded to {radius}", "{words}, радиус углов {radius}").format(
        words=words, radius=radius
    )


def description(wraps: ColumnWraps, system: System) -> Text:
    if not wraps.present.item():
        return Text("No composite.", "Без усиления.")
    return Text("{layout}.").format(layout=_layout(wraps, system))


def summary(values: Values, evaluation: Evaluation[ColumnAnalysis], setting: Setting) -> Text:
    wraps = evaluation.working.wraps
    bare, layout = not wraps.present.item(), _layout(wraps, setting.system)
    if setting.passed:
        return Text("No strengthening needed", "Усиление не требуется") if bare else layout
    words = {"layout": layout, "cause": _cause(values, evaluation, setting)}
    if setting.searched:
        return Text("Cannot be reached: {cause}", "Требования недостижимы: {cause}").format(**words)
    if bare:
        return Text("The bare column fails: {cause}", "Колонна без усиления не проходит: {cause}").format(**words)
    return Text("{layout} is not enough: {cause}", "{layout} — недостаточно: {cause}").format(**words)


def _cause(values: Values, evaluation: Evaluation[ColumnAnalysis], setting: Setting) -> Text:
    analysis, name = evaluation.working, setting.governing or ""
    used = {check.name: check.utilization.item() for check in evaluation.checks}
    if used["stability"] > 1:
        length = _shortened(analysis, used["stability"] ** -0.5)
        return _BARRIERS["slender"].format(length=SPAN.text(SPAN.rounded_down(length, setting.system), setting.system))
    if name in ("strength", "strength_long_term"):
        strength = analysis.long_term if name != "strength" and analysis.long_term else analysis.strength
        return _shortfall(values, analysis, strength, setting.system)
    words = {"check": next(c.label for c in evaluation.checks if c.name == name).lowered(), "jacket": _JACKET}
    if any(check.name == name for check in analysis.bare_checks):
        return NO_HELP if name == "fire" else _BARE.format(**words)
    return (_IN_SERVICE if name.startswith("service_") else _FAILS_CHECK).format(**words)


def _shortened(analysis: ColumnAnalysis, share: float) -> float:
    """Return this share of the effective length in the more slender plane, in m."""
    plane = max(analysis.column.planes, key=lambda own: own.slenderness.item())
    return float(share * plane.effective_length.item())


def barrier_words(values: Values, analysis: ColumnAnalysis, strength: Strength, system: System) -> Text | None:
    """Return why wraps give no gain under the governing combination, and what would help. None if they do gain."""
    index, limits, column = int(barrier(strength).item()), values.table("confinement"), analysis.column
    if index == len(BARRIERS):
        return None
    short, long = (side.item() for side in column.sides)
    after, wrapped, product = strength.after, strength.wrapped, analysis.wraps.product
    moments = [after.at_governing(own.given) for own in after.bending]
    plane = int((np.abs(moments[1]) / column.width > np.abs(moments[0]) / column.depth).item())
    if isinstance(wrapped, AciWrapped):
        balance = wrapped.corners(plane, moments[plane])[-1]
        eccentricity, slenderness = (balance.moment / balance.axial).item(), 22.0
    else:
        eccentricity = (limits["max_eccentricity"] * column.planes[plane].depth).item()
        slenderness = limits["max_slenderness"].item()
    return _BARRIERS[BARRIERS[index]].format(
        aspect=NUMBER.text(long / short, digits=3),
        max_aspect=NUMBER.text(limits["max_aspect"].item()),
        narrow=LENGTH.text(LENGTH.rounded_up(long / limits["max_aspect"].item(), system), system),
        max_side=LENGTH.text(limits["max_side"].item(), system, 3),
        max_strength=STRESS.text(limits["max_strength"].item(), system, 3),
        length=SPAN.text(
            SPAN.rounded_down(_shortened(analysis, slenderness / column.slenderness.item()), system), system
        ),
        eccentricity=LENGTH.text(eccentricity, system, 3),
        layers=counted_layers(after.at_governing(strength.gain.least_layers).item()),
        product=product.option("name") if "name" in product else Text("this product", "этого материала"),
        jacket=_JACKET,
    )


def _shortfall(values: Values, analysis: ColumnAnalysis, strength: Strength, system: System) -> Text:
    remedy = barrier_words(values, analysis, strength, system)
    if remedy is None:
        spent = strength.gain.in_bending.ultimate_strain.item() >= GREATEST_SHORTENING
        remedy = _SPENT.format(jacket=_JACKET) if spent else _MORE if analysis.column.circular else _ROUNDER
    return _SHORT.format(factor=NUMBER.text(1 / strength.after.utilization.item(), digits=3), remedy=remedy)
