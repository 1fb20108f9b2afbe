"""What reports say about the frame and the arch."""

from leanstruct.core.text import Text

MODES = {
    "sway": Text("sway buckling", "потеря устойчивости со смещением ригеля"),
    "symmetric": Text("symmetric buckling", "симметричная потеря устойчивости"),
    "snap-through": Text("snap-through", "прощёлкивание"),
    "antisymmetric": Text("antisymmetric buckling", "кососимметричная потеря устойчивости"),
    "yield": Text("first yield", "начало текучести"),
    "lateral": Text("lateral buckling", "потеря устойчивости из плоскости"),
}
SWAY, SYMMETRIC, SNAP_THROUGH, ANTISYMMETRIC, YIELD, LATERAL = range(len(MODES))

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
