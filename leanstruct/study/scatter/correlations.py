"""Reading the correlations of `[scatter]`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from leanstruct.core import StudyError, Text, Values, suggest, write
from leanstruct.core.inputs import Number
from leanstruct.core.scatter import Correlation, RandomInput, ScatterRules
from leanstruct.study.reading.reader import Reader
from leanstruct.study.scatter.drawing import nataf_correlation, normal_factor
from leanstruct.study.scatter.entries import CORRELATIONS
from leanstruct.study.scatter.variables import refusal

_COEFFICIENT = Number("coefficient", Text("Correlation", "Коэффициент корреляции"), above=-1, below=1, fixed=True)
_EXAMPLE = write('[{ between = ["a", "b"], coefficient = 0.5 }]')


def read_correlations(
    typed: Any, inputs: Sequence[RandomInput], rules: ScatterRules, corners: Sequence[Values], reader: Reader
) -> tuple[Correlation, ...]:
    known = {random.name: random for random in inputs if not random.process}
    found: dict[frozenset[str], Correlation] = {}
    try:
        if not (isinstance(typed, list) and all(isinstance(pair, dict) for pair in typed)):
            raise refusal(
                CORRELATIONS, Text("this must be a list of tables", "здесь должен быть список таблиц"), _EXAMPLE
            )
        for number, pair in enumerate(typed):
            key = f"{CORRELATIONS}.{number}"
            first, second = _pair(f"{key}.between", pair.get("between"), known)
            names = frozenset((first.name, second.name))
            if names in found:
                raise refusal(
                    key, Text("this pair is given twice", "эта пара задана дважды"), Text("Keep one", "Оставьте одну")
                )
            reader.table({k: part for k, part in pair.items() if k != "between"}, [_COEFFICIENT], f"scatter.{key}")
            slot = reader.slots.get(f"scatter.{key}.coefficient")
            if slot:
                wanted = float(str(slot.content))
                normal = (nataf_correlation(rules, first, second, _middle(values), wanted) for values in corners)
                solved = next((rho for rho in normal if rho is not None), None)
                if solved is None:
                    cause = Text(
                        "no two variables with these distributions have a correlation of {wanted:g}",
                        "у величин с такими распределениями не бывает корреляции {wanted:g}",
                    ).format(wanted=wanted)
                    raise refusal(
                        key,
                        cause,
                        Text(
                            "Lower it, or let one variable drive both inputs",
                            "Уменьшите её или свяжите оба параметра с одной случайной величиной",
                        ),
                    )
                found[names] = Correlation((first.name, second.name), wanted, solved)
        if normal_factor(list(known), found.values()) is None:
            raise refusal(
                CORRELATIONS,
                Text("these correlations cannot all hold at once", "эти корреляции несовместимы"),
                Text("Lower some, or add those implied", "Уменьшите некоторые или добавьте те, что из них следуют"),
            )
    except StudyError as error:
        reader.faults += error.faults
    return tuple(found.values())


def _pair(key: str, names: Any, known: dict[str, RandomInput]) -> list[RandomInput]:
    if not (isinstance(names, list) and len(names) == 2 and names[0] != names[1]):
        raise refusal(key, Text("this must name two different variables", "здесь нужны две разные величины"), _EXAMPLE)
    unknown = [str(name) for name in names if str(name) not in known]
    if unknown:
        raise refusal(
            key,
            Text('"{unknown}" does not scatter', 'у "{unknown}" нет разброса').format(unknown=unknown[0][:60]),
            suggest(unknown[0], known),
        )
    return [known[str(name)] for name in names]


def _middle(corners: Values) -> Values:
    numbers = {p: entry.mean(keepdims=True) for p, entry in corners.entries.items() if isinstance(entry, np.ndarray)}
    return corners.replacing(numbers)
