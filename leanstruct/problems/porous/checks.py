"""The reliability norm, and the range in which the model of a porous member holds."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.constraints.model_range import range_check
from leanstruct.constraints.reliability import Reliability
from leanstruct.core import Array, Check, Text, Values
from leanstruct.mechanics.porous.events import by_segment
from leanstruct.mechanics.rows import take
from leanstruct.mechanics.stability import shear_modulus, wrinkling_stress
from leanstruct.problems.porous.analysis import PorousAnalysis
from leanstruct.problems.porous.arch import MOST_FLATTENING
from leanstruct.problems.porous.as_built import AsBuilt, state_under
from leanstruct.problems.porous.frame import FrameAnalysis
from leanstruct.problems.porous.inputs import ASPECT, GIRDER_SLENDERNESS, LENGTH_OVER_DEPTH

CLASSICAL_TOLERANCE = 0.02
COLLAPSED = 1000.0
"""The utilisation of a member that just fails under its own weight alone."""
_CLASSICAL = (
    Text("Accuracy of the classical theory", "Точность классической теории"),
    Text(
        "At most 2 % above the capacity with shear, shortening and the true rise",
        "Не более 2 % сверх несущей способности с учётом сдвига, обжатия и подъёма",
    ),
)
_USE_NONLINEAR = Text(
    "The classical theory may overstate the load of even a perfect member by 2 % at most. Add [imperfection] with "
    "ratio = 500: "
    "that analysis holds for any rise, and has shear and shortening.",
    "Классическая теория может завышать нагрузку даже идеального элемента не более чем на 2 %. Добавьте "
    "[imperfection] с "
    "ratio = 500: этот расчёт верен при любом подъёме и учитывает сдвиг и обжатие.",
)
_LOWER_POROSITY = Text("Lower the greatest porosity.", "Уменьшите наибольшую пористость.")


def porous_checks(values: Values, analysis: PorousAnalysis) -> Iterator[Check]:
    member, section = analysis.member, analysis.section
    if values.drawn:
        yield from _capacities(analysis)
        return
    target = "reliability.norm" if "reliability.norm" in values else "reliability.index"
    overall = analysis.reliability.check(target)
    yield _graded(overall, analysis.built.weight_shares.min(axis=0)) if analysis.built else overall
    if analysis.built:
        yield from _of_each_variant(analysis.reliability, analysis.built, target)
        yield _shear_strain(analysis, analysis.built)
    else:
        excess = member.classical_capacity(member.exact_buckling) / member.perfect_capacity(values) - 1
        yield range_check("classical_theory", *_CLASSICAL, np.maximum(excess, 0) / CLASSICAL_TOLERANCE, _USE_NONLINEAR)
    if isinstance(member, FrameAnalysis):
        yield from _frame(values, analysis, member)
    else:
        yield ASPECT.check(values, section.depth / section.width)
        yield LENGTH_OVER_DEPTH.check(values, member.length / section.depth)
        if analysis.built:
            label, advice = (
                Text("Imperfection against the rise", "Несовершенство и стрела подъёма"),
                Text(
                    "So flat an arch is a beam as built. Raise it.",
                    "С таким несовершенством арка работает как балка. Увеличьте подъём.",
                ),
            )
            yield range_check(
                "flattening",
                label,
                Text("e_0 ≤ 0.9 f", "e_0 ≤ 0,9 f"),
                analysis.amplitude / (MOST_FLATTENING * values["arch.rise"]),
                advice,
            )
    yield wrinkling_check(section.averages.contrast, values["material.poisson"], analysis.yield_strain)


def wrinkling_check(contrast: Array, poisson: Array, yield_strain: Array) -> Check:
    """`contrast` is the least modulus of a section over its greatest."""
    wrinkling = wrinkling_stress(np.ones(1), contrast, shear_modulus(contrast, poisson))
    label = Text("Wrinkling on the softest layer", "Местная устойчивость на самом податливом слое")
    source = Text("Not before yield, by Hoff and Mautner", "Не ранее текучести, по Хоффу — Маутнеру")
    return range_check("wrinkling", label, source, yield_strain / wrinkling, _LOWER_POROSITY)


def _of_each_variant(reliability: Reliability, built: AsBuilt, target: str) -> Iterator[Check]:
    """The optimum often lies where two imperfections are equally bad. A search needs each as a smooth check."""
    if len(built.variants) == 1:
        return
    for variant, capacity, share in zip(built.variants, built.capacities, built.weight_shares, strict=True):
        label = Text("Norm with {variant}", "Норма: {variant}").format(variant=variant.name)
        check = _graded(replace(reliability, capacity=capacity).check(target), share)
        yield replace(check, name=f"reliability_{variant.key}", label=label)


def _graded(check: Check, weight_share: Array) -> Check:
    """A member that falls under its own weight has no capacity. A search must still tell how badly it fails."""
    return replace(check, utilization=np.where(weight_share < 1, COLLAPSED / weight_share, check.utilization))


def _capacities(analysis: PorousAnalysis) -> Iterator[Check]:
    """A drawn load against each way of failing. Their least alone would hide the others from a search."""
    member, built = analysis.member, analysis.built
    if built and len(built.variants) > 1:
        with_variant = Text("Capacity with {variant}", "Несущая способность: {variant}")
        loads = {
            f"capacity_{v.key}": (with_variant.format(variant=v.name), c)
            for v, c in zip(built.variants, built.capacities, strict=True)
        }
    elif built:
        loads = {"capacity": (Text("Capacity", "Несущая способность"), built.capacity)}
    else:
        loads = {
            "buckling": (Text("Buckling", "Потеря устойчивости"), member.buckling),
            "yield": (Text("First yield", "Начало текучести"), member.first_yield),
        }
        if member.lateral is not None:
            loads["lateral_buckling"] = Text("Lateral buckling", "Потеря устойчивости из плоскости"), member.lateral
    for name, (label, capacity) in loads.items():
        yield Check(name, label, Text("q_{max} ≤ R"), replace(analysis.reliability, capacity=capacity).utilization)


def _frame(values: Values, analysis: PorousAnalysis, member: FrameAnalysis) -> Iterator[Check]:
    column, girder, span = analysis.section, member.girder.section, values["frame.span"]
    yield ASPECT.check(values, np.maximum(column.depth / column.width, girder.depth / girder.width))
    # The joints count as points, which errs low, so the members need only be clear of each other.
    clear = np.minimum(span, member.length) / np.maximum(column.depth, girder.depth) * LENGTH_OVER_DEPTH.default
    yield LENGTH_OVER_DEPTH.check(values, np.minimum(member.length / column.depth, clear))
    yield GIRDER_SLENDERNESS.check(
        values, span / np.sqrt(np.minimum(girder.bending_stiffness, girder.lateral_stiffness) / girder.axial_stiffness)
    )
    if not analysis.built:
        # A perfect frame does not bend, but a real one does until a column or the girder yields.
        reserve = np.maximum(1 - analysis.reliability.required_capacity / member.first_yield, 0)
        moments = reserve * column.bending_stiffness / column.depth, girder.bending_stiffness / girder.depth
        moment = 2 * analysis.yield_strain * np.minimum(*moments)
        label, source = (
            Text("Lateral-torsional buckling of the girder", "Устойчивость плоской формы изгиба ригеля"),
            Text("2 M_y ≤ M_{cr}"),
        )
        advice = Text(
            "Widen the girder, or brace it: frame.girder_bracing.",
            "Увеличьте ширину ригеля или раскрепите его: frame.girder_bracing.",
        )
        yield range_check("girder_tipping", label, source, moment / member.girder.tipping_moment, advice)


def _shear_strain(analysis: PorousAnalysis, built: AsBuilt) -> Check:
    """The analysis is elastic, so under the required load no layer may yield in shear: τ/E ≤ ε_y/√3."""
    count, required = len(built.capacity), analysis.reliability.required_capacity
    areas = by_segment([s.section.width * s.section.depth for s in built.variants[0].segments], count)
    per_stress = np.full(count, 3**0.5 * analysis.section.averages.shear_strain / analysis.yield_strain)
    # The shear force grows faster than the load, so scaling it down from the capacity gives an upper bound. The part
    # that is due to the self-weight does not scale, so a heavy member's shear force is left as it is.
    scales = ~built.loading.chain.dead_y.any(axis=1) & (required < built.capacity)
    ratio = (
        (np.abs(built.state.shear).max(axis=2) / areas).max(axis=1)
        * per_stress
        * np.where(scales, required / built.capacity, 1)
    )
    near_limit = (ratio > 0.9) & (required < built.capacity)
    if near_limit.any():
        state = state_under(take(built.loading, near_limit), np.full(count, required)[near_limit])
        ratio[near_limit] = (np.abs(state.shear).max(axis=2) / areas[near_limit]).max(axis=1) * per_stress[near_limit]
    return shear_strain_check(ratio)


def shear_strain_check(ratio: Array) -> Check:
    label = Text("Shear of the softest layer", "Сдвиг самого податливого слоя")
    advice = Text(
        "Lower the greatest porosity, or enlarge the section.", "Уменьшите наибольшую пористость или увеличьте сечение."
    )
    return range_check("shear_strain", label, Text("τ/E ≤ ε_y/√3"), ratio, advice)
