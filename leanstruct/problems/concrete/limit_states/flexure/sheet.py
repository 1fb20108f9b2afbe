"""The parts of the chapter on strength that both design codes share."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Evaluation, Text, Values
from leanstruct.core.calculation import Cell, Grid, Item, Step, Term
from leanstruct.core.dimensions import FORCE, MOMENT
from leanstruct.core.figures import Chart
from leanstruct.mechanics.deformation.capacity import Capacity
from leanstruct.mechanics.deformation.section import Forces, Section
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.limit_states.flexure import charts
from leanstruct.problems.concrete.limit_states.flexure.analysis import CapacityT, FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.responses import LABELS, combination_names

STRENGTH = Text("Strength", "Прочность")
BARE = Text("Capacity without composite", "Несущая способность без усиления")
AT_LIMIT = Text("Equilibrium at the limit", "Равновесие в предельном состоянии")
BARE_AT_LIMIT = Text("Equilibrium of the bare section at its limit", "Равновесие неусиленного сечения в пределе")


def combination_items(
    values: Values, member: StrengthenedSection, evaluation: Evaluation[FlexureAnalysis[Capacity]], symbol: str
) -> Iterator[Item]:
    """`symbol` is that of the ultimate moment."""
    found = {state.name: list(state.options.values())[state.index.item()] for state in evaluation.states}
    if len(values.rows("forces.design")) > 1:
        yield _combinations_grid(values, member, evaluation.working, symbol)
        yield Text("Governing combination: {combination}.", "Определяющее сочетание: {combination}.").format(**found)
    yield Text("The limit is set by {failure}.", "Предельное состояние: {failure}.").format(**found)


def _combinations_grid(
    values: Values, member: StrengthenedSection, flexure: FlexureAnalysis[Capacity], symbol: str
) -> Grid:
    present, rows = member.composite.present.item(), list[list[Cell]]()
    for index, name in enumerate(combination_names(values)):
        forces, before, after = of_case((flexure.combinations, flexure.before, flexure.after), index)
        faces = tuple(Term("", after.plane.at(height)) for height in (member.section.depth, np.zeros(1)))
        given = Term("", forces.axial, FORCE), Term("", forces.moment, MOMENT)
        found = faces, Term("", after.forces.moment, MOMENT), Term("", after.factor), Term("", before.factor)
        rows.append([name, *given, *found[: 3 + present]])
    strains = Text("ε at the limit, top … bottom", "ε в пределе, верх … низ")
    header = [Text("Combination", "Сочетание"), Text("N"), Text("M"), strains, Text(symbol), Text("λ")]
    header += [Text("λ without composite", "λ без усиления")] * present
    return Grid(Text("Design combinations", "Расчётные сочетания"), header, rows)


def weakest_bare(values: Values, flexure: FlexureAnalysis[CapacityT]) -> tuple[list[Item], Forces, CapacityT]:
    """The combination that governs without composite: words that name it if there are others, and its state."""
    index, names = int(flexure.before.factor.argmin()), combination_names(values)
    words = Text("Governing combination: {name}.", "Определяющее сочетание: {name}.").format(name=names[index])
    forces, before = of_case((flexure.combinations, flexure.before), index)
    return [words] * (len(names) > 1), forces, before


def state_charts(member: StrengthenedSection, flexure: FlexureAnalysis[Capacity], at_bonding: Section) -> list[Chart]:
    stages: list[charts.Stage] = [
        (Text("At the limit", "В предельном состоянии"), member.section, flexure.limit.plane, "result")
    ]
    if member.composite.present.item():
        stages.append((Text("At bonding", "При наклейке"), at_bonding, member.bonding.plane, "compare"))
    return [charts.strain_chart(stages), charts.concrete_stress_chart(stages), charts.layer_stress_chart(stages)]


def composite_strain_steps(
    evaluation: Evaluation[FlexureAnalysis[Capacity]], member: StrengthenedSection, symbol: str, initial: str
) -> list[Step]:
    if not member.composite.present.item():
        return []
    face = evaluation.working.limit.plane.at(member.section.face(member.composite.top, member.composite.offset))
    terms = Term("ε", face), Term(initial, member.bonding.initial_strain)
    strain = Term(symbol, evaluation.responses["composite_strain"])
    return [Step(LABELS["composite_strain"], strain, f"max(ε − {initial}, 0)", terms)]
