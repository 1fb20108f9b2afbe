"""Plotting one run or several, and saving a figure for print."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from leanstruct.core import Fault, Language, Response, StudyError, Text
from leanstruct.core.dimensions import LENGTH, System
from leanstruct.core.variables import Scalar
from leanstruct.jobs.results import Comparison, Result, Sensitivity, Sweep
from leanstruct.jobs.studies.stored import reopened
from leanstruct.reports.figures.choice import figure_of
from leanstruct.reports.figures.request import Kind, Request, numbers_of
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.study.notation.quantities import QuantityError, parse_quantity
from leanstruct.study.reading.document import shown_in

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

Run = Result | str | PathLike[str]
SIZES = (0.04, 1.0)
"""The least and the greatest side of a figure, in metres."""
RESOLUTIONS = (50, 2400)
MOST_PIXELS = 200_000_000


def plot(
    runs: Run | Sweep | Sensitivity | Comparison | Iterable[Run] | Mapping[str, Run],
    x: str | None = None,
    y: str | None = None,
    z: str | None = None,
    *,
    colour: str | None = None,
    rejected: bool = False,
    kind: Kind | None = None,
    design: int | Sequence[int] | None = None,
    chart: int | None = None,
    lang: Language = "en",
    units: System | None = None,
) -> "Figure":
    """A Plotly figure of one run, of a sweep, or of several runs together. The options are those of `Result.plot`.

    A run is a `Result` or its folder. The keys of a dictionary name the runs in the legend. A map takes `colour`,
    and a sensitivity analysis takes as `y` the results to show, with commas between them.
    """
    from plotly.graph_objects import Figure

    request = Request(kind, x, y, z, colour, rejected, numbers_of(design), chart)
    runs = reopened(runs) if isinstance(runs, str | PathLike) else runs
    if isinstance(runs, Sensitivity):
        _takes_only(request, y=y)
        return runs.plot(*(y.split(",") if y else ()), lang=lang)
    if isinstance(runs, Comparison):
        _takes_only(request, kind="convergence" if kind else None)
        return runs.plot(lang=lang, units=units)
    if isinstance(runs, Sweep):
        if request == Request(colour=colour if runs.second else None):
            return runs.plot(colour=colour, lang=lang, units=units)
        formatter = Formatter(lang, shown_in(runs.results[0].document, lang, units))
        runs = dict(zip(_sweep_names(runs, formatter), runs.results, strict=True))
    results = _named(runs)
    formatter = Formatter(lang, shown_in(next(iter(results.values())).document, lang, units))
    return Figure(figure_of(results, request, formatter))


def save_figure(
    figure: "Figure",
    file: str | PathLike[str],
    *,
    width: str | None = None,
    height: str | None = None,
    dpi: int = 600,
    title: bool = False,
) -> Path:
    """Write a figure from `plot` as SVG, PNG or PDF, by the file's extension, with its legend or colour bar.

    Sizes have their units: "90 mm", "3.5 in". The title is left to the caption, unless `title` is true.
    It replaces an earlier figure of leanstruct's, but no other file.
    """
    from leanstruct.reports.printing.page import FORMATS, MAKER, WIDTH, printed

    path, sizes = Path(file), (_size("width", width), _size("height", height))
    form = path.suffix.lower().removeprefix(".")
    if form not in FORMATS:
        remedy = Text("End its name in .svg, .png or .pdf", "Имя должно оканчиваться на .svg, .png или .pdf")
        raise StudyError(Fault("", Text("this is not the name of a figure", "это не имя рисунка"), remedy), str(path))
    area = (sizes[0] or WIDTH) * (sizes[1] or WIDTH) / LENGTH.us.size**2
    if not RESOLUTIONS[0] <= dpi <= RESOLUTIONS[1] or area * dpi**2 > MOST_PIXELS:
        cause = Text(
            "it must be from {least} to {most}, and give at most {pixels} megapixels",
            "нужно значение от {least} до {most}, дающее не больше {pixels} мегапикселей",
        )
        raise StudyError(
            Fault("dpi", cause.format(least=RESOLUTIONS[0], most=RESOLUTIONS[1], pixels=MOST_PIXELS // 10**6))
        )
    parts = {"data": [trace.to_plotly_json() for trace in figure.data], "layout": figure.layout.to_plotly_json()}
    try:
        if path.exists() and MAKER.encode() not in path.read_bytes():
            cause = Text("this file is not a figure of leanstruct's", "этот файл не является рисунком leanstruct")
            remedy = Text("Move it, or choose another name", "Переместите его или выберите другое имя")
            raise StudyError(Fault("", cause, remedy), str(path))
        content = printed(parts, form, *sizes, dpi, title)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        cause = Text("the figure cannot be written here: {reason}", "сюда нельзя записать рисунок: {reason}")
        raise StudyError(Fault("", cause.format(reason=error.strerror)), str(path)) from None
    return path


def _size(key: str, typed: str | None) -> float | None:
    try:
        size = None if typed is None else parse_quantity(typed, LENGTH)
    except QuantityError as error:
        raise StudyError(Fault(key, error.cause, error.remedy)) from None
    if size is not None and not SIZES[0] <= size <= SIZES[1]:
        cause = Text("it must be from {least} to {most}", "нужно значение от {least} до {most}")
        raise StudyError(Fault(key, cause.format(least=LENGTH.text(SIZES[0]), most=LENGTH.text(SIZES[1]))))
    return size


def _takes_only(request: Request, **options: Any) -> None:
    if request != Request(**options):
        raise StudyError(Fault("", Text("this plot does not take these options", "у этого графика нет таких настроек")))


def _opened(run: Run) -> Result:
    found = run if isinstance(run, Result) else reopened(run)
    if not isinstance(found, Result):
        cause = Text(
            "this is not one run, so it is plotted alone", "это не один расчёт, и его график строится отдельно"
        )
        raise StudyError(Fault("", cause), str(run))
    return found


def _named(runs: Run | Iterable[Run] | Mapping[str, Run]) -> dict[str, Result]:
    """By the user's names; else by the titles, the folders or the places, whichever first tells them apart."""
    if isinstance(runs, Mapping):
        names, results = [str(name) for name in runs], [_opened(run) for run in runs.values()]
    else:
        results = [_opened(run) for run in ([runs] if isinstance(runs, Result | str | PathLike) else runs)]
        titles = [result.title for result in results]
        folders = [result.folder.name if result.folder else result.title for result in results]
        numbered = [f"{place}: {title}" for place, title in enumerate(titles, 1)]
        names = next(names for names in (titles, folders, numbered) if len(set(names)) == len(results))
    if not results:
        raise StudyError(Fault("runs", Text("there is nothing to plot", "не задано ни одного расчёта")))
    return dict(zip(names, results, strict=True))


def _sweep_names(sweep: Sweep, formatter: Formatter) -> list[str]:
    def named(swept: Response, value: Scalar) -> str:
        shown = sweep.legend.show(swept.name, value, formatter.system, formatter.language, 8)
        return f"{formatter.say(swept.label)}: {shown}"

    return ["; ".join(named(swept, values[n]) for swept, values in sweep.inputs) for n in range(len(sweep.results))]
