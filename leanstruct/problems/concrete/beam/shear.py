"""The wraps of a beam, and its checks in shear."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from leanstruct.core import Array, Check, Indices, Mask, Remark, Text, Values
from leanstruct.mechanics.population import choose, take, worst_of
from leanstruct.problems.concrete.beam.capacity.sections import Finding
from leanstruct.problems.concrete.beam.capacity.shear import SENSES, BareShear, Located
from leanstruct.problems.concrete.beam.ends import OBSTACLE_SOURCE, OBSTACLES, UNMET
from leanstruct.problems.concrete.beam.given.reading import runs_at
from leanstruct.problems.concrete.beam.laying.layout import WrapRuns
from leanstruct.problems.concrete.beam.laying.wraps import as_laid, covered_share, lay_wraps
from leanstruct.problems.concrete.limit_states.shear.rules import LEAST_STIRRUPS, SHEAR
from leanstruct.problems.concrete.limit_states.shear.wraps import (
    Wraps,
    layout_checks,
    read_wraps,
    spacing_limit,
    wrap_remarks,
)
from leanstruct.problems.section import read_outline

BEYOND_WRAPS = Text("Shear beyond the wraps", "Наклонные сечения за пределами хомутов")
WRAP_LOSS = Text("Shear if the wraps are lost", "Наклонные сечения при утрате хомутов")
_UNNEEDED = Text(
    "The beam passes in shear without wraps, so they are laid along all of it. With wraps.layers from 0 they can be "
    "left out.",
    "Балка проходит по наклонным сечениям и без хомутов, поэтому они расставлены по всей длине. При wraps.layers от 0 "
    "их можно исключить.",
)


@dataclass(frozen=True)
class Wrapped:
    """An inclined section, with the wraps that cross it."""

    located: Located
    wraps: Wraps | None = None


@dataclass(frozen=True)
class ShearDesign:
    governing: Wrapped
    fewest_stirrups: Wrapped
    findings: Sequence[Finding]
    remarks: Sequence[Remark]
    wraps: Wraps | None = None
    """As the study gives them."""
    laid: tuple[Wraps, Array] | None = None
    """As each stretch has them, and how far they count there."""
    runs: WrapRuns | None = None
    widest: tuple[Wraps, Array] | None = None
    """The wraps of the stretch whose spacing is nearest to its limit, and that limit."""
    bare_sections: Mapping[Text, Located] = field(default_factory=dict)
    """The worst that must do without the wraps, by the label of their check."""


def design_shear(bare: BareShear, values: Values, beam: Indices) -> ShearDesign:
    member, rules, stations = bare.member, bare.code.shear, bare.member.stations
    governing, fewest = take((Wrapped(bare.governing), Wrapped(bare.fewest_stirrups)), beam)
    depth = member.shear_bars.depth.min(axis=0, where=stations.along(stations.real), initial=np.inf)[beam]
    forces = [
        (member.design_shear * runs_at(row, stations.x)).max(axis=0)[beam] for row in member.values.rows("stirrups")
    ]
    outline, strength = read_outline(values), rules.cylinder_strength(values)
    remarks = list(rules.remarks(values, outline.strips[0].width, depth, forces))
    if "wraps" not in values:
        return ShearDesign(governing, fewest, list(_findings(bare, governing, fewest, beam)), remarks)
    offset = outline.depth - member.tension_bars.depth[0].min(axis=0)[beam]
    wraps = read_wraps(values, outline, strength, depth, offset)
    stretches = take(bare.everywhere if values.flag("wraps.everywhere") else bare.where_needed, beam)
    limit = spacing_limit(values, strength, outline.strips[0].width, depth, stretches.force) + 0 * stretches.force
    runs = lay_wraps(values, wraps, stretches, limit)
    (laid, reached), present, critical = as_laid(values, wraps, stretches, runs), wraps.present, stretches.critical
    share, sections = covered_share(SENSES * critical.position, SENSES * critical.end, reached), critical.sections
    every = Wrapped(critical, replace(laid, shear=laid.shear * share, crossed=share * np.asarray(laid.crossed)))
    worst = worst_of(every, sections.utilization(laid.shear * share, laid.reduction))
    governing = Wrapped(choose(present, worst.located, governing.located), worst.wraps)
    worst = worst_of(every, sections.least_stirrups(laid.shear) + 0 * laid.shear)
    fewest = Wrapped(choose(present, worst.located, fewest.located), worst.wraps)
    findings = [
        *_findings(bare, governing, fewest, beam),
        _bare("shear_beyond_wraps", BEYOND_WRAPS, rules.source, stretches.beyond, present),
    ]
    for check in layout_checks(values, laid, limit):
        by_stretch = check.utilization * stretches.wrapped, check.applies & stretches.wrapped
        utilization, applies = (table.max(axis=(0, 1)) for table in by_stretch)
        findings.append(Finding(replace(check, utilization=utilization, applies=applies), governing.located.position))
    if wraps.scheme == "full" and values.option("beam.top") != "free":
        check = Check("obstacles", OBSTACLES, OBSTACLE_SOURCE, np.where(present, UNMET, 0.0), applies=present)
        findings.append(Finding(check, governing.located.position))
    unwrapped = {BEYOND_WRAPS: stretches.beyond}
    if not ("factors.protected" in values and values.flag("factors.protected")):
        unwrapped[WRAP_LOSS] = take(bare.after_loss, beam)
        findings.append(_bare("wrap_loss", WRAP_LOSS, bare.code.loss_source, unwrapped[WRAP_LOSS], present))
    hogging = np.asarray((stretches.hogging & stretches.wrapped).any(axis=(0, 1)))
    remarks += [*wrap_remarks(values, wraps, hogging), Remark(_UNNEEDED, present & bare.passes[beam])]
    widest = worst_of((laid, limit), laid.spacing / limit * (stretches.wrapped & ~laid.continuous))
    return ShearDesign(governing, fewest, findings, remarks, wraps, (laid, reached), runs, widest, unwrapped)


def _findings(bare: BareShear, governing: Wrapped, fewest: Wrapped, beam: Indices) -> Iterator[Finding]:
    code, located, wraps = bare.code, governing.located, governing.wraps
    carried = (wraps.shear, wraps.reduction) if wraps else ()
    yield Finding(Check("shear", SHEAR, code.shear.source, located.sections.utilization(*carried)), located.position)
    if bare.strut:
        yield Finding(take(bare.strut[0], beam).check, bare.strut[1][beam])
    if code.least_stirrups_source:
        utilization = fewest.located.sections.least_stirrups(*([fewest.wraps.shear] if fewest.wraps else []))
        check = Check(
            "least_stirrups", LEAST_STIRRUPS, code.least_stirrups_source, utilization, applies=utilization > 0
        )
        yield Finding(check, fewest.located.position)


def _bare(name: str, label: Text, source: Text, found: Located, applies: Mask) -> Finding:
    return Finding(Check(name, label, source, applies * found.sections.utilization(), applies=applies), found.position)
