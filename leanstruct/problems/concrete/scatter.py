"""A concrete section in a reliability run: true strengths and unfactored loads, so that no margin counts twice."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from leanstruct.core import Array, Remark, Text, Values
from leanstruct.core.dimensions import FORCE, MOMENT, STRESS
from leanstruct.core.scatter import MODEL_FACTOR, Model, RandomInput, RegularScatter
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.reading import ON_TOP, bonded_on_top
from leanstruct.study.scatter.models import MODELS, proportional
from leanstruct.study.scatter.variables import MODEL_FACTOR_LABEL

_UNFACTORED = Text(
    "Reliability is sampled with the true strengths and no partial factor, under {loads}. The composite keeps its "
    "factors for exposure and bond. The other results, and the code's rules that are not sampled, are with the code's "
    "factors.",
    "Надёжность найдена при фактических прочностях без коэффициентов надёжности; нагрузка — {loads}. Для композита "
    "сохранены коэффициенты условий эксплуатации и сцепления. Прочие результаты и остальные требования норм — с "
    "коэффициентами по нормам.",
)
_LOADS = {
    ("dead", "live"): Text("the dead plus the live load", "сумма постоянной и временной"),
    ("service",): Text("the service forces", "нормативные усилия"),
    (): Text("the design forces, taken as unfactored", "расчётные усилия, принятые за фактические"),
}
_EXACT_LOADS = Text(
    "No load scatters. List forces.design.{force} in [scatter], with the bias that takes its load factor out.",
    "Нагрузки приняты без разброса. Укажите forces.design.{force} в [scatter] со смещением bias, исключающим "
    "коэффициент надёжности по нагрузке.",
)
LOAD_MODELS = {
    "dead": (Text("Dead load", "Постоянная нагрузка"), "dead-load"),
    "live": (Text("Live load", "Временная нагрузка"), "live-load-us"),
    "service": (Text("Service load", "Нормативная нагрузка"), "live-load-us"),
}


@dataclass(frozen=True)
class ConcreteScatter(RegularScatter):
    """A mean strength without its scatter would be unsafe, so strengths, loads and the model always scatter."""

    code: DesignCode[Any]
    by_code = True
    components: ClassVar[tuple[str, ...]] = ("M", "N")
    """The keys of a set of forces that the sampled checks use."""

    @property
    def model(self) -> Model:
        """The scatter of the true strength about the computed one."""
        return proportional("laboratory-beams", "lognormal", *self.code.model_factor)

    def kept(self, nominal: Values) -> dict[str, Array]:
        """Return what the draws take over from their design."""
        return {ON_TOP: bonded_on_top(nominal).astype(float)}

    def assumed(self, values: Values) -> Iterator[RandomInput]:
        def of(name: str, paths: tuple[str, ...], label: Text, model: str) -> RandomInput:
            dimension = STRESS if name.endswith("strength") else FORCE if self.components[0] == "N" else MOMENT
            return RandomInput(name, paths, label, dimension, MODELS[model].distribution, MODELS[model], assumed=True)

        label = Text("Strength of the concrete", "Прочность бетона")
        yield of("concrete.strength", ("concrete.strength",), label, "jcss-concrete")
        for path in (row.path("strength") for row in values.rows("bars")):
            yield of(path, (path,), Text("Strength of the bars", "Прочность арматуры"), "jcss-bars")
        for key in _unfactored_loads(values):
            paths = (f"forces.{key}.{force}" for force in self.components)
            yield of(f"forces.{key}", tuple(filter(values.given, paths)), *LOAD_MODELS[key])
        yield RandomInput(
            MODEL_FACTOR, (MODEL_FACTOR,), MODEL_FACTOR_LABEL, distribution="lognormal", model=self.model, assumed=True
        )

    def characteristic(self, values: Values, path: str) -> Array | None:
        return self.code.characteristic(values, path)

    def completed(self, drawn: Values, nominal: Values) -> Values:
        inputs = {**self.code.unfactored(drawn), **self.kept(nominal)}
        keys = _unfactored_loads(drawn)
        for force in self.components if keys else ():
            total = sum((drawn.get_or(f"forces.{key}.{force}", 0) for key in keys), np.zeros(1))
            inputs[drawn.rows("forces.design")[0].path(force)] = total
        return drawn.replacing(inputs)

    def remarks(self, values: Values) -> Iterator[Remark]:
        keys = _unfactored_loads(values)
        yield Remark(_UNFACTORED.format(loads=_LOADS[keys]), warning=False)
        yield Remark(_EXACT_LOADS.format(force=self.components[0]), not (keys or _design_forces_scatter(values)))


def _design_forces_scatter(values: Values) -> bool:
    return any(path.startswith("forces.design") for path in values.scattered)


def _unfactored_loads(values: Values) -> tuple[str, ...]:
    """The forces that take the place of the design ones. One pair cannot stand for several combinations."""
    if _design_forces_scatter(values) or len(values.rows("forces.design")) > 1:
        return ()
    return next(keys for keys in _LOADS if all(f"forces.{key}" in values for key in keys))
