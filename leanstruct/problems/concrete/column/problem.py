"""The problem `rc-column`: a concrete column with continuous wraps, under one design code."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType

from leanstruct.constraints.model_range import proportions_input
from leanstruct.core import Conflict, Evaluation, Material, Response, Text, Values
from leanstruct.core.calculation import Calculation
from leanstruct.core.dimensions import SPAN, System
from leanstruct.core.figures import Drawing
from leanstruct.core.inputs import Table
from leanstruct.core.problem import Document, Problem, Setting
from leanstruct.core.schedule_rules import ScheduleRules
from leanstruct.core.works import Buildable
from leanstruct.problems.concrete.column import checks, inputs
from leanstruct.problems.concrete.column.aci318 import BELOW_FACTORED, UNFACTORED, AciColumn
from leanstruct.problems.concrete.column.analysis import ColumnAnalysis, analyse
from leanstruct.problems.concrete.column.column_code import ColumnCode
from leanstruct.problems.concrete.column.conflicts import column_conflicts
from leanstruct.problems.concrete.column.layout import read_wraps, wrap_product
from leanstruct.problems.concrete.column.reading import read_column
from leanstruct.problems.concrete.column.scatter import ColumnScatter
from leanstruct.problems.concrete.column.sheet import chapters, drawings, sentences
from leanstruct.problems.concrete.column.sheet.works import ROUNDED_CORNERS, column_works
from leanstruct.problems.concrete.column.sp63 import SpColumn
from leanstruct.problems.concrete.confirmed.marking import with_code_values
from leanstruct.problems.concrete.confirmed.reading import CONFIRMED, read_confirmed
from leanstruct.problems.concrete.limit_states.fire import FIRE_INPUT
from leanstruct.problems.concrete.limit_states.flexure.sentences import NEGLIGIBLE_WORDS
from leanstruct.problems.concrete.limit_states.shear.inputs import stirrups_input
from leanstruct.problems.concrete.products.offer import read_sheets
from leanstruct.problems.concrete.quantities import bill_lines
from leanstruct.problems.concrete.registry import CODE_INPUT, DEFAULT_CODE, code_of

COLUMN_CODES: dict[str, ColumnCode] = {"sp164": SpColumn(), "aci440": AciColumn()}


class RcColumn(Problem[ColumnAnalysis]):
    name = "rc-column"
    title = Text("Concrete column confined by wraps", "Усиление железобетонной колонны обоймой")
    chunk = 5000
    buildable = Buildable(lambda values, evaluation: column_works(values, evaluation.working))
    schedule_rules = ScheduleRules(
        member_length="column.length",
        member_kind="columns",
        unanimous_warnings=tuple(words.en for words in (NEGLIGIBLE_WORDS, checks.PULLED, UNFACTORED, BELOW_FACTORED)),
        chunks_a_block=6,
        divisible=True,
    )
    starters = MappingProxyType({name: Path(__file__).with_name(f"starter-{name}.toml") for name in COLUMN_CODES})

    def __init__(self, code: str = DEFAULT_CODE) -> None:
        self.code = own = COLUMN_CODES[code]
        self.scatter_rules = ColumnScatter(own.sections, own.shear)
        self.inputs = (
            CODE_INPUT,
            inputs.column_input(own.column),
            inputs.SECTION,
            own.sections.concrete_input,
            inputs.bars_input(own.sections.bars),
            stirrups_input(own.shear.steel, 1),
            inputs.wraps_input(own.sections.product),
            inputs.forces_input(own.forces),
            FIRE_INPUT,
            own.confinement,
            proportions_input(inputs.PROPORTIONS),
            Table("factors", Text("Factors", "Коэффициенты"), own.factors, settings=True),
            CONFIRMED,
        )
        foreign = ("long_term_",) if isinstance(own, AciColumn) else ("service_",)
        self.responses = [response for response in checks.RESPONSES if not response.name.startswith(foreign)]

    def variant(self, document: Document) -> Problem:
        problem = RcColumn(code_of(document))
        if "stirrups" not in document:
            untaken = ("forces.design.Q", "forces.design.Q2")
            problem.schedule_rules = replace(problem.schedule_rules, untaken_loads=untaken)
        return problem

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        read_confirmed(document, folder, code_of(document), self.inputs)
        return read_sheets(document, folder, self.code.sections.product)

    def responses_for(self, values: Values) -> Sequence[Response]:
        needs = {"cost": "price" in wrap_product(values), "fire_load_factor": "fire" in values}
        needs["long_term_load_factor"] = "forces.long_term" in values
        return [response for response in self.responses if needs.get(response.name, True)]

    def unused(self, values: Values) -> Iterable[str]:
        return [row.path() for row in values.rows("wraps.products") if row.path() != wrap_product(values).path()]

    def materials(self, values: Values, evaluation: Evaluation[ColumnAnalysis]) -> Iterator[Material]:
        wraps = evaluation.working.wraps
        yield from bill_lines(wraps.product, wraps.quantity)
        if wraps.corner_radius is not None:
            yield Material(ROUNDED_CORNERS, wraps.corner_length, SPAN)

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return column_conflicts(self.code, values)

    def evaluate(self, values: Values) -> Evaluation[ColumnAnalysis]:
        return checks.judge(self.code, values, analyse(self.code, values))

    def summary(self, values: Values, evaluation: Evaluation[ColumnAnalysis], setting: Setting) -> Text:
        return sentences.summary(values, evaluation, setting)

    def description(self, values: Values, evaluation: Evaluation[ColumnAnalysis], system: System) -> Text:
        return sentences.description(evaluation.working.wraps, system)

    def sketch(self, values: Values) -> Drawing:
        column = read_column(values)
        return drawings.section_drawing(column, read_wraps(values, column))

    def calculation(self, values: Values, evaluation: Evaluation[ColumnAnalysis]) -> Calculation:
        own = chapters.calculation(self.code, values, evaluation.working)
        opening = column_works(values, evaluation.working).chapters()
        return with_code_values(values, replace(own, chapters=[*opening, *own.chapters]))
