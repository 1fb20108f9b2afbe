"""The answer in an engineer's words: what to lay, or what stands in the way and where."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from leanstruct.core import RANGE, Check, Evaluation, Text, Values
from leanstruct.core.dimensions import LENGTH, SPAN, System
from leanstruct.core.problem import Setting
from leanstruct.core.text import counted
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.capacity.sections import Finding
from leanstruct.problems.concrete.beam.checks import all_findings
from leanstruct.problems.concrete.beam.given.zones import Zone, read_zones
from leanstruct.problems.concrete.beam.sheet.pieces import StripStack, clamps_of, strips_of, wraps_of
from leanstruct.problems.concrete.sheet.sentences import counted_grooves

MOST_OBSTACLES = 3
_BY_LENGTH = (
    "cut_off",
    "peeling",
    "shear_beyond_wraps",
    "anchorage",
    "lap",
    "obstacles",
    "wrap_spacing",
)
"""These checks set where the composite ends, and so are near 1 whatever its size."""
_NOT_BY_COMPOSITE = Text("no composite changes that", "композит на это не влияет")
_ADVICE = {
    "anchorage": Text(
        "the composite cannot end within the clear span or the top surface; fewer and wider layers need less",
        "композит не удаётся завести в пределах пролёта в свету или верхней грани; чем меньше слоёв, тем короче "
        "анкеровка",
    ),
    "peeling": Text(
        "an end needs a clamp, and there is no sheet or no room for one; see anchorage.held",
        "конец нужно обжать, но для этого нет холста или места; см. anchorage.held",
    ),
    "obstacles": Text(
        "the composite cannot be laid there; where it is on top, beam.redistribution may let the support do without",
        "композит там наклеить нельзя; если он верхний, опора может обойтись без него при beam.redistribution",
    ),
    "uplift": Text("hold the beam down, and set beam.held_down", "закрепите балку от отрыва и задайте beam.held_down"),
    "one_system": Text("choose products of one system", "выберите материалы одной системы"),
    "fire": _NOT_BY_COMPOSITE,
    "shear_strut": _NOT_BY_COMPOSITE,
    "composite_loss": Text(
        "protect the composite, and set factors.protected", "защитите композит и задайте factors.protected"
    ),
    "strengthening_limit": _NOT_BY_COMPOSITE,
    "at_bonding": Text("unload the beam first", "сначала разгрузите балку"),
}
_ADD_WRAPS = Text("add [wraps]", "добавьте [wraps]")


def summary(values: Values, evaluation: Evaluation[MemberAnalysis], setting: Setting) -> Text:
    analysis, system = evaluation.working, setting.system
    layout, findings = _layout(values, analysis, system), _worst(values, analysis)
    if not setting.passed:
        failing = sorted((c for c in evaluation.checks if c.utilization.max() > 1), key=lambda c: -c.utilization.max())
        named = [_obstacle(values, check, findings, system) for check in failing[:MOST_OBSTACLES]]
        words = {"layout": layout, "cause": Text("; ").join(named)}
        if setting.searched:
            return Text(
                "Cannot be reached. It fails in {cause}", "Требования недостижимы. Не выполнено: {cause}"
            ).format(**words)
        if layout is None:
            return Text("Without strengthening it fails in {cause}", "Без усиления не выполнено: {cause}").format(
                **words
            )
        return Text("{layout}. It fails in {cause}", "{layout}. Не выполнено: {cause}").format(**words)
    if layout is None:
        return Text("; ").join([Text("No strengthening needed", "Усиление не требуется"), *_yielding(analysis)])
    sizing = [c for c in evaluation.checks if c.name not in _BY_LENGTH and not c.name.startswith(RANGE)]
    check = max(sizing, key=lambda check: check.utilization.max())
    if check.name != setting.governing:
        words = {"layout": layout, "check": _located(check, findings, system)}
        return Text("{layout}. Sized by {check}", "{layout}. Подобрано по проверке {check}").format(**words)
    # Reports name the governing check themselves.
    place = _place(check, findings, system)
    if place:
        return Text("{layout}. Critical section {place}", "{layout}. Опасное сечение {place}").format(
            layout=layout, place=place
        )
    return layout


def description(values: Values, analysis: MemberAnalysis, system: System) -> Text:
    return Text("{layout}.").format(layout=_layout(values, analysis, system) or Text("No composite", "Без усиления"))


def _worst(values: Values, analysis: MemberAnalysis) -> dict[str, tuple[Zone | None, Finding]]:
    """By check; of equals, the first."""
    ordered = sorted(all_findings(values, analysis), key=lambda pair: -round(pair[1].check.utilization.item(), 7))
    return {finding.check.name: (zone, finding) for zone, finding in reversed(ordered)}


def _place(check: Check, findings: Mapping[str, tuple[Zone | None, Finding]], system: System) -> Text | None:
    zone, finding = findings.get(check.name, (None, None))
    if finding is None or np.isnan(finding.position).all():
        return None
    place = Text("at x = {x}", "при x = {x}").format(x=SPAN.text(round(finding.position.item(), 3) + 0.0, system, 3))
    return Text("{place} ({zone})").format(place=place, zone=zone.label.lowered()) if zone and zone.number else place


def _located(check: Check, findings: Mapping[str, tuple[Zone | None, Finding]], system: System) -> Text:
    label = Text("{label}", "«{label}»").format(label=check.label.lowered())
    place = _place(check, findings, system)
    return Text(" ").join([label, place]) if place else label


def _obstacle(
    values: Values, check: Check, findings: Mapping[str, tuple[Zone | None, Finding]], system: System
) -> Text:
    unwrapped = check.name in ("shear", "least_stirrups") and "wraps" not in values and not values.flag("beam.slab")
    advice, located = _ADD_WRAPS if unwrapped else _ADVICE.get(check.name), _located(check, findings, system)
    return Text("{check}: {advice}").format(check=located, advice=advice) if advice else located


def _layout(values: Values, analysis: MemberAnalysis, system: System) -> Text | None:
    layout = analysis.layout
    alike: dict[Text, list[Text]] = {}
    for strips in strips_of(layout):
        alike.setdefault(_strips(strips, system), []).append(strips.zone.label.lowered())
    several = len(read_zones(values)) > 1
    parts = [
        Text("{zones}: {size}").format(zones=Text(", ").join(zones), size=size) if several else size
        for size, zones in alike.items()
    ]
    clamps = list(clamps_of(layout))
    if clamps:
        parts.append(
            counted(len(clamps), ("clamp", "clamps"), ("обжимной хомут", "обжимных хомута", "обжимных хомутов"))
        )
    runs, wraps = list(wraps_of(layout)), layout.wraps
    if runs and wraps:
        words = Text("{count} of {size} at {spacing}", "{count}: {size}, шаг {spacing}")
        count = counted(sum(run.count for run in runs), ("wrap", "wraps"), ("хомут", "хомута", "хомутов"))
        size = _named(size_words(runs[0].layers, runs[0].width, system), wraps.product)
        spacings = Text(" and ", " и ").join(
            [LENGTH.text(own, system) for own in sorted({round(run.spacing, 9) for run in runs})]
        )
        parts.append(words.format(count=count, size=size, spacing=spacings))
    return Text("; ").join([*parts, *_yielding(analysis)]).capitalized() if parts else None


def _yielding(analysis: MemberAnalysis) -> Iterator[Text]:
    hinges = analysis.beams.member.hinges
    shed = hinges.shed[:, analysis.beam.item()] if hinges else np.zeros(0)
    if shed.any():
        zones = Text(", ").join([Zone(True, number + 1).label.lowered() for number in np.flatnonzero(shed).tolist()])
        words = Text(
            "{zones}: no composite, the moment is lowered by up to {share} %",
            "{zones}: без композита, момент снижен не более чем на {share} %",
        )
        yield words.format(zones=zones, share=math.ceil(100 * shed.max() - 1e-6))


def size_words(layers: int, width: float, system: System, strips: float = 1) -> Text:
    """Such as "2 layers × 250 mm"."""
    parts = [counted(layers, ("layer", "layers"), ("слой", "слоя", "слоёв"))]
    parts += [counted(int(strips), ("strip", "strips"), ("полоса", "полосы", "полос"))] if strips > 1 else []
    return Text(" × ").join([*parts, LENGTH.text(LENGTH.rounded_up(width, system), system)])


def _named(size: Text, product: Values) -> Text:
    return (
        Text("{size} of {name}", "{size} ({name})").format(size=size, name=product.option("name"))
        if "name" in product
        else size
    )


def _strips(strips: StripStack, system: System) -> Text:
    size = size_words(len(strips.layers), strips.width, system, 1 if strips.spacing else strips.count)
    if strips.composite.in_grooves:
        size = Text("grooves", "пазы") if strips.spacing else counted_grooves(strips.composite)
    size = _named(size, strips.product)
    if strips.spacing:
        size = Text("{size} at {spacing}", "{size}, шаг {spacing}").format(
            size=size, spacing=LENGTH.text(strips.spacing, system)
        )
    start, end = strips.layers[0]
    length = SPAN.text(
        math.ceil((end - start) / SPAN.unit(system).size * 100 - 1e-6) / 100 * SPAN.unit(system).size, system
    )
    return Text("{size}, {length} long", "{size}, длина {length}").format(size=size, length=length)
