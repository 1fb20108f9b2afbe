"""The global stage of a search, by one of Optuna's samplers."""

import json
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any, TextIO

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution, IntDistribution
from optuna.storages import JournalStorage
from optuna.storages.journal import BaseJournalBackend

from leanstruct.core import Indices
from leanstruct.core.variables import Scalar, Variable
from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.engines.pymoo_engine import FAILED_OBJECTIVE
from leanstruct.study.reading.goals import Objective

STUDY_NAME = "leanstruct"


class _Journal(BaseJournalBackend):
    """Writes Optuna's journal format for one process.

    Optuna's own backend locks and syncs the file for every entry, which takes most of a search's time and leaves a
    lock behind after a kill. It is history.csv that a search is resumed from.
    """

    def __init__(self, file: TextIO) -> None:
        self._file = file
        self._logs: list[dict[str, Any]] = []

    def read_logs(self, log_number_from: int) -> list[dict[str, Any]]:
        return self._logs[log_number_from:]

    def append_logs(self, logs: list[dict[str, Any]]) -> None:
        lines = [json.dumps(log, separators=(",", ":")) for log in logs]
        self._logs += map(json.loads, lines)
        self._file.write("".join(f"{line}\n" for line in lines))
        self._file.flush()


def run_optuna(
    archive: Archive,
    objectives: Sequence[Objective],
    name: str,
    seed: int,
    stalled: Callable[[Indices], bool],
    journal: Path | None,
) -> None:
    """Trials are asked for in batches, so the model gets arrays and the seed alone decides the result.

    The journal is begun anew: a search that is repeated, as under scatter, numbers its study and trials from 0 again.
    """
    batch = max(2, min(10 if name == "tpe" else 40, archive.remaining // 8))
    distributions = {variable.path: _distribution(variable) for variable in archive.space.variables}
    with _quietly(), journal.open("w", encoding="utf-8") if journal else nullcontext() as file:
        storage = JournalStorage(_Journal(file)) if file else None
        directions = [objective.sense for objective in objectives]
        sampler = _sampler(name, seed, batch)
        study = optuna.create_study(storage=storage, study_name=STUDY_NAME, sampler=sampler, directions=directions)
        study.set_metric_names([objective.name for objective in objectives])
        while archive.remaining > 0:
            trials = [study.ask(distributions) for _ in range(min(batch, archive.remaining))]
            designs = [[_code(v, trial.params[v.path]) for v in archive.space.variables] for trial in trials]
            numbers = archive.evaluate(np.array(designs))
            for trial, number in zip(trials, numbers.tolist(), strict=True):
                _constrain(trial, archive, number)
                values = np.minimum(archive.objectives[number], FAILED_OBJECTIVE) * [
                    objective.sign for objective in objectives
                ]
                study.tell(trial, values.tolist())
            if stalled(numbers):
                return
    raise BudgetSpent


@contextmanager
def _quietly() -> Iterator[None]:
    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
            yield
    finally:
        optuna.logging.set_verbosity(verbosity)


def _sampler(name: str, seed: int, batch: int) -> optuna.samplers.BaseSampler:
    if name == "tpe":
        return optuna.samplers.TPESampler(seed=seed, n_startup_trials=2 * batch, constant_liar=True)
    return optuna.samplers.NSGAIISampler(seed=seed, population_size=batch)


def _constrain(trial: optuna.Trial, archive: Archive, number: int) -> None:
    """Always sets one constraint at least, because Optuna takes a trial without any for feasible."""
    trial.set_constraint("governing", float(archive.worst[number] - 1))
    for name, utilization in zip(archive.check_names, archive.utilizations[number].tolist(), strict=True):
        trial.set_constraint(f"utilization.{name}", utilization - 1)


def _distribution(variable: Variable) -> BaseDistribution:
    """In the variable's own values, so that Optuna's plots of the journal read in SI units."""
    if variable.kind == "choice":
        return CategoricalDistribution(variable.choices)
    if variable.kind == "continuous":
        return FloatDistribution(variable.low, variable.high)
    last = float(variable.value(variable.levels - 1))
    if variable.kind == "whole":
        return IntDistribution(int(variable.low), int(last), step=int(variable.step))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it trims the range to whole steps, as is wanted, and says so
        return FloatDistribution(variable.low, last + variable.step / 2, step=variable.step)


def _code(variable: Variable, value: Scalar) -> float:
    return float(variable.codes([value])[0])
