"""The cover and the clear spacing that bars need for their bond."""

from collections.abc import Sequence

import numpy as np

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Check, Text, Values
from leanstruct.mechanics.outline import BarRow, Outline, cover_share, width_share

COVER = Proportion(
    "min_cover",
    Text("Cover over the bar's diameter, or over 10 mm (0.4 in)", "Защитный слой в долях диаметра или 10 мм"),
    "c_s/d",
    1,
    Text(
        "Bond needs cover. Move the bars inwards, or take thinner ones.",
        "Для сцепления нужен защитный слой. Увеличьте его или уменьшите диаметр.",
    ),
)
SPACING = Proportion(
    "min_spacing",
    Text(
        "Clear spacing over the bar's diameter, or over 25 mm (1 in)",
        "Зазор между стержнями в долях диаметра или 25 мм",
    ),
    "s/d",
    1,
    Text(
        "The bars do not fit with their spacing and side cover. Take fewer, or widen the section.",
        "Стержни не размещаются с нужными зазорами и защитным слоем. Уменьшите их число или увеличьте ширину.",
    ),
)


def detailing_checks(values: Values, rows: Sequence[BarRow], outline: Outline, bundles: bool = False) -> list[Check]:
    """With `bundles`, rows may lie directly on each other."""
    cover, spacing = values[COVER.path], values[SPACING.path]
    return [
        COVER.check(values, np.maximum(cover_share(rows, outline), 1e-9)),
        SPACING.check(values, spacing, width_share(rows, outline, cover, spacing, bundles)),
    ]
