"""`load.record`: the mean, the deviation and the crossing rate of the load, from a measured history."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from leanstruct.core import Array, Fault, StudyError
from leanstruct.core.dimensions import RATE, TIME, Dimension
from leanstruct.core.problem import Document
from leanstruct.mechanics.load_record import LoadStatistics, drifts, load_statistics
from leanstruct.study.quantities import QuantityError, parse_quantity, write_quantity
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column, DataTable
from leanstruct.study.tables.times import read_times

KEY = "load.record"
LOAD_NAMES = ("load", "force", "нагрузка", "усилие", "сила", "q", "F", "G", "P", "N")
TIME_NAMES = ("time", "t", "timestamp", "date", "datetime", "время", "дата")
LEAST_SAMPLES = 12
ENOUGH_CROSSINGS = 100
"""These give the deviation and the rate to about a tenth."""
ENOUGH_SAMPLES_PER_CYCLE = 6


def expand_record(document: Document, folder: Path, dimension: Dimension) -> list[str]:
    typed = document["load"].pop("record")
    file = TableFile.named(typed, KEY, folder, document, more=("column", "time", "interval"))
    options = typed if isinstance(typed, dict) else {}
    load_names = [str(options["column"])] if "column" in options else LOAD_NAMES
    time_names = [str(options["time"])] if "time" in options else TIME_NAMES
    table = read_table(file, [*load_names, *time_names])
    clock = None if "interval" in options else table.find(*time_names)
    column = _load_column(table, clock, "column" in options, *load_names)
    loads = table.quantities(column, dimension)
    if len(loads) < LEAST_SAMPLES or np.ptp(loads) <= 1e-12 * np.abs(loads).max():
        raise StudyError(
            Fault("", f"a record needs at least {LEAST_SAMPLES} samples of a load that varies"), table.source
        )
    times = read_times(table, clock) if clock else _even_times(len(loads), options, file)
    found = load_statistics(times, loads)
    if not found.crossings or found.mean <= 0:
        cause = "the load never rises through its mean" if found.mean > 0 else "the mean load is not above zero"
        mend = "Give a longer record of a steady load, positive when it presses on the structure"
        raise StudyError(Fault("", cause, mend), table.source)
    document["load"] |= {
        "mean": write_quantity(found.mean, dimension),
        "std": write_quantity(found.std, dimension),
        "crossing_rate": write_quantity(found.crossing_rate, RATE),
    }
    estimate = (
        f"estimated from {found.samples:,} samples over {found.duration:,.6g} s in {file.path.name}: "
        f"mean {dimension.show(found.mean)}, deviation {dimension.show(found.std)}, "
        f"crossing rate {RATE.show(found.crossing_rate, digits=3)}."
    )
    return [f"{KEY}: {words}" for words in (estimate, *_warnings(found, loads))] + table.remarks([column, clock])


def _load_column(table: DataTable, clock: Column | None, stated: bool, *names: str) -> Column:
    """A sensor's own name will do where there is only one."""
    others = [column for column in table.columns if column is not clock]
    if len(others) == 1 and not stated:
        return others[0]
    if column := table.find(*names):
        return column
    headers = ", ".join(f'"{column.header}"' for column in others[:30])
    mend = f'Write record = {{ file = "...", column = "..." }} with one of {headers}'
    raise StudyError(Fault(KEY, f"the column of the load was not found in {table.source}", mend))


def _even_times(count: int, options: Document, file: TableFile) -> Array:
    if "interval" not in options:
        mend = 'Head it "time [s]", or write record = { file = "...", interval = "0.5 s" }'
        raise StudyError(Fault(KEY, f"{file.path.name} has no column of time", mend))
    try:
        if (interval := parse_quantity(options["interval"], TIME, file.decimal)) <= 0:
            raise QuantityError("it must be above zero")
    except QuantityError as error:
        raise StudyError(Fault(f"{KEY}.interval", error.cause, 'Write it like "0.5 s"')) from None
    return np.linspace(0, (count - 1) * interval, count, dtype=np.float64)


def _warnings(found: LoadStatistics, loads: Array) -> Iterator[str]:
    if found.crossings < ENOUGH_CROSSINGS:
        yield (
            f"the record is short: it has {found.crossings} upward crossings of the mean, "
            f"and the estimates are rough below {ENOUGH_CROSSINGS}."
        )
    if changing := " and ".join(w for w, drift in zip(("mean", "deviation"), drifts(loads), strict=True) if drift):
        yield f"the load is not stationary: it drifts in {changing}. The reliability may be overstated."
    if found.plainly_not_normal:
        yield (
            f"the load is not normal: its skewness is {found.skewness:.2f} and its excess kurtosis "
            f"{found.excess_kurtosis:.2f}. The reliability may be overstated."
        )
    if found.has_outlier:
        yield f"one sample is {found.peak:.1f} deviations above the mean, which a normal load would not reach."
    if found.samples < ENOUGH_SAMPLES_PER_CYCLE * found.crossings:
        yield f"there are fewer than {ENOUGH_SAMPLES_PER_CYCLE} samples to a cycle, so crossings may have been missed."
    if found.gaps:
        yield f"the time in the record's gaps ({found.gaps}) is not counted."
