"""A whole beam in a reliability run. Its layout is chosen once, at the study's own values, and every draw keeps it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from leanstruct.core import Check, Evaluation, Remark, Text, Values
from leanstruct.core.dimensions import AREA_LOAD, FORCE, LINE_LOAD, MOMENT, UNIT_WEIGHT
from leanstruct.core.scatter import RandomInput
from leanstruct.mechanics.population import distinct, take
from leanstruct.problems.concrete.beam.analysis import analyse_member
from leanstruct.problems.concrete.beam.checks import bending_checks
from leanstruct.problems.concrete.beam.laying.layout import Layout
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.scatter import LOAD_MODELS, ConcreteScatter
from leanstruct.study.scatter.models import MODELS

_UNFACTORED = Text(
    "Reliability is sampled for the layout as given, with the true strengths and loads and no partial factor. All dead "
    "loads scatter together, and so do all live loads. Shear, anchorage and the code's other rules are not sampled: "
    "they are checked with the code's factors.",
    "Надёжность найдена для принятой раскладки при фактических прочностях и нагрузках, без коэффициентов надёжности. "
    "Разброс у всех постоянных нагрузок общий, как и у всех временных. Поперечная сила, анкеровка и остальные "
    "требования норм не разыгрываются: они проверены с коэффициентами по нормам.",
)
ZONES_AT_ONCE = 1000
"""Each draw is a beam of its own, with tables of some hundred kilobytes for each zone."""
_DIMENSIONS = {"point": FORCE, "moment": MOMENT, "area": AREA_LOAD}


@dataclass(frozen=True)
class BeamScatter(ConcreteScatter):
    member: MemberCode

    def assumed(self, values: Values) -> Iterator[RandomInput]:
        yield from super().assumed(values)
        for case in ("dead", "live"):
            rows = [row for row in values.rows("loads") if row.option("case") == case]
            own = {
                row.path(key): _DIMENSIONS.get(row.option("kind"), LINE_LOAD)
                for row in rows
                for key in ("value", "value_end")
                if key in row
            }
            own |= {"beam.unit_weight": UNIT_WEIGHT} if case == "dead" and values.flag("beam.self_weight") else {}
            paths = tuple(path for path in own if path not in values.scattered)
            if paths:
                label, model = LOAD_MODELS[case][0], MODELS[LOAD_MODELS[case][1]]
                yield RandomInput(f"loads.{case}", paths, label, own[paths[0]], model.distribution, model, assumed=True)

    def completed(self, drawn: Values, nominal: Values) -> Values:
        return drawn.replacing(self.code.unfactored(drawn))

    def evaluated(self, model: Callable[[Values], Evaluation[Any]], drawn: Values, nominal: Values) -> Evaluation[Any]:
        varying = [entry for entry in nominal.entries.values() if isinstance(entry, np.ndarray) and len(entry) > 1]
        first, design = (
            distinct(varying) if varying else (np.zeros(1, dtype=np.intp), np.zeros(drawn.size, dtype=np.intp))
        )
        laid = analyse_member(self.member, nominal.take(first)).layout.strips
        found: dict[str, Check] = {}
        for rows in np.array_split(np.arange(drawn.size), -(-drawn.size * (len(laid) + 1) // ZONES_AT_ONCE)):
            for check in (
                bending_checks(self.member, drawn.take(rows), Layout(take(laid, design[rows]), [])) if len(rows) else ()
            ):
                whole = found.setdefault(check.name, replace(check, utilization=np.zeros(drawn.size), applies=True))
                whole.utilization[rows] = check.utilization
        return Evaluation({}, list(found.values()))

    def remarks(self, values: Values) -> Iterator[Remark]:
        yield Remark(_UNFACTORED, warning=False)
