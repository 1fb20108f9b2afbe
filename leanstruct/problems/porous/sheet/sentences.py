"""What reports say about the frame and the arch."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.constraints.reliability import Reliability
from leanstruct.core import RANGE, Remark, Text, Values
from leanstruct.core.dimensions import SHARE, Dimension, System
from leanstruct.core.problem import Setting
from leanstruct.problems.porous.analysis import LimitState, PorousAnalysis
from leanstruct.problems.porous.arch import ArchAnalysis
from leanstruct.problems.porous.reading import SELF_WEIGHT, SHARES

MODES = {
    "sway": Text("sway buckling", "потеря устойчивости со смещением ригеля"),
    "symmetric": Text("symmetric buckling", "симметричная потеря устойчивости"),
    "snap-through": Text("snap-through", "прощёлкивание"),
    "antisymmetric": Text("antisymmetric buckling", "кососимметричная потеря устойчивости"),
    "yield": Text("first yield", "начало текучести"),
    "lateral": Text("lateral buckling", "потеря устойчивости из плоскости"),
    "instability": Text("instability in the plane", "потеря устойчивости в плоскости"),
    "sway-limit": Text("a sway of 1/20 of the height", "смещение ригеля на 1/20 высоты"),
    "chord": Text("the crown reaching the chord", "опускание замка до хорды"),
    "bow": Text("first yield with a bow out of the plane", "начало текучести при погиби из плоскости"),
}

MEETS = Text(
    "It carries {capacity}, limited by {mode}; the norm requires {required}.",
    "Несущая способность {capacity} ({mode}); по норме требуется {required}.",
)
MISSES = Text(
    "It carries only {capacity}, limited by {mode}; the norm requires {required}.",
    "Несущая способность лишь {capacity} ({mode}); по норме требуется {required}.",
)
OUT_OF_RANGE = Text(
    "It lies outside the range of the model, so these figures do not hold. {sentence}",
    "Вариант вне области применимости модели, поэтому эти значения недостоверны. {sentence}",
)
NOTHING_PASSES = Text(
    "No design passes; this is the nearest. {sentence}", "Ни один вариант не проходит; это ближайший. {sentence}"
)
BY_ESTIMATE = Text(
    "By the energy estimate, not for design. {sentence}", "По энергетической оценке, не для проектирования. {sentence}"
)

_PERFECT = Text(
    "The member is taken as perfect, which no real one is. With an ordinary imperfection of L/500 it carries {share} "
    "of the stated capacity, and {verdict}. To design for that, add [imperfection] with ratio = 500.",
    "Элемент принят идеальным, каких не бывает. При обычном несовершенстве L/500 он несёт {share} указанной нагрузки и "
    "{verdict}. Чтобы учесть это, добавьте [imperfection] с ratio = 500.",
)
_AS_PERFECT = Text(
    "{sentence} That is for a perfect member. At L/500 it carries {capacity} and {verdict}: add [imperfection] with "
    "ratio = 500.",
    "{sentence} Это для идеального элемента. При L/500 он несёт {capacity} и {verdict}: добавьте [imperfection] с "
    "ratio = 500.",
)
_NOMINAL = Text(
    "At its nominal values it carries {capacity}, limited by {mode}.",
    "При номинальных значениях несущая способность {capacity} ({mode}).",
)
_MAY_FAIL = Text("may FAIL", "может НЕ ПРОЙТИ")
_VERDICTS = {True: Text("would still pass", "по-прежнему проходит"), False: Text("would FAIL", "НЕ ПРОХОДИТ")}
_WEIGHTLESS = Text(
    "The member's own weight is left out. With it the member carries {share} of the stated capacity, and {verdict}. "
    "Unless the load includes that weight, add self_weight = true to [load].",
    "Собственный вес не учтён. С ним элемент несёт {share} указанной нагрузки и {verdict}. Если вес не включён в "
    "нагрузку, задайте в [load] self_weight = true.",
)
_PERFECT_AND_WEIGHTLESS = Text(
    "With both its own weight and an imperfection of L/500 it carries {share} of the stated capacity, and {verdict}.",
    "С собственным весом и несовершенством L/500 вместе элемент несёт {share} указанной нагрузки и {verdict}.",
)
_AS_WEIGHTLESS = Text(
    "{sentence} With its own weight, which is left out, it carries {capacity} and {verdict}.",
    "{sentence} С учётом собственного веса элемент несёт {capacity} и {verdict}.",
)
_AS_WEIGHTLESS_TOO = Text(
    "{sentence} With its own weight too, it carries {capacity} and {verdict}.",
    "{sentence} Если учесть ещё и собственный вес, он несёт {capacity} и {verdict}.",
)
_BESIDES_WEIGHT = Text("{capacity} besides its own weight", "{capacity} сверх собственного веса")
_COLLAPSES = Text(
    "It cannot carry even its own weight: the limit ({mode}) comes at {share} of it.",
    "Элемент не несёт даже собственного веса: предельное состояние ({mode}) наступает при {share} веса.",
)
FOAM = Text(
    "At a porosity above 0.5 the material is a foam, whose yield strain may be as low as 0.4 of the solid's. "
    "The model keeps it constant: give a yield_strength that allows for this.",
    "При пористости выше 0,5 материал является пеной, деформация текучести которой может составлять 0,4 от сплошного. "
    "В модели она постоянна: учтите это в yield_strength.",
)
FOAM_POROSITY = 0.5
YIELD_ASSUMED = Text(
    "The yield strain is assumed to be yield_strength / E(0) at every porosity; no measured law is known.",
    "Деформация текучести принята равной σ_y / E(0) при любой пористости; опытных данных нет.",
)
ENERGY = Text(
    "The energy estimate overstates the buckling load. It is for comparison with the papers, not for design.",
    "Энергетическая оценка завышает критическую нагрузку. Она служит для сравнения со статьями, не для проектирования.",
)
ENERGY_MISLEADS = Text("By the exact theory this design fails.", "По точной теории этот вариант не проходит.")
CANNOT_BUCKLE = Text(
    "The arch is too flat to buckle in its plane (λ = 2f/r is below {least}); it bends until it yields.",
    "Арка слишком полога для потери устойчивости в плоскости (λ = 2f/r меньше {least}) и изгибается до текучести.",
)

_RISES = Text(
    "The modulus law rises with porosity within this section, which real materials do not. Set material.max_porosity.",
    "По заданному закону модуль растёт с пористостью, чего у реальных материалов нет. Задайте material.max_porosity.",
)


def remarks(values: Values, analysis: PorousAnalysis) -> Iterator[Remark]:
    member, peak, required = analysis.member, analysis.profile.peak, analysis.reliability.required_capacity
    passes_with_each = np.ones(1, dtype=bool)
    for sentence, truer in ((_PERFECT, analysis.ordinary), (_WEIGHTLESS, analysis.weighed)):
        if truer:
            yield from _left_out(values, sentence, analysis.reliability, truer)
            passes_with_each = passes_with_each & (truer.utilization <= 1)
    if analysis.ordinary_weighed:
        for remark in _left_out(values, _PERFECT_AND_WEIGHTLESS, analysis.reliability, analysis.ordinary_weighed):
            yield replace(remark, where=remark.where & passes_with_each)
    if isinstance(member, ArchAnalysis) and not analysis.built:
        least = Text("9.87", "9,87") if member.path.fixed else Text("3.88", "3,88")
        yield Remark(CANNOT_BUCKLE.format(least=least), ~member.path.buckles, warning=False)
    yields = np.isin(analysis.limit_state, [LimitState.YIELD, LimitState.BOW])
    yield Remark(YIELD_ASSUMED, yields & (peak > 0), warning=False)
    yield Remark(FOAM, peak > FOAM_POROSITY)
    if values.option("theory") == "energy":
        yield Remark(ENERGY)
        yield Remark(ENERGY_MISLEADS, (member.exact_buckling < required) & (required <= member.buckling))
    yield Remark(_RISES, np.diff(analysis.law(peak[:, None] * SHARES)).max(axis=1) > 0)


def _left_out(values: Values, sentence: Text, stated: Reliability, truer: Reliability) -> Iterator[Remark]:
    """What the designs would carry with something that the study leaves out.

    There is one sentence for the designs that would still pass, and one for the others.
    """
    percent, passes = np.broadcast_arrays(np.floor(100 * truer.capacity / stated.capacity), truer.utilization <= 1)
    for verdict in _VERDICTS:
        where = (passes == verdict) & np.isfinite(percent)
        if where.any():
            ends = dict.fromkeys(f"{end:.0f}" for end in (percent[where].min(), percent[where].max()))
            yield Remark(sentence.format(share=f"{'–'.join(ends)} %", verdict=_verdict(values, verdict)), where)


def summary(values: Values, analysis: PorousAnalysis, load: Dimension, setting: Setting) -> Text:
    reliability = analysis.reliability
    sentence = (MEETS if reliability.utilization.item() <= 1 else MISSES).format(
        capacity=_capacity(values, analysis, load, setting.system),
        required=load.text(reliability.required_capacity.item(), setting.system),
        mode=list(MODES.values())[analysis.limit_state.item()],
    )
    sentence = _qualified(values, sentence, analysis, load, setting.system)
    if (setting.governing or "").startswith(RANGE) and not setting.passed:
        sentence = OUT_OF_RANGE.format(sentence=sentence)
    lead = NOTHING_PASSES if setting.searched and not setting.passed else Text("{sentence}")
    return (BY_ESTIMATE if values.option("theory") == "energy" else lead).format(sentence=sentence)


def description(values: Values, analysis: PorousAnalysis, load: Dimension, system: System) -> Text:
    mode = list(MODES.values())[analysis.limit_state.item()]
    sentence = _NOMINAL.format(capacity=_capacity(values, analysis, load, system), mode=mode)
    sentence = _qualified(values, sentence, analysis, load, system)
    return BY_ESTIMATE.format(sentence=sentence) if values.option("theory") == "energy" else sentence


def _capacity(values: Values, analysis: PorousAnalysis, load: Dimension, system: System) -> Text:
    capacity = load.text(analysis.reliability.capacity.item(), system)
    return _BESIDES_WEIGHT.format(capacity=capacity) if values.flag(SELF_WEIGHT) else capacity


def _qualified(values: Values, sentence: Text, analysis: PorousAnalysis, load: Dimension, system: System) -> Text:
    """The sentence on the capacity, followed by what the member would carry with what the study leaves out."""
    if analysis.built and analysis.built.weight_shares.min() < 1:
        share = SHARE.text(np.floor(100 * analysis.built.weight_shares.min()) / 100)
        return _COLLAPSES.format(mode=list(MODES.values())[analysis.limit_state.item()], share=share)
    weighed = _AS_WEIGHTLESS_TOO if analysis.ordinary else _AS_WEIGHTLESS
    for template, truer in ((_AS_PERFECT, analysis.ordinary), (weighed, analysis.ordinary_weighed or analysis.weighed)):
        if truer:
            capacity, verdict = load.text(truer.capacity.item(), system), truer.utilization.item() <= 1
            sentence = template.format(sentence=sentence, capacity=capacity, verdict=_verdict(values, verdict))
    return sentence


def _verdict(values: Values, passes: bool) -> Text:
    """The imperfect or heavy member is not sampled, so under scatter only its failure is certain."""
    return _MAY_FAIL if passes and values.scattered else _VERDICTS[passes]
