"""`load.record`: the mean, the deviation and the crossing rate of the load, from a measured history."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from leanstruct.core import Array, Fault, Message, StudyError, Text, prefixed
from leanstruct.core.dimensions import RATE, TIME, Dimension
from leanstruct.core.problem import Document
from leanstruct.core.text import decimals
from leanstruct.mechanics.load_record import LoadStatistics, drifts, load_statistics
from leanstruct.study.notation.quantities import QuantityError, parse_quantity, write_quantity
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
            Fault(
                "",
                Text(
                    "a record needs at least {least} samples of a load that varies",
                    "в записи нужно не меньше {least} отсчётов переменной нагрузки",
                ).format(least=LEAST_SAMPLES),
            ),
            table.source,
        )
    times = read_times(table, clock) if clock else _even_times(len(loads), options, file)
    found = load_statistics(times, loads)
    if not found.crossings or found.mean <= 0:
        cause = (
            Text("the load never rises through its mean", "нагрузка ни разу не пересекает среднее снизу вверх")
            if found.mean > 0
            else Text("the mean load is not above zero", "средняя нагрузка не больше нуля")
        )
        remedy = Text(
            "Give a longer record of a steady load, positive when it presses on the structure",
            "Возьмите более длинную запись стационарной нагрузки; давление на конструкцию считается положительным",
        )
        raise StudyError(Fault("", cause, remedy), table.source)
    document["load"] |= {
        "mean": write_quantity(found.mean, dimension),
        "std": write_quantity(found.std, dimension),
        "crossing_rate": write_quantity(found.crossing_rate, RATE),
    }
    estimate = Text(
        "estimated from {samples:,} samples over {duration:,.6g} s in {name}: mean {mean}, deviation "
        "{deviation}, crossing rate {rate}.",
        "оценено по файлу {name} (отсчётов: {samples}, длительность {duration:.0f} с): среднее {mean}, "
        "стандартное отклонение {deviation}, частота выбросов {rate}.",
    ).format(
        samples=found.samples,
        duration=found.duration,
        name=file.path.name,
        mean=dimension.text(found.mean),
        deviation=dimension.text(found.std),
        rate=RATE.text(found.crossing_rate, digits=3),
    )
    return [Message.of(prefixed(KEY, words)) for words in (estimate, *_warnings(found, loads))] + table.remarks(
        [column, clock]
    )


def _load_column(table: DataTable, clock: Column | None, stated: bool, *names: str) -> Column:
    """A sensor's own name will do where there is only one."""
    others = [column for column in table.columns if column is not clock]
    if len(others) == 1 and not stated:
        return others[0]
    column = table.find(*names)
    if column:
        return column
    headers = ", ".join(f'"{column.header}"' for column in others[:30])
    remedy = Text(
        'Write record = {{ file = "...", column = "..." }} with one of {headers}',
        'Напишите record = {{ file = "...", column = "..." }}, указав один из столбцов {headers}',
    ).format(headers=headers)
    raise StudyError(
        Fault(
            KEY,
            Text("the column of the load was not found in {source}", "в {source} не найден столбец нагрузки").format(
                source=table.source
            ),
            remedy,
        )
    )


def _even_times(count: int, options: Document, file: TableFile) -> Array:
    if "interval" not in options:
        remedy = Text(
            'Head it "time [s]", or write record = { file = "...", interval = "0.5 s" }',
            'Озаглавьте его "время [с]" или напишите record = { file = "...", interval = "0,5 с" }',
        )
        raise StudyError(
            Fault(
                KEY,
                Text("{name} has no column of time", "в {name} нет столбца времени").format(name=file.path.name),
                remedy,
            )
        )
    try:
        interval = parse_quantity(options["interval"], TIME, file.decimal)
        if interval <= 0:
            raise QuantityError(Text("it must be above zero", "значение должно быть больше нуля"))
    except QuantityError as error:
        raise StudyError(
            Fault(f"{KEY}.interval", error.cause, Text('Write it like "0.5 s"', 'Запишите так: "0,5 с"'))
        ) from None
    return np.linspace(0, (count - 1) * interval, count, dtype=np.float64)


def _warnings(found: LoadStatistics, loads: Array) -> Iterator[Text]:
    if found.crossings < ENOUGH_CROSSINGS:
        yield (
            Text(
                "the record is short: it has {crossings} upward crossings of the mean, and the estimates are "
                "rough below {enough}.",
                "запись коротка: выбросов за среднее — {crossings}, а при числе меньше {enough} оценки грубы.",
            ).format(crossings=found.crossings, enough=ENOUGH_CROSSINGS)
        )
    measures = (Text("mean", "среднее"), Text("deviation", "стандартное отклонение"))
    changing = Text(" and ", " и ").join([m for m, drift in zip(measures, drifts(loads), strict=True) if drift])
    if changing:
        yield Text(
            "the load is not stationary: it drifts in {changing}. The reliability may be overstated.",
            "нагрузка нестационарна: дрейфует {changing}. Надёжность может быть завышена.",
        ).format(changing=changing)
    if found.plainly_not_normal:
        yield (
            Text(
                "the load is not normal: its skewness is {skewness} and its excess kurtosis {kurtosis}. "
                "The reliability may be overstated.",
                "распределение нагрузки не нормальное: асимметрия {skewness}, эксцесс {kurtosis}. Надёжность "
                "может быть завышена.",
            ).format(skewness=decimals(found.skewness, 2), kurtosis=decimals(found.excess_kurtosis, 2))
        )
    if found.has_outlier:
        yield Text(
            "one sample is {peak} deviations above the mean, which a normal load would not reach.",
            "один отсчёт выше среднего на {peak} стандартного отклонения, чего при нормальном распределении не бывает.",
        ).format(peak=decimals(found.peak, 1))
    if found.samples < ENOUGH_SAMPLES_PER_CYCLE * found.crossings:
        yield Text(
            "there are fewer than {enough} samples to a cycle, so crossings may have been missed.",
            "на цикл приходится меньше {enough} отсчётов, поэтому часть выбросов могла быть пропущена.",
        ).format(enough=ENOUGH_SAMPLES_PER_CYCLE)
    if found.gaps:
        yield Text(
            "the time in the record's gaps ({gaps}) is not counted.", "время в перерывах записи ({gaps}) не учтено."
        ).format(gaps=found.gaps)
