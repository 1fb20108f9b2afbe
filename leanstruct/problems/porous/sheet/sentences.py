"""What reports say about the frame and the arch."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Remark, Text, Values
from leanstruct.core.dimensions import Dimension
from leanstruct.core.problem import Setting
from leanstruct.problems.porous.analysis import LimitState, PorousAnalysis
from leanstruct.problems.porous.arch import ArchAnalysis
from leanstruct.problems.porous.frame import FrameAnalysis
from leanstruct.problems.porous.reading import SHARES

MODES = {
    "sway": Text("sway buckling", "потеря устойчивости со смещением ригеля"),
    "symmetric": Text("symmetric buckling", "симметричная потеря устойчивости"),
    "snap-through": Text("snap-through", "прощёлкивание"),
    "antisymmetric": Text("antisymmetric buckling", "кососимметричная потеря устойчивости"),
    "yield": Text("first yield", "начало текучести"),
    "lateral": Text("lateral buckling", "потеря устойчивости из плоскости"),
}

MEETS = Text(
    "It carries {capacity}, limited by {mode}; the norm requires {required}.",
    "Несущая способность {capacity} ({mode}); по норме требуется {required}.",
)
MISSES = Text(
    "It carries only {capacity}, limited by {mode}; the norm requires {required}.",
    "Несущая способность лишь {capacity} ({mode}); по норме требуется {required}.",
)
NOTHING_PASSES = Text(
    "No design passes; this is the nearest. {sentence}", "Ни один вариант не проходит; это ближайший. {sentence}"
)
BY_ESTIMATE = Text(
    "By the energy estimate, not for design. {sentence}", "По энергетической оценке, не для проектирования. {sentence}"
)

BRACED = Text(
    "The member counts as braced out of its plane, because no lateral_length is given.",
    "Элемент считается раскреплённым из плоскости, так как lateral_length не задана.",
)
YIELD_ASSUMED = Text(
    "The yield strain is assumed to be yield_strength / E(0) at every porosity; no measured law is known.",
    "Деформация текучести принята равной σ_y / E(0) при любой пористости; опытных данных нет.",
)
STOCKY = Text(
    "Where slenderness is below 100, imperfections and early yielding lower the real buckling load most.",
    "При гибкости меньше 100 несовершенства и ранняя текучесть сильнее всего снижают критическую нагрузку.",
)
ENERGY = Text(
    "The energy estimate overstates the buckling load. It is for comparison with the papers, not for design.",
    "Энергетическая оценка завышает критическую нагрузку. Она служит для сравнения со статьями, не для проектирования.",
)
ENERGY_MISLEADS = Text("By the exact theory this design fails.", "По точной теории этот вариант не проходит.")
SHORTENING = Text(
    "The columns' change of length, which the theory leaves out, lowers this frame's capacity by more than 1 %.",
    "Изменение длины стоек, которое теория не учитывает, снижает несущую способность рамы более чем на 1 %.",
)
CANNOT_BUCKLE = Text(
    "The arch is too flat to buckle in its plane (λ = 2f/r is below {least}); it bends until it yields.",
    "Арка слишком полога для потери устойчивости в плоскости (λ = 2f/r меньше {least}) и изгибается до текучести.",
)
NOT_SHALLOW = Text(
    "The rise is above a tenth of the span, where shallow-arch theory loses accuracy.",
    "Стрела подъёма больше десятой части пролёта: теория пологих арок здесь теряет точность.",
)
HANGS = Text(
    "Before it reaches this capacity the arch turns inside out, and then hangs in tension like a cable. "
    'To rule that out, add thrust = { min = "0 kN" } or a deflection to [limits].',
    "До исчерпания несущей способности арка выворачивается и работает на растяжение, как нить. "
    'Чтобы исключить это, задайте в [limits] thrust = { min = "0 кН" } или предельный прогиб deflection.',
)

_RISES = Text(
    "The modulus law rises with porosity within this section, which real materials do not. Set material.max_porosity.",
    "По заданному закону модуль растёт с пористостью, чего у реальных материалов нет. Задайте material.max_porosity.",
)
SHALLOW_RISE = 0.1
"""The rise over the span up to which the theory is accurate."""
LEAST_SLENDERNESS = 100
"""Below it the frame paper does not trust elastic buckling."""


def remarks(values: Values, analysis: PorousAnalysis) -> Iterator[Remark]:
    member, state, required = analysis.member, analysis.limit_state, analysis.reliability.required_capacity
    if isinstance(member, FrameAnalysis):
        yield Remark(SHORTENING, member.shortening_matters)
    if isinstance(member, ArchAnalysis):
        least = Text("9.87", "9,87") if member.path.fixed else Text("3.88", "3,88")
        yield Remark(CANNOT_BUCKLE.format(least=least), ~member.path.buckles, warning=False)
        yield Remark(NOT_SHALLOW, values["arch.rise"] > SHALLOW_RISE * values["arch.span"])
        yield Remark(HANGS, member.thrust < 0)
    yield Remark(BRACED, member.lateral is None, warning=False)
    yield Remark(YIELD_ASSUMED, (state == LimitState.YIELD) & (analysis.profile.peak > 0), warning=False)
    yield Remark(STOCKY, (state < LimitState.YIELD) & (member.slenderness < LEAST_SLENDERNESS), warning=False)
    if values.option("theory") == "energy":
        yield Remark(ENERGY)
        yield Remark(ENERGY_MISLEADS, (member.exact_buckling < required) & (required <= member.buckling))
    yield Remark(_RISES, np.diff(analysis.law(analysis.profile.peak[:, None] * SHARES)).max(axis=1) > 0)


def summary(values: Values, analysis: PorousAnalysis, load: Dimension, setting: Setting) -> Text:
    reliability = analysis.reliability
    sentence = (MEETS if reliability.utilization.item() <= 1 else MISSES).format(
        capacity=load.text(reliability.capacity.item(), setting.system),
        required=load.text(reliability.required_capacity.item(), setting.system),
        mode=list(MODES.values())[analysis.limit_state.item()],
    )
    lead = NOTHING_PASSES if setting.searched and not setting.passed else Text("{sentence}")
    return (BY_ESTIMATE if values.option("theory") == "energy" else lead).format(sentence=sentence)
