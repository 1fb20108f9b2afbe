"""The chapters on strength to SP 164."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Evaluation, Text, Values
from leanstruct.core.calculation import Cell, Chapter, Grid, Item, Step, Term
from leanstruct.core.dimensions import FORCE, MOMENT
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.limit_states.flexure import sheet
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.charts import interaction_chart
from leanstruct.problems.concrete.limit_states.flexure.responses import LABELS
from leanstruct.problems.concrete.responses import EXISTING_LOAD_FACTOR
from leanstruct.problems.concrete.sheet.chapters import against_capacity
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid, strain_limits
from leanstruct.problems.concrete.sp164.analysis import SpSection
from leanstruct.problems.concrete.sp164.sources import DEFORMATION_MODEL

LIMITS = ("ε_{b,ult}", "ε_{s2}", "ε_{f,ult}")
ULTIMATE_FORCE = Text("Ultimate axial force", "Предельная продольная сила")


def strength_chapters(
    values: Values, member: SpSection, evaluation: Evaluation[FlexureAnalysis[Capacity]]
) -> Iterator[Chapter]:
    flexure = evaluation.working
    limit, design = flexure.limit, of_case(flexure.combinations, flexure.governing)
    existing = member.forces.existing
    if member.composite.present.item():
        yield Chapter(sheet.BARE, list(_bare_items(values, member, flexure, existing)))
    items: list[Item] = [
        *sheet.combination_items(values, member, evaluation, "M_{ult}"),
        equilibrium_grid(sheet.AT_LIMIT, member.section, limit.plane),
        *sheet.composite_strain_steps(evaluation, member, "ε_f", "ε_0"),
        limits_grid(member.section, limit.plane),
        *capacity_steps(LABELS["load_factor"], design, limit),
        against_capacity(sheet.STRENGTH, "strength", design, limit.factor, ("M", "M_{ult}")),
        *sheet.state_charts(member, flexure, member.bare),
        interaction_chart(member, flexure.combinations, existing),
    ]
    yield Chapter(sheet.STRENGTH, items)


def _bare_items(
    values: Values, member: SpSection, flexure: FlexureAnalysis[Capacity], existing: Forces
) -> Iterator[Item]:
    words, forces, before = sheet.weakest_bare(values, flexure)
    yield from (*words, equilibrium_grid(sheet.BARE_AT_LIMIT, member.bare, before.plane))
    yield from capacity_steps(LABELS["unstrengthened_load_factor"], forces, before, ",0")
    at_bonding = capacity(member.bare, existing)
    steps = capacity_steps(EXISTING_LOAD_FACTOR.label, existing, at_bonding, ",0", "_0")
    if np.isfinite(at_bonding.factor) and not np.isclose(at_bonding.forces.moment, before.forces.moment, rtol=1e-7):
        title = Text("The same, along the forces at bonding", "То же при соотношении N и M, как при наклейке")
        yield equilibrium_grid(title, member.bare, at_bonding.plane)
        yield from steps[:-1]
    yield steps[-1]


def capacity_steps(label: Text, forces: Forces, limit: Capacity, index: str = "", acting: str = "") -> list[Step]:
    """From the sums of a table of equilibrium to the capacity over the load. `index` and `acting` mark the symbols."""
    moment, axial = (
        Term(f"M_{{ult{index}}}", limit.forces.moment, MOMENT),
        Term(f"N_{{ult{index}}}", limit.forces.axial, FORCE),
    )
    steps = [Step(ULTIMATE_FORCE, axial, "Σ N")] if forces.axial.item() else []
    if forces.moment.item() or not steps:
        steps.append(Step(LABELS["ultimate_moment"], moment, "Σ M", source=DEFORMATION_MODEL))
        load = Term(f"M{acting}", forces.moment, MOMENT)
    else:
        load = Term(f"N{acting}", forces.axial, FORCE)
    factor, ultimate = Term("λ", limit.factor), steps[-1].result
    if np.isinf(limit.factor):
        return [*steps, Step(label, factor)]
    return [*steps, Step(label, factor, f"{ultimate.symbol} / {load.symbol}", (ultimate, load))]


def limits_grid(section: Section, plane: Plane) -> Grid:
    rows: list[list[Cell]] = [
        [own.name, own.strain, own.limit, Term("", round(own.ratio, 4))]
        for own in strain_limits(section, plane, LIMITS)
    ]
    header = [Text(""), Text("Strain", "Деформация"), Text("Its limit", "Предельная"), Text("Ratio", "Отношение")]
    return Grid(Text("The strains against their limits", "Сравнение деформаций с предельными"), header, rows)
