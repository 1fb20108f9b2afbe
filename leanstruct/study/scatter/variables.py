"""Reading the random variables of `[scatter]`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from leanstruct.core import Array, Fault, StudyError, Text, Values, Words, suggest
from leanstruct.core.dimensions import COUNT, NUMBER, SHARE, Dimension
from leanstruct.core.inputs import Input, Number, Option
from leanstruct.core.scatter import MODEL_FACTOR, RandomInput
from leanstruct.reliability.distributions import DISTRIBUTIONS, ONE_SIDED
from leanstruct.study.notation.names import match
from leanstruct.study.reading.reader import Reader
from leanstruct.study.scatter.drawing import moments_of
from leanstruct.study.scatter.entries import CORRELATIONS, without_indices
from leanstruct.study.scatter.models import MODEL_NAMES, MODELS
from leanstruct.study.study import Study

MAX_RANDOM_INPUTS = 50
MODEL_FACTOR_LABEL = Text("Uncertainty of the model", "Погрешность модели")
_EXAMPLE = Text(
    'Write it like { distribution = "normal", cov = 0.05 }', 'Запишите так: { distribution = "normal", cov = 0.05 }'
)
DISTRIBUTION_NAMES = {
    "normal": Text("normal", "нормальное"),
    "lognormal": Text("lognormal", "логнормальное"),
    "gumbel": Text("Gumbel", "Гумбеля"),
    "weibull": Text("Weibull", "Вейбулла"),
    "uniform": Text("uniform", "равномерное"),
}


def entry_inputs(dimension: Dimension) -> list[Input]:
    cov, std = (
        Text("Coefficient of variation", "Коэффициент вариации"),
        Text("Standard deviation", "Стандартное отклонение"),
    )
    law = Text("Distribution", "Распределение")
    return [
        Option("model", Text("Model", "Модель"), list(MODELS), names=MODEL_NAMES, optional=True, fixed=True),
        Option("distribution", law, list(DISTRIBUTIONS), names=DISTRIBUTION_NAMES, optional=True, fixed=True),
        Number("cov", cov, SHARE, least=0, most=10, usual=(1e-4, 1), optional=True, fixed=True),
        Number("std", std, dimension, least=0, optional=True, fixed=True),
        Number("bias", Text("Bias", "Смещение"), above=0, usual=(0.2, 5), default=1, fixed=True),
    ]


def refusal(key: str, cause: Words, remedy: Words = "") -> StudyError:
    return StudyError(Fault(f"scatter.{key}", cause, remedy))


@dataclass(frozen=True)
class VariableReader:
    study: Study
    corners: Sequence[Values]
    reader: Reader

    def inputs(self, table: dict[str, Any]) -> list[RandomInput]:
        """Those that the study lists, and then those that its problem assumes."""
        listed = []
        for name, typed in table.items():
            try:
                listed += [] if name == CORRELATIONS else [self._input(name, typed)]
            except StudyError as error:
                self.reader.faults += error.faults
        paths = [path for random in listed for path in random.paths]
        for path in dict.fromkeys(path for path in paths if paths.count(path) > 1):
            self.reader.faults += refusal(
                path,
                Text("this input scatters twice", "разброс этого параметра задан дважды"),
                Text("Keep one entry", "Оставьте одну запись"),
            ).faults
        others = (replace(r, paths=tuple(p for p in r.paths if p not in paths)) for r in self._assumed(paths).values())
        inputs = listed + [random for random in others if random.paths]
        if len(inputs) > MAX_RANDOM_INPUTS:
            cause = Text(
                "there are {count} random variables; the limit is {most}",
                "случайных величин {count}, а допускается не больше {most}",
            ).format(count=len(inputs), most=MAX_RANDOM_INPUTS)
            self.reader.faults.append(
                Fault(
                    "scatter",
                    cause,
                    Text(
                        "Fix those with the least share of the risk",
                        "Сделайте постоянными те, у которых доля в риске наименьшая",
                    ),
                )
            )
        return inputs

    def _assumed(self, listed: Sequence[str] = ()) -> dict[str, RandomInput]:
        rules = self.study.problem.scatter_rules
        return {
            r.name: r for values in self.corners for r in rules.assumed(replace(values, scattered=frozenset(listed)))
        }

    def _input(self, name: str, typed: Any) -> RandomInput:
        if not isinstance(typed, dict):
            raise refusal(
                name,
                Text("this must be a table, or the name of a model", "здесь должна быть таблица или название модели"),
                _EXAMPLE,
            )
        own = self._assumed().get(name)
        words = typed.get("inputs", list(own.paths) if own else [name])
        if not (isinstance(words, list) and words and all(isinstance(word, str) for word in words)):
            raise refusal(
                f"{name}.inputs",
                Text("this must be a list of paths in quotes", "здесь должен быть список путей в кавычках"),
            )
        driven = {path: found for word in words for path, found in self._driven(name, word)}
        first = next(iter(driven.values()))
        given = self._settings(name, {key: part for key, part in typed.items() if key != "inputs"}, first.dimension)
        model, units = MODELS.get(given.get("model", "")), {found.dimension.base for found in driven.values()}
        if ("cov" in given and "std" in given) or not (model or "cov" in given or "std" in given):
            raise refusal(name, Text("it needs either cov or std", "нужно задать либо cov, либо std"), _EXAMPLE)
        distribution = given.get("distribution", model and model.distribution)
        if not distribution:
            raise refusal(
                f"{name}.distribution",
                Text("this input is missing", "этот параметр не задан"),
                suggest("", DISTRIBUTIONS),
            )
        if "std" in given and len(units) > 1:
            raise refusal(
                f"{name}.std",
                Text("its inputs have different units", "у его параметров разные единицы"),
                Text("Give cov", "Задайте cov"),
            )
        if model and model.unit and units != {model.unit}:
            raise refusal(
                f"{name}.model",
                Text("{name} is for an input in {unit}", "модель {name} — для параметра в {unit}").format(
                    name=model.name, unit=model.unit
                ),
                Text("Choose another", "Выберите другую"),
            )
        label = Text(name) if "inputs" in typed else own.label if own else first.label
        spread = given["bias"], given.get("cov"), given.get("std")
        random = RandomInput(name, tuple(driven), label, first.dimension, distribution, model or first.model, *spread)
        self._refuse_zero_mean(random)
        self._refuse_derived(random)
        return random

    def _settings(self, name: str, typed: dict[str, Any], dimension: Dimension) -> dict[str, Any]:
        own = Reader(self.reader.decimal, warnings=self.reader.warnings)
        own.table(typed, entry_inputs(dimension), f"scatter.{name}")
        if own.faults:
            raise StudyError(own.faults)
        self.reader.slots |= own.slots
        return {path.rpartition(".")[2]: slot.content for path, slot in own.slots.items()}

    def _driven(self, name: str, word: str) -> Iterator[tuple[str, RandomInput]]:
        """The inputs that a path stands for. One that the study leaves out takes its mean from the problem's model."""
        slots = self.study.slots
        implied = {p: r for r in self._assumed().values() for p in r.paths if p not in slots and not r.process}
        implied |= {} if MODEL_FACTOR in slots else {MODEL_FACTOR: RandomInput("", (), MODEL_FACTOR_LABEL, NUMBER)}
        known = [path for path in (*slots, *implied) if path not in ("reliability.norm", "reliability.index")]
        spelt = match(word, [*known, *map(without_indices, known)])
        paths = [path for path in known if spelt in (path, without_indices(path))]
        if not paths:
            numeric = [path for path in known if path in implied or isinstance(slots[path].spec, Number)]
            raise refusal(
                name,
                Text('the study gives no input "{word}"', 'в задании нет параметра "{word}"').format(word=word[:60]),
                suggest(word, numeric),
            )
        for path in [p for p in paths if p in implied or not isinstance(slots[p].content, tuple)] or paths:
            if path in implied:
                yield path, implied[path]
            elif not isinstance(spec := slots[path].spec, Number):
                raise refusal(
                    name,
                    Text(
                        "{path} is not a number, so it cannot scatter",
                        "{path} — не число, поэтому разброса у него быть не может",
                    ).format(path=path),
                    Text("Remove this entry", "Удалите эту запись"),
                )
            elif spec.dimension == COUNT or spec.fixed:
                kind = Text("count", "количество") if spec.dimension == COUNT else Text("setting", "настройка")
                raise refusal(
                    name,
                    Text(
                        "{path} is a {kind}, so it cannot scatter",
                        "{path} — {kind}, поэтому разброса у него быть не может",
                    ).format(path=path, kind=kind),
                    Text("Remove this entry", "Удалите эту запись"),
                )
            else:
                yield path, RandomInput("", (), spec.label, spec.dimension)

    def _means(self, random: RandomInput, values: Values) -> dict[str, Array]:
        rules = self.study.problem.scatter_rules
        return {path: found[0] for path in random.paths if (found := moments_of(rules, random, values, path))}

    def _refuse_zero_mean(self, random: RandomInput) -> None:
        means = np.concatenate([mean for values in self.corners for mean in self._means(random, values).values()])
        through_zero = random.std is not None and means.min() <= 0 <= means.max()
        if random.distribution in ONE_SIDED and (through_zero or not means.any()):
            cause = Text(
                "a {distribution} variable cannot have a mean of zero",
                "у величины с распределением {distribution} среднее не может быть нулевым",
            ).format(distribution=random.distribution)
            raise refusal(
                random.name,
                cause,
                Text(
                    "Keep the value away from zero, or take a normal one",
                    "Исключите нулевое значение или возьмите нормальное распределение",
                ),
            )
        if random.std is None and not means.any():
            raise refusal(
                random.name,
                Text(
                    "its mean is zero, so a share of that is no scatter",
                    "среднее равно нулю, поэтому коэффициент вариации не даёт разброса",
                ),
                Text("Give std", "Задайте std"),
            )

    def _refuse_derived(self, random: RandomInput) -> None:
        values = self.corners[0]
        means = {path: mean for own in self._assumed().values() for path, mean in self._means(own, values).items()}
        drawn = replace(values.replacing(means), scattered=frozenset(random.paths), drawn=True)
        completed = self.study.problem.scatter_rules.completed(drawn, values)
        if any(path in drawn and completed.entries.get(path) is not drawn[path] for path in random.paths):
            cause = Text(
                "a reliability run derives this input from others, so it cannot scatter by itself",
                "в расчёте надёжности этот параметр выводится из других, поэтому своего разброса у него нет",
            )
            raise refusal(
                random.name,
                cause,
                Text(
                    "Let the strength or the load behind it scatter",
                    "Задайте разброс прочности или нагрузки, от которых он зависит",
                ),
            )
