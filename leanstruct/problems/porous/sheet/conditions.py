"""The bracing and the supports on which the verdict on a frame or an arch rests, as warnings."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Remark, Text, Values
from leanstruct.core.dimensions import SPAN
from leanstruct.problems.porous.analysis import PorousAnalysis
from leanstruct.problems.porous.arch import ArchAnalysis

_BRACED = Text(
    "The member counts as braced out of its plane, because no lateral_length is given. That needs bracing {spacing}. "
    "To design for the real bracing, give lateral_length.",
    "Элемент считается раскреплённым из плоскости, так как lateral_length не задана. Для этого нужно раскрепление "
    "{spacing}. Чтобы учесть фактические связи, задайте lateral_length.",
)
_SPACING = Text("at an effective length of {length} or less", "с расчётной длиной не более {length}")
_GIVEN_BRACING = Text(
    "The verdict rests on bracing out of the plane that gives the effective length {path}. The bracing is not checked.",
    "Вывод верен при раскреплении из плоскости, обеспечивающем расчётную длину {path}. Сами связи не проверяются.",
)
_GIRDER_BRACING = Text(
    "The verdict rests on bracing of the girder at the spacing frame.girder_bracing. The bracing is not checked.",
    "Вывод верен при раскреплении ригеля с шагом frame.girder_bracing. Сами связи не проверяются.",
)
_HELD = Text(
    "The verdict rests on a support that holds the frame against sway (frame.sway = false). It is not checked.",
    "Вывод верен, если рама закреплена от горизонтального смещения (frame.sway = false). Само закрепление не "
    "проверяется.",
)
_ABUTMENTS = Text(
    "The verdict rests on supports that take the thrust without moving apart. They are not checked.",
    "Вывод верен, если опоры воспринимают распор и не расходятся. Сами опоры не проверяются.",
)


def conditions(values: Values, analysis: PorousAnalysis) -> Iterator[Remark]:
    """What must hold the real member for it to be the one that was analysed."""
    member = analysis.member
    if analysis.bracing is not None:
        stands = np.broadcast_to(analysis.reliability.capacity > 0, analysis.bracing.shape)
        length = np.floor(analysis.bracing.min(where=stands, initial=1e6) * 100) / 100
        spacing = (
            _SPACING.format(length=SPAN.text(length, values.system)) if length else Text("all along", "по всей длине")
        )
        yield Remark(_BRACED.format(spacing=spacing), stands)
    if isinstance(member, ArchAnalysis):
        table, unbraced = "arch", member.parts[0][1]
        yield Remark(_ABUTMENTS)
    else:
        # With no bracing, a column is a cantilever out of the plane, or on a pinned base a mechanism.
        table, unbraced = "frame", member.length * (2 if values.option("frame.base") == "fixed" else np.inf)
        yield Remark(_HELD, not values.flag("frame.sway"))
        yield Remark(_GIRDER_BRACING, values.get_or("frame.girder_bracing", np.inf) < values["frame.span"])
    path = f"{table}.lateral_length"
    yield Remark(_GIVEN_BRACING.format(path=path), values.get_or(path, np.inf) < unbraced)
