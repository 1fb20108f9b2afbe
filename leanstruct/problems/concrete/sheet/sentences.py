"""The answer in an engineer's words, and the warnings that several limit states give."""

import numpy as np

from leanstruct.core import Array, Evaluation, Mask, Remark, Text, Values
from leanstruct.core.dimensions import LENGTH, System
from leanstruct.core.problem import Setting
from leanstruct.core.text import counted
from leanstruct.problems.concrete.design_code import ConcreteAnalysis
from leanstruct.problems.concrete.inputs import SCHEMES
from leanstruct.problems.concrete.reading import Composite, SectionForces

TYPED_FORCES = "typed_forces"
"""The name of the warnings that doubt the forces which a study of a section types. A beam works its own out."""
_UNFACTORED = Text(
    "No design moment reaches the service moment. The design forces must be factored, and cover its sign.",
    "Ни один расчётный момент не достигает нормативного. Расчётные усилия задают с коэффициентами и с тем же знаком.",
)
_FAILS_CHECK = Text("it fails the check of {check}", "не выполнена проверка «{check}»")


def summary(values: Values, evaluation: Evaluation[ConcreteAnalysis], setting: Setting) -> Text:
    section = evaluation.working.section
    layout = _strengthening(values, section.composite, setting.system)
    bare = layout is None
    label = next(check.label for check in evaluation.checks if check.name == setting.governing)
    words = {
        "layout": layout or Text(""),
        "check": label.lowered(),
    }
    words["cause"] = _FAILS_CHECK.format(**words)
    for state, part in evaluation.working.limit_states.items():
        if any(check.name == setting.governing for check in part.checks):
            words["cause"] = state.shortfall(section, part) or words["cause"]
    if setting.passed and bare:
        return Text("No strengthening needed", "Усиление не требуется")
    if setting.passed:
        return words["layout"]
    if setting.searched:
        return Text("Cannot be reached: {cause}", "Требования недостижимы: {cause}").format(**words)
    if bare:
        return Text("The bare section fails: {cause}", "Сечение без усиления не проходит: {cause}").format(**words)
    return Text("{layout} is not enough: {cause}", "{layout} — недостаточно: {cause}").format(**words)


def description(values: Values, composite: Composite, system: System) -> Text:
    layout = _strengthening(values, composite, system)
    return Text("{layout}.").format(layout=layout) if layout else Text("No composite.", "Без усиления.")


def _strengthening(values: Values, composite: Composite, system: System) -> Text | None:
    """The strips and the wraps; None if there are neither."""
    parts = [_layout(values, composite, system)] if composite.present.item() else []
    layers, width = int(values.get_or("wraps.layers", 0).item()), values.get_or("wraps.width", 0).item()
    if layers and width:
        size = Text(" × ").join(
            [
                counted(layers, ("layer", "layers"), ("слой", "слоя", "слоёв")),
                LENGTH.text(LENGTH.rounded_up(width, system), system),
            ]
        )
        if "wraps.product" in values:
            size = Text("{size} of {name}", "{size} ({name})").format(size=size, name=values.option("wraps.product"))
        if "wraps.spacing" in values:
            spacing = LENGTH.text(LENGTH.rounded_down(values["wraps.spacing"].item(), system), system)
            size = Text("{size} at {spacing}", "{size}, шаг {spacing}").format(size=size, spacing=spacing)
        parts.append(Text("{scheme}: {size}").format(scheme=SCHEMES[values.option("wraps.scheme")], size=size))
    return Text("; ").join(parts) if parts else None


def _layout(values: Values, composite: Composite, system: System) -> Text:
    """Such as "2 layers × 250 mm"."""
    if composite.in_grooves:
        grooves = counted_grooves(composite)
        return (
            Text("{grooves} with {name}", "{name}, {grooves}").format(grooves=grooves, name=composite.name)
            if composite.name
            else grooves
        )
    strips = int(values["composite.strips"].item())
    parts = [counted_layers(composite)]
    if strips > 1:
        parts.append(counted(strips, ("strip", "strips"), ("полоса", "полосы", "полос")))
    parts.append(LENGTH.text(LENGTH.rounded_up(values["composite.width"].item(), system), system))
    size = Text(" × ").join(parts)
    return Text("{size} of {name}", "{name}, {size}").format(size=size, name=composite.name) if composite.name else size


def counted_layers(composite: Composite) -> Text:
    return counted(int(composite.layers.item()), ("layer", "layers"), ("слой", "слоя", "слоёв"))


def counted_grooves(composite: Composite) -> Text:
    return counted(round(composite.strips.item()), ("groove", "grooves"), ("паз", "паза", "пазов"))


def unfactored(forces: SectionForces, service_moment: Array) -> Remark:
    """Design moments below the service moment suggest that the load factors were forgotten."""
    return Remark(_UNFACTORED, uncovered(forces, service_moment), name=TYPED_FORCES)


def uncovered(forces: SectionForces, moment: Array) -> Mask:
    """Whether no design moment reaches this one, in its own sense."""
    return np.asarray((np.sign(moment) * forces.design.moment).max(axis=0) < np.abs(moment))
