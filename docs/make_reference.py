"""Write docs/reference from the problems' declarations: `python -m docs.make_reference`. A test keeps it current."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from leanstruct.core.inputs import Flag, Input, Named, Number, Numbers, Option, Parameters, Rows, Table
from leanstruct.core.problem import Problem
from leanstruct.problems.registry import BUILT_IN, find_problem
from leanstruct.study.reading.document import read_document
from leanstruct.study.starter import condition_of, default_of

FOLDER = Path(__file__).with_name("reference")
INTRODUCTION = """\
Generated from the problem's declarations. Any input may be a [range](../studies.md) unless it is marked fixed.
A unit shows what an input measures; any unit of that kind will do. `N` stands for a row's number, from 0."""


def page(name: str) -> str:
    problem = find_problem(name)
    variants: dict[str, tuple[str, Problem]] = {}
    for starter, path in problem.starters.items():
        variant = problem.variant(read_document(path))
        variants.setdefault(repr(variant.responses), (starter, variant))
    lines = [f"# {name}: inputs and responses", "", INTRODUCTION]
    for starter, variant in variants.values():
        suffix = f" for `{starter}`" if len(variants) > 1 else ""
        lines += ["", f"## Inputs{suffix}", "", "| Key | Meaning | Takes | Default |", "|---|---|---|---|"]
        lines += _rows(variant.inputs, "")
        lines += ["", f"## Responses{suffix}", "", "| Name | Meaning | SI unit |", "|---|---|---|"]
        lines += [_row(f"`{r.name}`", r.label.en, r.dimension.base) for r in variant.responses]
    return "\n".join([*lines, ""])


def _rows(inputs: Sequence[Input], prefix: str) -> Iterator[str]:
    for spec in inputs:
        meaning = " ".join(filter(None, [f"{spec.label}.", condition_of(spec), str(spec.help)]))
        default = default_of(spec)
        absent = (
            f"`{default}`"
            if default
            else "optional"
            if spec.optional
            else ""
            if isinstance(spec, Table)
            else "required"
        )
        if isinstance(spec, Table):
            yield _row(
                f"**`{prefix}{spec.key}`**",
                meaning,
                f"up to {spec.most} tables" if isinstance(spec, Rows) else "table",
                absent,
            )
            item = "N." if isinstance(spec, Rows) else "NAME." if isinstance(spec, Named) else ""
            yield from _rows(spec.inputs, f"{prefix}{spec.key}.{item}")
        else:
            fixed = "; fixed" if isinstance(spec, Number | Option) and spec.fixed else ""
            yield _row(f"`{prefix}{spec.key}`", meaning, _takes(spec) + fixed, absent)


def _takes(spec: Input) -> str:
    if isinstance(spec, Parameters):
        return f"up to {spec.most} named numbers"
    if isinstance(spec, Numbers):
        return f"list of up to {spec.most}: {_takes(spec.item)}"
    if isinstance(spec, Option):
        return ", ".join(f"`{option}`" for option in spec.options)
    if not isinstance(spec, Number):
        return "`true`, `false`" if isinstance(spec, Flag) else "text"
    bounds = {">": spec.above, "≥": spec.least, "<": spec.below, "≤": spec.most}
    said = [f"{sign} {spec.dimension.figure(bound)}" for sign, bound in bounds.items() if bound is not None]
    listed = f"; or a list of up to {spec.most_listed}" if spec.most_listed else ""
    return ", ".join([spec.dimension.si.symbol.en or spec.dimension.name, *said]) + listed


def _row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


if __name__ == "__main__":
    for problem_name in BUILT_IN:
        (FOLDER / f"{problem_name}.md").write_text(page(problem_name), encoding="utf-8")
