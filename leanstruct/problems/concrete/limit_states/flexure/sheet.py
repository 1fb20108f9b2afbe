"""The parts of the chapter on strength that both design codes share."""

from leanstruct.core import Evaluation, Text, Values
from leanstruct.core.calculation import Grid, Step, Term
from leanstruct.core.dimensions import FORCE, MOMENT
from leanstruct.core.figures import Chart
from leanstruct.mechanics.deformation.capacity import Capacity
from leanstruct.mechanics.deformation.section import Section
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.limit_states.flexure import charts
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.responses import LABELS, combination_names

STRENGTH = Text("Strength", "Прочность")


def combinations_grid(values: Values, flexure: FlexureAnalysis[Capacity]) -> Grid:
    header = [Text("Combination", "Сочетание"), Text("N"), Text("M")]
    header += [LABELS["unstrengthened_load_factor"], LABELS["load_factor"], LABELS["ultimate_moment"]]
    rows: list[list[Text | Term]] = []
    for index, name in enumerate(combination_names(values)):
        forces, before, after = of_case((flexure.combinations, flexure.before, flexure.after), index)
        given = Term("", forces.axial, FORCE), Term("", forces.moment, MOMENT)
        rows.append(
            [name, *given, Term("", before.factor), Term("", after.factor), Term("", after.forces.moment, MOMENT)]
        )
    return Grid(Text("Design combinations", "Расчётные сочетания"), header, rows)


def governing_words(evaluation: Evaluation) -> Text:
    found = {state.name: list(state.options.values())[state.index.item()] for state in evaluation.states}
    return Text(
        "Governing combination: {combination}. Its limit is set by {failure}.",
        "Определяющее сочетание: {combination}. Предел прочности задаёт {failure}.",
    ).format(**found)


def state_charts(member: StrengthenedSection, flexure: FlexureAnalysis[Capacity], at_bonding: Section) -> list[Chart]:
    stages: list[charts.Stage] = [
        (Text("At the limit", "В предельном состоянии"), member.section, flexure.limit.plane, "result"),
        (Text("At bonding", "При наклейке"), at_bonding, member.bonding.plane, "compare"),
    ]
    return [charts.strain_chart(stages), charts.concrete_stress_chart(stages), charts.layer_stress_chart(stages)]


def composite_strain_steps(
    evaluation: Evaluation[FlexureAnalysis[Capacity]], member: StrengthenedSection, symbol: str, initial: str
) -> list[Step]:
    if not member.composite.present.item():
        return []
    face = evaluation.working.limit.plane.at(member.section.face(member.composite.top))
    terms = Term("ε", face), Term(initial, member.bonding.initial_strain)
    strain = Term(symbol, evaluation.responses["composite_strain"])
    return [Step(LABELS["composite_strain"], strain, f"max(ε − {initial}, 0)", terms)]
