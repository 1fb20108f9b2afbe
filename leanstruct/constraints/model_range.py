"""Checks that a design lies within the range in which its model is true. A search would otherwise leave it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import ACTIVE, RANGE, Array, Check, Remark, Text, Values
from leanstruct.core.dimensions import NUMBER, Dimension
from leanstruct.core.inputs import Number, Table

_OUTSIDE = Text(
    "Outside the range of the model ({label}). {advice}", "Вне области применимости модели ({label}). {advice}"
)
_AT_EDGE = Text(
    "The range of the model, not the strength, holds the design back ({label}). {advice}",
    "Вариант ограничен областью применимости модели, а не прочностью ({label}). {advice}",
)
_RELAX = Text("{advice} If you can justify it, relax {path}.", "{advice} При наличии обоснования измените {path}.")
_RELAXED = Text(
    "The study relaxes {path} from {default} to {value}. Beyond the default the model is not known to hold.",
    "В задании ограничение {path} ослаблено с {default} до {value}. За исходным пределом модель не проверена.",
)


def range_check(name: str, label: Text, source: Text, utilization: Array, advice: Text) -> Check:
    """A design that is typed to lie on the limit gets exactly 1, whatever the rounding."""
    return Check(
        RANGE + name, label, source, np.where(np.abs(utilization - 1) < 1e-13, 1.0, utilization), advice=advice
    )


def range_remarks(checks: Iterable[Check]) -> Iterator[Remark]:
    for check in checks:
        if check.advice:
            yield Remark(_worded(_OUTSIDE, check), check.utilization > 1)
            yield Remark(at_edge(check), (check.utilization >= ACTIVE) & (check.utilization < 1))


def at_edge(check: Check) -> Text:
    return _worded(_AT_EDGE, check)


def _worded(sentence: Text, check: Check) -> Text:
    return sentence.format(label=check.label.lowered(), advice=check.advice)


@dataclass(frozen=True)
class Proportion:
    """A limit of proportion, which a study may relax in `[proportions]`. The key begins with `max_` or `min_`."""

    key: str
    label: Text
    symbol: str
    default: float
    advice: Text
    dimension: Dimension = NUMBER

    @property
    def path(self) -> str:
        return f"proportions.{self.key}"

    @property
    def upper(self) -> bool:
        return self.key.startswith("max_")

    def check(self, values: Values, amount: Array, over: Array | float = 1.0) -> Check:
        """Return the range check of the proportion `amount`/`over`."""
        limit = values[self.path]
        bound = self.dimension.text(limit[0])
        if self.dimension.us != self.dimension.si:
            bound = Text(f"{bound} ({self.dimension.show(limit[0], 'us', digits=2)})", bound.ru)
        source = Text("{symbol} {sign} {bound}").format(
            symbol=self.symbol, sign="≤" if self.upper else "≥", bound=bound
        )
        advice = _RELAX.format(advice=self.advice, path=self.path)
        utilization = amount / (over * limit) if self.upper else limit * over / amount
        return replace(range_check(self.key[4:], self.label, source, utilization, advice), applies=utilization != 0)


def proportions_input(proportions: Iterable[Proportion]) -> Table:
    side = {True: Text("{label}, at most", "{label}, не более"), False: Text("{label}, at least", "{label}, не менее")}
    inputs = [
        Number(
            p.key,
            side[p.upper].format(label=p.label),
            p.dimension,
            symbol=p.symbol,
            default=p.default,
            above=0,
            fixed=True,
        )
        for p in proportions
    ]
    label = Text("Limits of proportion", "Ограничения соотношений размеров")
    return Table(
        "proportions",
        label,
        inputs,
        help=Text(
            "The range in which the model holds. A relaxed limit gets a warning.",
            "Область применимости модели. Если ослабить ограничение, выдаётся предупреждение.",
        ),
    )


def relaxed(values: Values, proportions: Iterable[Proportion]) -> Iterator[Remark]:
    for p in proportions:
        value = values[p.path][0]
        if value != p.default and (value > p.default) == p.upper:
            default, given = (p.dimension.text(number, values.system) for number in (p.default, value))
            yield Remark(_RELAXED.format(path=p.path, default=default, value=given))
