"""Confirming the designs of a user's own model with the few calls that its budget leaves.

A model that repeats its answer for a few designs is trusted for the rest, which are reported as the search found them.
One that does not is noisy, and the search will have picked its luckiest answers. So its designs must keep a reserve.
"""

from dataclasses import replace

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.core import Array, Message, StudyError, Text
from leanstruct.core.dimensions import SHARE
from leanstruct.jobs.budget.calls import Calls, differences
from leanstruct.jobs.confirm import INCONSISTENT, SPOT_CHECKS, Candidates, Selection, confirm
from leanstruct.optimizer.local.scaling import banded
from leanstruct.optimizer.ranking import best_designs, evenly
from leanstruct.results.design import EvaluatedDesign, evaluate_design, evaluate_designs
from leanstruct.results.history import History

RESERVES = 4
"""A noisy check must pass by so many times the difference between two answers."""
MIXING = 1e-4
"""An answer that changes by more than this share with the other designs of a call is no rounding error."""
_NOISY = Text(
    "The model gave different answers for the same design, by about {noise}.",
    "Для одного и того же варианта модель дала разные результаты, примерно на {noise}.",
)
_RESERVE = Text(
    "So only designs with a reserve of {reserve} in those checks are reported.",
    "Поэтому показаны только варианты с запасом {reserve} по таким проверкам.",
)
_NO_RESERVE = Text(
    "No design was found with enough reserve for that, so one that passes here may fail another time.",
    "Варианта с достаточным для этого запасом не найдено: тот, что проходит сейчас, в другой раз может не пройти.",
)


class OwnModelConfirmation:
    def __init__(self, calls: Calls, history: History, search: Candidates) -> None:
        self.calls, self.study, self.history, self.search = calls, calls.study, history, search
        self.warnings: list[str] = []
        self._rows = {code.tobytes(): row for row, code in enumerate(history.codes)}
        self._fresh: dict[bytes, EvaluatedDesign] = {}
        self._unreliable = False
        """Whether the search's answers differ from those that the model gives a design alone."""
        self._vectorized = self.study.problem.chunk > 1

    def designs(self) -> list[EvaluatedDesign]:
        """Return the designs to report. Raises `StudyError` if the model mixes the designs of a population."""
        search, calls = self.search, self.calls
        chosen = search.codes[best_designs(search.objectives, search.worst, shortlist=search.shortlist)]
        # A model of arrays is always tried alone. After Ctrl-C, nobody wants to wait for a slow one.
        affordable = max(calls.left, 1) if self._vectorized else calls.left * (search.outcome != "interrupted")
        for code in chosen[evenly(np.arange(len(chosen)), min(SPOT_CHECKS, affordable))] if affordable else ():
            self._try_alone(code)
        if self._unreliable and len(chosen) > 1:
            raise StudyError(INCONSISTENT, self.study.source)
        if any(calls.differences):
            search = self._with_reserve(search)
        return confirm(self.study, [search], self._together, None)[0]

    def _stored(self, codes: Array) -> Assessment:
        return self.history.assessment.take(np.array([self._rows[code.tobytes()] for code in codes]))

    def _alone(self, code: Array) -> Assessment:
        self.calls.spend(1)
        self._fresh[code.tobytes()] = fresh = evaluate_design(self.study, code)
        return Assessment.of(1, [fresh.group])

    def _try_alone(self, code: Array) -> None:
        stored = self._stored(code[None])
        if stored.failed[0]:
            return
        fresh = self._alone(code)
        if not self._vectorized:
            self.calls.note(stored, fresh)
        elif fresh.failed[0] or max(differences(stored, fresh).values(), default=0) > MIXING:
            # Noise changes the answer once more, where a sum over the population would not.
            again = self._alone(code)
            if any(differences(fresh, again).values()):
                self.calls.note(stored, fresh)
                self.calls.note(fresh, again)
            else:
                self._unreliable = True

    def _with_reserve(self, search: Candidates) -> Candidates:
        noise = max(float(np.sqrt(np.mean(np.square(self.calls.differences)))), self.study.search.noise or 0)
        reserve, checks = RESERVES * noise, self._stored(search.codes).utilizations
        tight = np.zeros(len(search.worst), dtype=bool)
        for name, equality in zip(checks, banded(tuple(checks)), strict=True):
            if name in self.calls.noisy and not equality:
                tight |= (checks[name] > 1 - reserve) & (search.worst <= 1)
        said = [_NOISY.format(noise=SHARE.text(noise, digits=2))]
        if ((search.worst <= 1) & ~tight).any():
            said += [_RESERVE.format(reserve=SHARE.text(reserve, digits=2))] * bool(tight.any())
            search = replace(search, worst=np.where(tight, np.inf, search.worst))
        elif tight.any():
            said.append(_NO_RESERVE)
        self.warnings.append(Message.of(Text(" ").join(said)))
        return search

    def _together(self, selection: Selection) -> list[list[EvaluatedDesign]]:
        codes, calls = selection[0][1], self.calls
        if len(codes) == 1 and codes[0].tobytes() not in self._fresh:  # it has taken the place of another
            if calls.left and self.search.outcome != "interrupted":
                self._alone(codes[0])
            elif self._unreliable:
                raise StudyError(INCONSISTENT, self.study.source)
        if self._vectorized and 1 < len(codes) <= calls.left and not any(calls.differences):
            calls.spend(len(codes))
            return [evaluate_designs(self.study, codes)]
        return [[self._fresh.get(code.tobytes()) or self._recalled(code) for code in codes]]

    def _recalled(self, code: Array) -> EvaluatedDesign:
        stored, box = self._stored(code[None]), self.study.problem.black_box
        assert box is not None
        problem = box.answering(stored.responses | stored.utilizations, stored.reasons[0])
        return evaluate_designs(replace(self.study, problem=problem), code[None])[0]
