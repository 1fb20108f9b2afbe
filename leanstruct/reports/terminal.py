"""A result as the terminal shows it. Users' text is never read as markup."""

from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from leanstruct.core.dimensions import SHARE, System
from leanstruct.core.risk import Risk
from leanstruct.optimizer.ranking import evenly
from leanstruct.reliability.design_points import BEYOND_REACH, within_reach
from leanstruct.results.design import Design, utilization_figure
from leanstruct.results.result import RunData

FRONT_ROWS = 12
BAR = 20


def report(result: RunData, system: System = "si", width: int = 120) -> RenderableType:
    parts: list[RenderableType] = [Text.assemble((result.title, "bold"), (f"  {result.problem}", "dim"))]
    parts += [_verdict(result), ""]
    if result.kind == "front" and result.feasible:
        parts += [_front(result, system, width), ""]
    else:
        parts += [part for block in _design(result, system) for part in (block, "")]
    parts += map(Text, _findings(result, system))
    parts += [Text(f"Note: {note}") for note in dict.fromkeys(n for design in result.designs for n in design.notes)]
    return Group(*parts, *warning_lines(result.warnings), Text(_method(result), "dim"))


def sweep_report(title: str, header: list[str], rows: list[list[str]], warnings: Sequence[str]) -> RenderableType:
    table = plain_table(*header, numeric=range(len(header) - 2))
    for row in rows:
        table.add_row(*map(Text, row))
    return Group(Text(title, "bold"), "", table, "", *warning_lines(warnings))


def warning_lines(warnings: Sequence[str]) -> list[Text]:
    return [Text.assemble(("Warning: ", "bold yellow"), warning) for warning in warnings]


def plain_table(*headers: str, numeric: Sequence[int] = ()) -> Table:
    table = Table(box=None, pad_edge=False, header_style="bold")
    for index, header in enumerate(headers):
        side: Literal["left", "right"] = "right" if index in numeric else "left"
        table.add_column(
            Text(header), justify=side, overflow="fold", min_width=max(map(len, header.split()), default=None)
        )
    return table


def _verdict(result: RunData) -> Text:
    if result.feasible:
        words = {
            "check": "",
            "optimum": "The best design found:",
            "front": f"{len(result.designs)} designs on the front.",
        }
        badge = (" PASSES ", "bold white on green")
    else:
        words = dict.fromkeys(("optimum", "front"), "No design passes. The nearest one:") | {"check": ""}
        badge = (" FAILS ", "bold white on red")
    summary = result.best.summary if len(result.designs) == 1 else None
    return Text.assemble(badge, " ", summary or words[result.kind])


def _design(result: RunData, system: System) -> Iterator[Table]:
    design, legend, explanation = result.best, result.legend, result.explanation
    if design.variables:
        table = plain_table("Design" if result.feasible else "Nearest design", "", "", "")
        for path, value in design.variables.items():
            shown = legend.show(
                path, explanation.shown(path, value), system, digits=explanation.digits(path, design.passed)
            )
            bound = f"at its {explanation.at_bounds[path]}" if path in explanation.at_bounds else ""
            table.add_row(Text(legend.quantity(path).label.en), Text(shown, "bold"), Text(path, "dim"), bound)
        yield table
    if design.failure is None:
        yield _responses(result, system)
        yield _checks(result)
    for risk in design.risks:
        yield from _risk(result, risk, system)


def _responses(result: RunData, system: System) -> Table:
    design, legend = result.best, result.legend
    table = plain_table("Results", "")
    for name, value in design.responses.items():
        if name in legend.headlines and name not in design.variables:
            table.add_row(Text(legend.quantity(name).label.en), Text(legend.show(name, value, system)))
    for name, option in design.states.items():
        table.add_row(Text(legend.states[name].label.en), Text(legend.states[name].options[option].en))
    return table


def _checks(result: RunData) -> Table:
    design, table = result.best, plain_table("Checks", "Utilisation", "", "", numeric=[1])
    for name, verdict in design.shown_checks.items():
        bar = _bar(verdict.utilization, "green" if verdict.passed else "red")
        said = ["governs"] * (name == design.governing)
        if not verdict.passed:
            excess = verdict.utilization - 1
            said.insert(0, f"FAILS by {SHARE.show(excess, digits=3)}" if excess < 10 else "FAILS")
        table.add_row(Text(result.legend.check(name).label.en), utilization_figure(verdict), bar, ", ".join(said))
    if (within := len(design.checks) - len(design.shown_checks)) and design.passed:
        table.add_row(
            Text(f"Range of the model: {within} more", "dim"), "", Text("hold" if within > 1 else "holds", "dim"), ""
        )
    return table


def _bar(share: float, colour: str) -> Text:
    filled = round(BAR * min(max(share, 0), 1))
    return Text.assemble(("━" * filled, colour), ("·" * (BAR - filled), "dim"))


def _risk(result: RunData, risk: Risk, system: System) -> Iterator[Table]:
    where = " in service" if risk.system == "service" else ""
    table = plain_table(f"Each check{where} alone", "β", numeric=[1])
    for name, index in risk.indices.items():
        table.add_row(Text(result.legend.check(name).label.en), f"{index:.2f}" if within_reach(index) else BEYOND_REACH)
    yield table
    table = plain_table(
        "Random input", "Mean", "Deviation", "At failure", "Share", f"of the risk{where}", numeric=range(1, 5)
    )
    for own in risk.inputs:
        random = result.legend.random_input(own.name)
        figures = ("—" if x is None else random.dimension.show(x, system) for x in (own.mean, own.std, own.at_failure))
        table.add_row(Text(random.label.en), *map(Text, figures), f"{100 * own.share:.0f} %", _bar(own.share, "blue"))
    yield table


def _front(result: RunData, system: System, width: int) -> Table:
    """One line for each design. Columns that do not fit are left off from the right; front.csv has them all."""
    rows = evenly(np.arange(len(result.designs)), FRONT_ROWS).tolist()
    columns = [
        ("No.", [str(row + 1) for row in rows]),
        *_front_columns(result, [result.designs[r] for r in rows], system),
    ]
    widths = [max(map(len, (*header.split(), *cells))) for header, cells in columns]
    count = max(1 + len(result.legend.objectives), int((np.cumsum(np.add(widths, 2)) - 2 <= width).sum()))
    table = Table(box=None, pad_edge=False, header_style="bold")
    if count < len(columns):
        table.caption, table.caption_justify = "More columns are in front.csv.", "left"
    for (header, _), own in zip(columns[:count], widths, strict=False):
        table.add_column(Text(header), justify="right", width=own)
    for cells in zip(*(cells for _, cells in columns[:count]), strict=True):
        table.add_row(*map(Text, cells))
    return table


def _front_columns(result: RunData, designs: list[Design], system: System) -> Iterator[tuple[str, list[str]]]:
    legend = result.legend
    names = dict.fromkeys([o.name for o in legend.objectives] + [v.path for v in legend.variables])
    labels = [legend.quantity(name).label.en for name in names]
    for name, label in zip(names, labels, strict=True):
        parts = (label if labels.count(label) == 1 else name, legend.quantity(name).dimension.unit(system).symbol.en)
        yield ", ".join(filter(None, parts)), [_figure(result, design, name, system) for design in designs]
    governed = [(design, design.governing) for design in designs if design.governing]
    if len(governed) == len(designs):
        yield "Utilisation", [utilization_figure(design.checks[name]) for design, name in governed]
        yield "Governed by", [legend.check(name).label.en for _, name in governed]


def _figure(result: RunData, design: Design, name: str, system: System) -> str:
    value = design.get(name)
    if value is None:
        return ""
    return str(value) if isinstance(value, str | bool) else result.legend.quantity(name).dimension.figure(value, system)


def _findings(result: RunData, system: System) -> Iterator[str]:
    explanation = result.explanation
    if result.best.failure:
        yield f"This design cannot be evaluated: {result.best.failure}"
    if result.kind == "front" and len(result.designs) > FRONT_ROWS:
        yield f"{FRONT_ROWS} of the {len(result.designs)} designs are shown, rounded."
    if (saving := explanation.saving) and saving.objective is not None and saving.share is not None:
        conventional = result.legend.show(result.legend.objectives[0].name, saving.objective, system)
        yield f"Saving against {saving.label} ({conventional}): {SHARE.show(round(saving.share, 6), digits=3)}."
        if saving.share < -1e-6:
            yield "That design is better than the one found. If it lies within the ranges, try another --seed."
    elif saving and saving.objective is None:
        yield f"There is no saving to state: {saving.label} does not pass."
    for sensitivity in explanation.sensitivities:
        yield f"If stricter: {sensitivity.text}."
    if explanation.at_bounds and not result.feasible:
        yield f"At a bound: {', '.join(explanation.at_bounds)}. A wider range, or other fixed inputs, may help."
    if (failures := result.failures)[0] and result.kind != "check":
        yield f"{failures[0]:,} designs could not be evaluated. The first: {failures[1]}"


def _method(result: RunData) -> str:
    method = result.method
    if result.kind == "check":
        return "A check of one design."
    engine = f" ({method.engine} {method.algorithm}, seed {method.seed})" if method.algorithm else ""
    advice = {"budget used up": " A larger --budget may do better.", "interrupted": " Carry on with --resume."}
    return f"{method.outcome.capitalize()}: {result.evaluations:,} evaluations{engine}.{advice.get(method.outcome, '')}"
