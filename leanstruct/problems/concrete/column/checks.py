"""From the analysis of a column to its checks, responses, states and warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from leanstruct.codes.aci440 import columns as aci_columns
from leanstruct.codes.aci440.confinement import LEAST_CORNER_RADIUS
from leanstruct.constraints.model_range import relaxed
from leanstruct.core import Array, Check, Evaluation, Failure, Indices, Remark, Response, State, Text, Values
from leanstruct.core.dimensions import FORCE, STRESS
from leanstruct.core.inputs import Number
from leanstruct.mechanics.outline import LEAST_COVER
from leanstruct.objectives.composite import LAYERS_RESPONSE, VOLUME_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.column.analysis import ColumnAnalysis
from leanstruct.problems.concrete.column.column_code import BARRIERS, ColumnCode, ShearStrength, Strength
from leanstruct.problems.concrete.column.inputs import BAR_COVER, CORNER_RADIUS, PROPORTIONS, ROUNDING, SLENDERNESS
from leanstruct.problems.concrete.limit_states import long_term
from leanstruct.problems.concrete.limit_states.fire import FIRE_FACTOR, TEMPERATURES
from leanstruct.problems.concrete.limit_states.flexure.responses import RESPONSES as OF_SECTIONS
from leanstruct.problems.concrete.limit_states.flexure.responses import combination_names
from leanstruct.problems.concrete.limit_states.flexure.sentences import NEGLIGIBLE_WORDS
from leanstruct.problems.concrete.limit_states.flexure.sheet import STRENGTH
from leanstruct.problems.concrete.limit_states.flexure.sp164_sheet import ULTIMATE_FORCE
from leanstruct.problems.concrete.limit_states.service_stresses import CONCRETE_STRESS
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR
from leanstruct.problems.concrete.responses import SERVICE_STEEL_STRESS

STABILITY = Text("Effect of slenderness", "Влияние гибкости")
CONFINED_STRENGTH = Response("confined_strength", Text("Confined strength", "Сопротивление бетона в обойме"), STRESS)
PRESSURE = Response("confining_pressure", Text("Confining pressure", "Давление обоймы"), STRESS)
MAGNIFIER = Response("magnifier", Text("Magnifier of the moment", "Коэффициент увеличения момента"))
SERVICE_CONCRETE = Response("service_concrete_stress", CONCRETE_STRESS, STRESS)
SERVICE_SOURCE = Text("ACI 440.2R-17, 12.1.3; unconfirmed", "ACI 440.2R-17, 12.1.3; не подтверждено")
_OF_THE_WRAPS = ("wraps", "section.corner_radius", "layers", "capacity_ratio", CONFINED_STRENGTH.name, PRESSURE.name)
RESPONSES = (
    replace(VOLUME_RESPONSE, headline=True, amount_of=_OF_THE_WRAPS),
    COST_RESPONSE,
    LAYERS_RESPONSE,
    *OF_SECTIONS[:3],
    Response("ultimate_axial_force", ULTIMATE_FORCE, FORCE, headline=True),
    CONFINED_STRENGTH,
    PRESSURE,
    Response("slenderness", SLENDERNESS.label),
    MAGNIFIER,
    long_term.LOAD_FACTOR,
    SERVICE_CONCRETE,
    SERVICE_STEEL_STRESS,
    FIRE_FACTOR,
)
CONFINEMENT = {
    "oblong": Text("no gain: the section is too oblong", "не учтён: сечение слишком вытянуто"),
    "large": Text("no gain: the section is too large", "не учтён: сечение слишком велико"),
    "strong": Text("no gain: the concrete is too strong", "не учтён: бетон слишком прочен"),
    "slender": Text("no gain: the column is too slender", "не учтён: колонна слишком гибкая"),
    "eccentric": Text("no gain: the load is too eccentric", "не учтён: эксцентриситет слишком велик"),
    "thin": Text("no gain: too few layers", "не учтён: слишком мало слоёв"),
    "counted": Text("counted", "учтён"),
    "none": Text("no wraps", "обоймы нет"),
}
_NO_GAIN = Text(
    "Confinement under the governing combination: {state}.", "Эффект обоймы при определяющем сочетании {state}."
)
_BRACED = Text(
    "The column is taken as braced at both ends, with its length for the effective length. If it can sway, give "
    "column.effective_length and moments that include the sway.",
    "Колонна принята раскреплённой на обоих концах, расчётная длина равна длине. Если концы смещаются, задайте "
    "column.effective_length и моменты с учётом смещения.",
)
PULLED = Text(
    "No design force compresses the column. N is positive in compression: check its sign.",
    "Ни одна расчётная сила не сжимает колонну. N положительна при сжатии: проверьте знак.",
)
_BEYOND_LIMIT = Text(
    "The study counts confinement beyond the default of {path}, where it is not known to hold.",
    "В задании эффект обоймы учитывается за исходным пределом {path}, где он не проверен.",
)
_UNSOLVED = Text(
    "no plane of strain is in equilibrium with the forces",
    "не найдено распределение деформаций, уравновешивающее усилия",
)


def barrier(strength: Strength) -> Indices:
    """Return the first of the `BARRIERS` that stands under the governing combination, or their number if none does."""
    standing = [strength.gain.barriers.get(name, np.zeros(1, dtype=bool)) for name in BARRIERS]
    first = np.select(np.broadcast_arrays(*standing), list(range(len(BARRIERS))), len(BARRIERS))
    return strength.after.at_governing(first).astype(np.intp)


def shear_utilization(planes: Sequence[ShearStrength]) -> Array:
    """Return that of each combination. Shear forces in both planes are held to an ellipse."""
    return reduce(np.hypot, [own.web.force / np.maximum(own.capacity, 1e-9) for own in planes])


def judge(code: ColumnCode, values: Values, analysis: ColumnAnalysis) -> Evaluation[ColumnAnalysis]:
    strength = analysis.strength
    checks = [Check("strength", STRENGTH, code.source, strength.after.utilization)]
    failures = [Failure(_UNSOLVED, np.isnan(strength.before.utilization))]
    if values.drawn:
        return Evaluation(_responses(analysis), checks, failures=failures, working=analysis)
    checks += [replace(check, role="rule") for check in _rules(code, values, analysis)]
    names = {str(number): name for number, name in enumerate(combination_names(values), 1)}
    state = np.where(analysis.wraps.present, barrier(strength), len(CONFINEMENT) - 1)
    states = [
        State("confinement", Text("Confinement", "Эффект обоймы"), CONFINEMENT, state),
        State("combination", Text("Governing combination", "Определяющее сочетание"), names, strength.after.governing),
    ]
    return Evaluation(
        _responses(analysis), checks, states, list(_remarks(code, values, analysis, state)), failures, analysis
    )


def _responses(analysis: ColumnAnalysis) -> dict[str, Array]:
    strength, used = analysis.strength, analysis.wraps.quantity
    before, after, (first, second) = strength.before.utilization, strength.after, strength.after.bending
    utilization = after.utilization
    responses = {
        VOLUME_RESPONSE.name: used.volume,
        "layers": analysis.wraps.layers,
        "unstrengthened_load_factor": 1 / before,
        "load_factor": 1 / utilization,
        "capacity_ratio": np.where(utilization > 0, before / utilization, 1.0),
        "ultimate_axial_force": np.where(utilization > 0, after.at_governing(first.axial) / utilization, 0.0),
        CONFINED_STRENGTH.name: after.at_governing(strength.gain.strength),
        PRESSURE.name: after.at_governing(strength.gain.pressure),
        "slenderness": analysis.column.slenderness,
        MAGNIFIER.name: after.at_governing(np.maximum(first.magnifier, second.magnifier)),
    }
    if used.cost is not None:
        responses[COST_RESPONSE.name] = used.cost
    if analysis.long_term:
        responses[long_term.LOAD_FACTOR.name] = 1 / analysis.long_term.after.utilization
    if analysis.service:
        responses |= {
            SERVICE_CONCRETE.name: analysis.service.concrete,
            SERVICE_STEEL_STRESS.name: analysis.service.steel,
        }
    for check in analysis.bare_checks:
        if check.name == "fire":
            responses[FIRE_FACTOR.name] = 1 / check.rating.utilization
    return responses


def _rules(code: ColumnCode, values: Values, analysis: ColumnAnalysis) -> Iterator[Check]:
    """Yield every check but that of strength."""
    column, wraps, present = analysis.column, analysis.wraps, analysis.wraps.present
    stability = reduce(np.maximum, [code.stability(own).max(axis=0) for own in analysis.strength.after.bending])
    yield Check("stability", STABILITY, code.slenderness_source, stability, applies=stability > 0)
    if analysis.long_term:
        yield Check("strength_long_term", long_term.LABEL, code.source, analysis.long_term.after.utilization)
    for own in analysis.bare_checks:
        yield Check(
            own.name, own.label, own.source, np.where(own.applies, own.rating.utilization, 0), applies=own.applies
        )
    if analysis.service:
        found = analysis.service
        concrete = found.concrete / (aci_columns.CONCRETE_SERVICE_SHARE * values["concrete.strength"])
        steel = found.steel / (aci_columns.STEEL_SERVICE_SHARE * found.yield_strength)
        yield Check("service_concrete", CONCRETE_STRESS, SERVICE_SOURCE, present * concrete, applies=present)
        yield Check("service_steel", SERVICE_STEEL_STRESS.label, SERVICE_SOURCE, present * steel, applies=present)
    if analysis.shear:
        yield Check("shear", SHEAR, code.shear.source, shear_utilization(analysis.shear).max(axis=0))
    if wraps.corner_radius is not None:
        sharpness = np.round(present * LEAST_CORNER_RADIUS / np.maximum(wraps.corner_radius, 1e-6), 12)
        yield Check("corner_radius", CORNER_RADIUS, aci("13.3"), sharpness, applies=present)
        yield ROUNDING.check(values, present * wraps.corner_radius, column.inset)
    yield SLENDERNESS.check(values, column.slenderness)
    covers = [(g.inset - g.row["diameter"] / 2) / np.maximum(g.row["diameter"], LEAST_COVER) for g in column.groups]
    yield BAR_COVER.check(values, np.maximum(reduce(np.minimum, covers), 1e-9))


def _remarks(code: ColumnCode, values: Values, analysis: ColumnAnalysis, state: Indices) -> Iterator[Remark]:
    before = analysis.strength.before
    yield from (Remark(_NO_GAIN.format(state=CONFINEMENT[name]), state == n) for n, name in enumerate(BARRIERS))
    yield from code.remarks(values, analysis.wraps)
    yield Remark(PULLED, before.bending[0].axial.max(axis=0) <= 0)
    yield Remark(NEGLIGIBLE_WORDS, before.utilization <= 0.01)
    yield Remark(_BRACED, "column.effective_length" not in values, warning=False)
    yield Remark(TEMPERATURES, "fire" in values, warning=False)
    yield from relaxed(values, PROPORTIONS)
    for spec in code.confinement.inputs:
        if isinstance(spec, Number) and spec.default:
            path = f"confinement.{spec.key}"
            yield Remark(_BEYOND_LIMIT.format(path=path), values[path] > spec.default)
