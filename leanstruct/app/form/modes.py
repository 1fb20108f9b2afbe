"""Switching an input between a value, a range and a list of choices, starting from what it holds."""

from contextlib import suppress
from typing import Any

from leanstruct.app.form.fields import Field, options_of
from leanstruct.app.form.numbers import Notation, quantity_in
from leanstruct.core.dimensions import COUNT
from leanstruct.core.inputs import Number
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.reading.ranges import broken_bound, read_value

FORMS = ("value", "range", "choices")
FIRST_SCATTER = {"distribution": "normal", "cov": "5 %"}


def converted(own: Field, form: str, notation: Notation) -> Any:
    """A value becomes the range from half of it to one and a half times it, within its bounds; a range, its middle."""
    spec = own.spec
    if not isinstance(spec, Number):
        options = list(options_of(own))
        return {"choices": options} if form == "choices" else next(iter(options), None)
    ends = own.values[:2] if own.form == "range" else own.values
    unit, known = notation.unit_in(own.values, spec.dimension), sorted(_numbers(ends, spec, notation))
    known = known or ([] if ends or spec.default is None else [spec.default])

    def written(value: float, digits: int = 12) -> Any:
        return quantity_in(int(value) if spec.dimension == COUNT else value, unit, digits)

    if form == "choices":
        return {"choices": list(ends) or list(map(written, known))}
    if not known:
        return {} if form == "range" else None
    if form == "value":
        return written((known[0] + known[-1]) / 2, 4) if own.form == "range" else written(known[0])
    if known[0] < known[-1]:
        return {"min": written(known[0]), "max": written(known[-1])}
    value, whole = known[0], spec.dimension == COUNT
    low, high = (
        (max(value // 2, min(value, 1)), value + max(value // 2, 1)) if whole else sorted((value / 2, value * 1.5))
    )
    if value == 0 and not whole:
        return {"min": written(0)}
    return {end: written(value) if broken_bound(v, spec) else written(v, 4) for end, v in (("min", low), ("max", high))}


def _numbers(typed: list[Any], spec: Number, notation: Notation) -> list[float]:
    found = []
    for one in typed:
        with suppress(QuantityError):
            found.append(float(read_value(one, spec, notation.decimal)))
    return found
