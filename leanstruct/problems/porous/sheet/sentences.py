"""What reports say about the frame and the arch."""

from collections.abc import Iterator

import numpy as np

from leanstruct.constraints.reliability import Reliability
from leanstruct.core import RANGE, Remark, Text, Values
from leanstruct.core.dimensions import SPAN, Dimension, System
from leanstruct.core.problem import Setting
from leanstruct.problems.porous.analysis import LimitState, PorousAnalysis
from leanstruct.problems.porous.arch import ArchAnalysis
from leanstruct.problems.porous.reading import SHARES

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
_OUT_OF_RANGE = Text(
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
    "of the stated capacity, and {verdict}. To design for that, add the two lines [imperfection] and ratio = 500.",
    "Элемент принят идеальным, каких не бывает. При обычном несовершенстве L/500 он несёт {share} указанной нагрузки и "
    "{verdict}. Чтобы учесть это, добавьте две строки: [imperfection] и ratio = 500.",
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
_BRACED = Text(
    "The member counts as braced out of its plane, because no lateral_length is given. That needs bracing {spacing}.",
    "Элемент считается раскреплённым из плоскости, так как lateral_length не задана. Для этого нужно раскрепление "
    "{spacing}.",
)
_CLOSE_BRACING = Text(
    "The section is so narrow that it needs bracing at less than a fifth of its length. Give the real lateral_length.",
    "Сечение настолько узко, что шаг раскрепления должен быть меньше пятой части длины. Задайте фактическую "
    "lateral_length.",
)
_SPACING = Text("at an effective length of {length} or less", "с расчётной длиной не более {length}")
_FOAM = Text(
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
    if analysis.ordinary:
        yield from _taken_as_perfect(values, analysis.reliability, analysis.ordinary)
    if isinstance(member, ArchAnalysis) and not analysis.built:
        least = Text("9.87", "9,87") if member.path.fixed else Text("3.88", "3,88")
        yield Remark(CANNOT_BUCKLE.format(least=least), ~member.path.buckles, warning=False)
    if analysis.bracing is not None:
        length = np.floor(analysis.bracing.min() * 100) / 100
        spacing = _SPACING.format(length=SPAN.text(length)) if length else Text("all along", "по всей длине")
        yield Remark(_BRACED.format(spacing=spacing), warning=False)
        yield Remark(_CLOSE_BRACING, analysis.bracing < member.length / 5)
    yields = np.isin(analysis.limit_state, [LimitState.YIELD, LimitState.BOW])
    yield Remark(YIELD_ASSUMED, yields & (peak > 0), warning=False)
    yield Remark(_FOAM, peak > FOAM_POROSITY)
    if values.option("theory") == "energy":
        yield Remark(ENERGY)
        yield Remark(ENERGY_MISLEADS, (member.exact_buckling < required) & (required <= member.buckling))
    yield Remark(_RISES, np.diff(analysis.law(peak[:, None] * SHARES)).max(axis=1) > 0)


def _taken_as_perfect(values: Values, stated: Reliability, ordinary: Reliability) -> Iterator[Remark]:
    """One sentence for the designs that would still pass, and one for the others."""
    percent, passes = np.broadcast_arrays(
        np.floor(100 * ordinary.capacity / stated.capacity), ordinary.utilization <= 1
    )
    for verdict in _VERDICTS:
        if (where := (passes == verdict) & np.isfinite(percent)).any():
            ends = dict.fromkeys(f"{end:.0f}" for end in (percent[where].min(), percent[where].max()))
            yield Remark(_PERFECT.format(share=f"{'–'.join(ends)} %", verdict=_verdict(values, verdict)), where)


def summary(values: Values, analysis: PorousAnalysis, load: Dimension, setting: Setting) -> Text:
    reliability = analysis.reliability
    sentence = (MEETS if reliability.utilization.item() <= 1 else MISSES).format(
        capacity=load.text(reliability.capacity.item(), setting.system),
        required=load.text(reliability.required_capacity.item(), setting.system),
        mode=list(MODES.values())[analysis.limit_state.item()],
    )
    sentence = _if_perfect(values, sentence, analysis.ordinary, load, setting.system)
    if (setting.governing or "").startswith(RANGE) and not setting.passed:
        sentence = _OUT_OF_RANGE.format(sentence=sentence)
    lead = NOTHING_PASSES if setting.searched and not setting.passed else Text("{sentence}")
    return (BY_ESTIMATE if values.option("theory") == "energy" else lead).format(sentence=sentence)


def description(values: Values, analysis: PorousAnalysis, load: Dimension, system: System) -> Text:
    capacity, mode = analysis.reliability.capacity.item(), list(MODES.values())[analysis.limit_state.item()]
    sentence = _NOMINAL.format(capacity=load.text(capacity, system), mode=mode)
    sentence = _if_perfect(values, sentence, analysis.ordinary, load, system)
    return BY_ESTIMATE.format(sentence=sentence) if values.option("theory") == "energy" else sentence


def _if_perfect(values: Values, sentence: Text, ordinary: Reliability | None, load: Dimension, system: System) -> Text:
    if not ordinary:
        return sentence
    verdict = _verdict(values, ordinary.utilization.item() <= 1)
    return _AS_PERFECT.format(sentence=sentence, capacity=load.text(ordinary.capacity.item(), system), verdict=verdict)


def _verdict(values: Values, passes: bool) -> Text:
    """The imperfect member is not sampled, so under scatter only its failure is certain."""
    return _MAY_FAIL if passes and values.scattered else _VERDICTS[passes]
