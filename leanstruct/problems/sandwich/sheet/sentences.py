"""What `sandwich-rod` says about a design."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Evaluation, Remark, State, Text, Values
from leanstruct.core.dimensions import LENGTH, MASS, NUMBER
from leanstruct.core.problem import Setting
from leanstruct.mechanics.sandwich.cycles import HORIZON
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.problems.sandwich.analysis import RodAnalysis
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import material_of, thicknesses
from leanstruct.problems.sandwich.responses import OF_LAYER

_YIELDING = {
    "none": Text("no layer yields", "все слои работают упруго"),
    "faces": Text("the faces yield", "пластичность в несущих слоях"),
    "core": Text("the core yields", "пластичность в заполнителе"),
    "both": Text("the faces and the core yield", "пластичность в несущих слоях и заполнителе"),
}
_NO_STRAIN_LIMIT = Text(
    "The strain of {layer} is past yield and is not checked: give {path}.",
    "Деформация {layer} выше предела текучести и не проверяется: задайте {path}.",
)
_NO_DAMAGE = Text(
    "The life of {layer} is not checked: give {path}.", "Долговечность {layer} не проверяется: задайте {path}."
)
_NO_SHEAR = Text(
    "Shear in the core is not checked: give {path}.", "Прочность заполнителя на сдвиг не проверяется: задайте {path}."
)
_LARGE_DEFLECTION = Text(
    "The deflection exceeds 1/20 of the length, where the small-strain theory loses accuracy.",
    "Прогиб больше 1/20 длины: теория малых деформаций теряет точность.",
)
_NEGLECTED = Text(
    "Shear of the faces and squeezing of the core, which the theory leaves out, add more than 5 % to the deflection.",
    "Сдвиг несущих слоёв и обжатие заполнителя, которых нет в теории, увеличивают прогиб более чем на 5 %.",
)
_MEMBRANE = Text(
    "The deflection exceeds half the depth, so the clamps would stretch the rod. The small-strain theory leaves "
    "that out.",
    "Прогиб больше половины высоты: в защемлённом стержне возникнет цепное усилие, которое теория не учитывает.",
)
_FITTED = Text(
    "C = 6.72 of {path} is not a published constant: it is fitted to the paper's table 2.",
    "C = 6,72 в {path} не опубликован: он подобран по таблице 2 статьи.",
)
_ENDLESS = Text(
    "The life is counted no further than 10⁹ half-cycles.", "Долговечность считается не далее 10⁹ полуциклов."
)
_NOTHING_PASSES = Text(
    "No rod that the search tried passes; this is the nearest. ",
    "Ни один из рассмотренных стержней не проходит; это ближайший. ",
)


def yielding(analysis: RodAnalysis) -> State:
    plastic = analysis.history.peaks.plasticity > 0
    index = plastic[:, FACES].any(axis=1) + 2 * plastic[:, CORE]
    return State("yielding", Text("Yielding", "Пластичность"), _YIELDING, index.astype(np.intp))


def remarks(values: Values, analysis: RodAnalysis) -> Iterator[Remark]:
    yield from _unchecked(values, analysis)
    rod, peaks = analysis.programme.rod, analysis.history.peaks
    yield Remark(_LARGE_DEFLECTION, peaks.deflection > rod.length / 20)
    yield Remark(_NEGLECTED, analysis.neglected > 0.05)
    if rod.supports == "clamped":
        yield Remark(_MEMBRANE, peaks.deflection > rod.section.thickness.sum(axis=1) / 2)
    if analysis.programme.damage is not None:
        yield Remark(_ENDLESS, analysis.history.life >= HORIZON, warning=False)
    materials = (material_of(values, layer) for layer in LAYERS)
    for material in {table.path(): table for table in materials}.values():
        if "damage_hardening" in material and not material.given("damage_hardening.c"):
            yield Remark(_FITTED.format(path=material.path()))


def _unchecked(values: Values, analysis: RodAnalysis) -> Iterator[Remark]:
    """A search will spend freely whatever has no limit, so the user must hear of it."""
    present, plastic = thicknesses(values) > 0, analysis.history.peaks.plasticity > 0
    repeated = values["load.half_cycles"] > 1 if analysis.programme.damage is None else np.ones(1, dtype=bool)
    for index, (layer, name) in enumerate(OF_LAYER.items()):
        material = material_of(values, layer)
        if "strain_limit" not in material:
            yield Remark(_NO_STRAIN_LIMIT.format(layer=name, path=material.path("strain_limit")), plastic[:, index])
        if "damage" not in material:
            yield Remark(_NO_DAMAGE.format(layer=name, path=material.path("damage")), present[:, index] & repeated)
    core = material_of(values, "core")
    if "shear_strength" not in core:
        yield Remark(_NO_SHEAR.format(path=core.path("shear_strength")), present[:, CORE])


def summary(values: Values, evaluation: Evaluation[RodAnalysis], setting: Setting) -> Text:
    found = {name: float(number[0]) for name, number in evaluation.responses.items()}
    sizes = [LENGTH.text(LENGTH.rounded_up(t, setting.system), setting.system) for t in thicknesses(values)[0].tolist()]
    (state,) = evaluation.states
    life = Text("")
    if "life" in found:
        count = NUMBER.text(np.floor(found["life"]))
        life = Text(" Its life is {count} half-cycles.", " Долговечность, полуциклов: {count}.").format(count=count)
    lead = _NOTHING_PASSES if setting.searched and not setting.passed else Text("")
    return Text(
        "{lead}Layers of {top}, {core} and {bottom} weigh {mass}. The rod deflects by {deflection}, and {state}.{life}",
        "{lead}Слои толщиной {top}, {core} и {bottom}, масса {mass}. Прогиб {deflection}; {state}.{life}",
    ).format(
        **dict(zip(LAYERS, sizes, strict=True)),
        mass=MASS.text(found["mass"], setting.system),
        deflection=LENGTH.text(found["deflection"], setting.system),
        state=list(state.options.values())[int(state.index[0])],
        life=life,
        lead=lead,
    )
