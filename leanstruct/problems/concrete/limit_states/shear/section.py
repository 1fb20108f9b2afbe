"""The shear of one section under given forces. Every combination that has a shear force is checked."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp63.shear import axial_factor, greatest_spacing
from leanstruct.codes.sp164.composite import long_term_share
from leanstruct.core import Array, Check, Conflict, Evaluation, Fault, Material, Remark, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Chapter
from leanstruct.core.inputs import Input, Number
from leanstruct.mechanics.outline import Outline
from leanstruct.mechanics.population import worst_of
from leanstruct.objectives.composite import VOLUME_RESPONSE
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.design_code import LimitState, SectionT
from leanstruct.problems.concrete.limit_states.shear import sheet
from leanstruct.problems.concrete.limit_states.shear.aci318 import AciShear, aci_sections, counted_intensity
from leanstruct.problems.concrete.limit_states.shear.inputs import shear_input, stirrups_input, wraps_input
from leanstruct.problems.concrete.limit_states.shear.reading import (
    NO_STIRRUPS,
    Stirrups,
    TensionBars,
    stirrup_faults,
    tension_bars,
)
from leanstruct.problems.concrete.limit_states.shear.rules import (
    SHEAR,
    SHEAR_CAPACITY,
    SHEAR_EXCLUDES,
    InclinedSections,
    ShearRules,
)
from leanstruct.problems.concrete.limit_states.shear.sp63 import (
    SpSections,
    SpShear,
    Strut,
    design_strengths,
    projections,
    with_stirrups,
)
from leanstruct.problems.concrete.limit_states.shear.wraps import (
    WRAP_PROPORTIONS,
    WRAP_SHEAR,
    Wraps,
    layout_checks,
    read_wraps,
    spacing_limit,
    wrap_conflicts,
    wrap_faults,
    wrap_quantity,
    wrap_remarks,
)
from leanstruct.problems.concrete.quantities import Quantity, bill_lines
from leanstruct.problems.concrete.reading import Composite, SectionForces
from leanstruct.problems.concrete.sp164.analysis import SpSection
from leanstruct.problems.section import read_outline

RELIEF = Number(
    "load",
    Text("Load that relieves an inclined section", "Нагрузка в пределах наклонного сечения"),
    dim.LINE_LOAD,
    symbol="q_1",
    least=0,
    optional=True,
    help=Text(
        "The factored dead load and half the live load, if both stand on top of the beam. None by default.",
        "Расчётная постоянная нагрузка и половина временной, если обе приложены к верху балки. По "
        "умолчанию не учитывается.",
    ),
)
_LENGTH = Number(
    "length",
    Text("Length of beam that is wrapped", "Длина участка с хомутами"),
    dim.SPAN,
    above=0,
    optional=True,
    help=Text(
        "For the quantities only. By default composite.length.",
        "Только для расхода материалов. По умолчанию composite.length.",
    ),
)
_TOO_FEW_STIRRUPS = Text(
    "At this shear force ACI 318 asks a beam for the least stirrups, and the section has fewer. It passes only if it "
    "is a slab or a joist.",
    "При такой поперечной силе ACI 318 требует от балки минимума поперечной арматуры, а её меньше. Сечение проходит, "
    "только если это плита или ребро часторебристого перекрытия.",
)
_NO_FORCE = Text(
    "Shear is not checked: that needs Q in forces.design.", "Поперечная сила не проверена: задайте Q в forces.design."
)


@dataclass(frozen=True)
class ShearAnalysis:
    governing: InclinedSections
    wraps: Wraps | None
    strut: Strut | None
    spacing_limit: Array | None


class Shear(LimitState[SectionT, ShearAnalysis]):
    rules: ShearRules
    covers = ("shear",)
    proportions = WRAP_PROPORTIONS
    excludes = (SHEAR_EXCLUDES,)
    responses = (SHEAR_CAPACITY, WRAP_SHEAR, VOLUME_RESPONSE)

    def __init__(self, product: Sequence[Input], settings: Sequence[Input] = ()) -> None:
        self.tables = (stirrups_input(self.rules.steel, 1), wraps_input(product, [_LENGTH]), *shear_input(settings))

    def skipped(self, values: Values, forces: SectionForces) -> Remark | None:
        return None if _has_shear(values) else Remark(_NO_FORCE, where=False)

    def missing_inputs(self, values: Values) -> Iterator[Fault]:
        if _has_shear(values) or "stirrups" in values or "wraps" in values:
            cause = Text("the check of shear needs it", "она нужна для проверки по наклонному сечению")
            remedy = Text("Give the shear force of every combination", "Задайте поперечную силу в каждом сочетании")
            yield from (Fault(row.path("Q"), cause, remedy) for row in values.rows("forces.design") if "Q" not in row)
        yield from (*stirrup_faults(values), *wrap_faults(values))

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return wrap_conflicts(values, read_outline(values))

    @abstractmethod
    def sections(
        self, values: Values, outline: Outline, bars: TensionBars, force: Array, stirrups: Stirrups
    ) -> tuple[InclinedSections, Strut | None]:
        """`bars` and `force` have a first axis of combinations."""

    def evaluate(self, values: Values, section: SectionT) -> Evaluation[ShearAnalysis]:
        outline, hogging = section.bare.outline, section.forces.design.moment < 0
        rows = [(bar.height, bar.area) for bar in section.bare.bars]
        bars, force = tension_bars(rows, outline.depth, hogging), np.abs(_column(values, "Q"))
        given = [self.rules.stirrups(values, row) for row in values.rows("stirrups")]
        sections, strut = self.sections(values, outline, bars, force, given[0] if given else NO_STIRRUPS)
        depth, strength, wraps = bars.depth.min(axis=0), self.rules.cylinder_strength(values), None
        if "wraps" in values:
            offset = outline.depth - tension_bars(rows, outline.depth, False).depth
            wraps = read_wraps(values, outline, strength, depth, offset)
        carried = () if wraps is None else (wraps.shear, wraps.reduction)
        governing = worst_of(sections, sections.utilization(*carried))
        checks = [Check("shear", SHEAR, self.rules.source, governing.utilization(*carried))]
        checks += [strut.check] if strut else []
        remarks = list(self.rules.remarks(values, outline.strips[0].width, depth, [force.max(axis=0)] * len(given)))
        lacking = sections.least_stirrups(*carried[:1]) > 1
        remarks.append(Remark(_TOO_FEW_STIRRUPS, np.asarray(lacking.any(axis=tuple(range(lacking.ndim - 1))))))
        responses = {SHEAR_CAPACITY.name: governing.capacity(*carried), **_quantities(values, section.composite, wraps)}
        limit = None
        if wraps:
            limit = spacing_limit(values, strength, outline.strips[0].width, depth, force.max(axis=0))
            checks += layout_checks(values, wraps, limit)
            remarks += wrap_remarks(values, wraps, np.asarray(hogging.any(axis=0)))
        return Evaluation(responses, checks, remarks=remarks, working=ShearAnalysis(governing, wraps, strut, limit))

    def materials(self, values: Values, evaluation: Evaluation[ShearAnalysis]) -> Iterator[Material]:
        wraps = evaluation.working.wraps
        if wraps:
            whole = "wraps.length" in values
            yield from bill_lines(wraps.product, _quantity(values, wraps, values.get_or("wraps.length", 1.0)), whole)

    def chapters(self, values: Values, section: SectionT, evaluation: Evaluation[ShearAnalysis]) -> list[Chapter]:
        found, rows = evaluation.working, values.rows("stirrups")
        start = None
        if "shear.load" in values and isinstance(found.governing, SpSections):
            start = _start_force(values, found.governing)
        items = [
            *(step for row in rows for step in sheet.stirrup_steps(row, self.rules.stirrups(values, row))),
            *sheet.shear_items(values, found.governing, found.wraps, self.rules.cylinder_strength(values), start),
            *sheet.spacing_items(values, found.governing, found.wraps, found.spacing_limit),
            *sheet.strut_items(found.strut),
        ]
        return [Chapter(SHEAR, items)]


class SpSectionShear(Shear[SpSection]):
    rules = SpShear()

    def __init__(self, product: Sequence[Input]) -> None:
        super().__init__(product, [RELIEF, *self.rules.settings])

    def sections(
        self, values: Values, outline: Outline, bars: TensionBars, force: Array, stirrups: Stirrups
    ) -> tuple[InclinedSections, Strut]:
        """The axes are the projection, the two cases of duration, the combination and the design."""
        always = values.flag("factors.long_term")
        share = np.stack(np.broadcast_arrays(np.ones(1), np.ones(1) if always else _lasting_share(values)))[:, None]
        strength, tensile = design_strengths(values, np.array([always, True])[:, None, None])
        axial, width, depth = _column(values, "N"), outline.strips[0].width, bars.depth[None]
        factor = axial_factor(np.minimum(axial, share * axial) / outline.area, strength, tensile)
        counts = stirrups.spacing <= greatest_spacing(tensile * width, depth, share * force)
        projection = projections(values, depth)
        far = share * (force - values.get_or("shear.load", 0.0) * projection)
        intensity, cylinder = stirrups.intensity * counts, self.rules.cylinder_strength(values)
        sections = SpSections(far, width, depth, projection, tensile, tensile * width, intensity, factor, cylinder)
        strut = Strut(share * force, factor, strength, width, depth)
        return with_stirrups(sections), worst_of(strut, strut.check.utilization)


class AciSectionShear(Shear[AciSection]):
    rules = AciShear()

    def sections(
        self, values: Values, outline: Outline, bars: TensionBars, force: Array, stirrups: Stirrups
    ) -> tuple[InclinedSections, None]:
        return aci_sections(values, force, outline.strips[0].width, bars, counted_intensity(stirrups, bars.depth)), None


def _has_shear(values: Values) -> bool:
    return any("Q" in row for row in values.rows("forces.design"))


def _column(values: Values, key: str) -> Array:
    return np.stack(np.broadcast_arrays(*(row[key] for row in values.rows("forces.design"))))


def _start_force(values: Values, section: SpSections) -> Array | None:
    """The design shear force that the relieving load turns into that of this section; None in the long-term case."""
    forces = np.abs(_column(values, "Q"))
    found = forces[np.isclose(forces - values["shear.load"] * section.projection, section.force, rtol=1e-9)]
    return found[:1] if found.size else None


def _lasting_share(values: Values) -> Array:
    """The long-term part of the design shear force, or else of the moment. Zero if neither is known."""
    one, key = np.ones(1), "Q" if "forces.long_term.Q" in values else "M"
    if "forces.long_term" in values:
        whole, part = np.abs(_column(values, key)).max(axis=0), values[f"forces.long_term.{key}"]
    elif "forces.service" in values and "forces.sustained" in values:
        key = "Q" if "forces.service.Q" in values and "forces.sustained.Q" in values else "M"
        whole, part = values[f"forces.service.{key}"], values[f"forces.sustained.{key}"]
    else:
        return np.zeros(1)
    return np.abs(long_term_share(one, whole, part, one))


def _quantity(values: Values, wraps: Wraps, length: Array) -> Quantity:
    return wrap_quantity(values, wraps, length / np.maximum(wraps.spacing, 1e-9))


def _quantities(values: Values, composite: Composite, wraps: Wraps | None) -> dict[str, Array]:
    """With wraps, the volume and the cost are those of all composite."""
    volume = composite.area * values["composite.length"]
    if wraps is None:
        return {VOLUME_RESPONSE.name: volume}
    used = _quantity(values, wraps, values.get_or("wraps.length", values["composite.length"]))
    paid = {} if composite.cost is None or used.cost is None else {"cost": composite.cost + used.cost}
    return {VOLUME_RESPONSE.name: volume + used.volume, WRAP_SHEAR.name: wraps.shear, **paid}
