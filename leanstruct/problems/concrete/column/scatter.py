"""A column in a reliability run: true strengths and unfactored loads, as for a section."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from leanstruct.core import Array, Remark, Text, Values
from leanstruct.core.scatter import Model
from leanstruct.problems.concrete.column.column_code import NOMINAL_STRENGTH
from leanstruct.problems.concrete.limit_states.shear.rules import ShearRules
from leanstruct.problems.concrete.scatter import ConcreteScatter
from leanstruct.study.scatter.models import proportional

_UNTESTED = Text(
    "No tests of wrapped columns stand behind the scatter of the model, which has a mean of 1 and a coefficient of "
    "variation of 0.15 unless [scatter] gives model_factor. Whether the wraps count is judged at the nominal strength.",
    "Разброс модели не обоснован испытаниями колонн в обойме: среднее 1 и коэффициент вариации 0,15, если в [scatter] "
    "не задан model_factor. Учитывается ли обойма, решается по номинальной прочности.",
)


@dataclass(frozen=True)
class ColumnScatter(ConcreteScatter):
    shear: ShearRules
    """It says what stands for f'c."""
    components = ("N", "M", "M2")

    @property
    def model(self) -> Model:
        return replace(proportional("columns", "lognormal", 1.0, 0.15), unconfirmed=True)

    def kept(self, nominal: Values) -> dict[str, Array]:
        return {NOMINAL_STRENGTH: self.shear.cylinder_strength(nominal)}

    def remarks(self, values: Values) -> Iterator[Remark]:
        yield from super().remarks(values)
        yield Remark(_UNTESTED, warning=False)
