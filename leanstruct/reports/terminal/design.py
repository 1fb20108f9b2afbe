"""One design: its variables, results, checks and risks."""

from collections.abc import Iterator

from rich.table import Table
from rich.text import Text as Styled

from leanstruct.core import Text
from leanstruct.core.dimensions import SHARE
from leanstruct.core.risk import Risk
from leanstruct.core.text import counted
from leanstruct.reliability.design_points import ABOVE_GREATEST_INDEX, is_resolved
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.terminal.parts import bar, plain_table
from leanstruct.results.design import NOT_APPLICABLE, utilization_figure
from leanstruct.results.result import RunData

UTILIZATION = Text("Utilisation", "Коэф. исп.")
_DESIGN, _NEAREST = Text("Design", "Вариант"), Text("Nearest design", "Ближайший вариант")
_AT_BOUND = {"min": Text("at its min", "на нижней границе"), "max": Text("at its max", "на верхней границе")}
_GOVERNS = Text("governs", "определяющая")
_FAILS, _FAILS_BY = Text("FAILS", "НЕ ПРОХОДИТ"), Text("FAILS by {excess}", "ПРЕВЫШЕНИЕ на {excess}")
_RANGE = Text("Range of the model: {count}", "Применимость модели: ещё {count}")
_EACH_CHECK = Text("Each check{where} alone", "Каждая проверка{where} отдельно")
_RANDOM_INPUTS = (
    Text("Random input", "Случайная величина"),
    Text("Mean", "Среднее"),
    Text("Deviation", "Станд. откл."),
    Text("At failure", "При отказе"),
    Text("Share", "Вклад"),
    Text("of the risk{where}", "в риск{where}"),
)


def design_tables(result: RunData, formatter: Formatter) -> Iterator[Table]:
    tables = [_variables(result, formatter)]
    if result.best.failure is None:
        tables += [_responses(result, formatter), _checks(result, formatter)]
    tables += [table for risk in result.best.risks for table in _risk(result, risk, formatter)]
    return (table for table in tables if table.rows)


def _variables(result: RunData, formatter: Formatter) -> Table:
    design, legend, explanation = result.best, result.legend, result.explanation
    table = plain_table(
        _DESIGN if result.feasible else _NEAREST, "", "", "", language=formatter.language, wrapped_last=1
    )
    idle = legend.idle(design)
    for path, value in design.variables.items():
        if path not in idle:
            digits = explanation.digits(path, design.passed)
            shown = legend.show(path, explanation.shown(path, value), formatter.system, formatter.language, digits)
            bound = formatter.say(_AT_BOUND.get(explanation.at_bounds.get(path, ""), ""))
            label = formatter.say(legend.quantity(path).label)
            table.add_row(Styled(label), Styled(shown, "bold"), Styled(path, "dim"), bound)
    return table


def _responses(result: RunData, formatter: Formatter) -> Table:
    design, legend = result.best, result.legend
    table, idle = plain_table(formatter.say(Text("Results", "Результаты")), ""), legend.idle(design)
    for name, value in design.responses.items():
        if name in legend.headlines and name not in design.variables and name not in idle:
            shown = legend.show(name, value, formatter.system, formatter.language)
            table.add_row(Styled(formatter.say(legend.quantity(name).label)), Styled(shown))
    for name, option in design.states.items():
        if name not in idle:
            state = legend.states[name]
            table.add_row(Styled(formatter.say(state.label)), Styled(formatter.say(state.options[option])))
    return table


def _checks(result: RunData, formatter: Formatter) -> Table:
    design, say = result.best, formatter.say
    table = plain_table(say(Text("Checks", "Проверки")), say(UTILIZATION), "", "", numeric=[1])
    for name, verdict in design.shown_checks.items():
        label = Styled(say(result.legend.check(name).label))
        if not verdict.applies:
            table.add_row(label, "", Styled(say(NOT_APPLICABLE), "dim"), "")
            continue
        said = [_GOVERNS] * (name == design.governing and not _named_in_summary(result, name))
        if not verdict.passed:
            excess = verdict.utilization - 1
            said.insert(0, _FAILS_BY.format(excess=SHARE.text(excess, digits=3)) if excess < 10 else _FAILS)
        figure = formatter.decimal(utilization_figure(verdict))
        table.add_row(
            label, figure, bar(verdict.utilization, "green" if verdict.passed else "red"), ", ".join(map(say, said))
        )
    within = len(design.checks) - len(design.shown_checks)
    if within and design.passed:
        label_text = _RANGE.format(count=counted(within, ("more", "more"), ("условие", "условия", "условий")))
        held = Text("hold", "выполняются") if within > 1 else Text("holds", "выполняется")
        table.add_row(Styled(say(label_text), "dim"), "", Styled(say(held), "dim"), "")
    return table


def _named_in_summary(result: RunData, check: str) -> bool:
    """As by "Sized by strength at x = 3 m", after which the table need not say that it governs."""
    return f" by {result.legend.check(check).label.lowered()} " in f"{result.best.summary} "


def _risk(result: RunData, risk: Risk, formatter: Formatter) -> Iterator[Table]:
    where = Text(" in service", " при эксплуатации") if risk.system == "service" else ""
    table = plain_table(formatter.say(_EACH_CHECK.format(where=where)), "β", numeric=[1])
    for name, index in risk.indices.items():
        figure = formatter.decimal(f"{index:.2f}" if is_resolved(index) else ABOVE_GREATEST_INDEX)
        table.add_row(Styled(formatter.say(result.legend.check(name).label)), figure)
    yield table
    headers = (header.format(where=where) for header in _RANDOM_INPUTS)
    table = plain_table(*headers, language=formatter.language, numeric=range(1, 5))
    for own in risk.inputs:
        random = result.legend.random_input(own.name)
        figures = (
            "—" if value is None else random.dimension.show(value, formatter.system, formatter.language)
            for value in (own.mean, own.std, own.at_failure)
        )
        label = Styled(formatter.say(random.label))
        table.add_row(label, *map(Styled, figures), f"{100 * own.share:.0f} %", bar(own.share, "blue"))
    yield table
