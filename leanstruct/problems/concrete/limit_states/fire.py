"""The strength of the bare section in a fire, with the reduced strengths that the engineer gives."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Check, Evaluation, Fault, Remark, Response, Text, Values
from leanstruct.core.calculation import Chapter, Item, Step, Term
from leanstruct.core.inputs import Name, Number, Table
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.mechanics.deformation.section import Section
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.design_code import LimitState, SectionT
from leanstruct.problems.concrete.inputs import pair_input
from leanstruct.problems.concrete.limit_states.flexure.sheet import BARE_AT_LIMIT
from leanstruct.problems.concrete.reading import SectionForces
from leanstruct.problems.concrete.sheet.chapters import against_capacity
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid
from leanstruct.problems.concrete.sp164.analysis import SpSection, read_materials

FIRE = Text("Strength in a fire", "Прочность при пожаре")
FIRE_FACTOR = Response(
    "fire_load_factor", Text("Capacity over load in a fire", "Несущая способность / нагрузка при пожаре")
)
ACI_FIRE = Text("ACI 440.2R-17, 9.2.1; nominal strength", "ACI 440.2R-17, 9.2.1; номинальная прочность")
SP_FIRE = Text("SP 63, 8.1.20–8.1.30; normative strengths", "СП 63, п. 8.1.20–8.1.30; нормативные сопротивления")
_STEEL = Text("Share of the bars' strength that is left", "Доля сохранившейся прочности арматуры")
_CONCRETE = Text("Share of the concrete's strength that is left", "Доля сохранившейся прочности бетона")
FIRE_INPUT = Table(
    "fire",
    Text("Fire", "Пожар"),
    [
        Name(
            "rating",
            Text("Required rating", "Требуемый предел огнестойкости"),
            optional=True,
            help=Text('For the record only, such as "R 90".', 'Только для сведения, например "R 90".'),
        ),
        Number(
            "steel",
            _STEEL,
            symbol="k_s",
            above=0,
            most=1,
            help=Text(
                "At the temperature that the hottest bars reach. That temperature is yours to find.",
                "При температуре наиболее нагретых стержней. Эту температуру определяете вы.",
            ),
        ),
        Number(
            "concrete",
            _CONCRETE,
            symbol="k_c",
            above=0,
            most=1,
            help=Text("The mean over the compressed zone.", "В среднем по сжатой зоне."),
        ),
    ],
    optional=True,
    settings=True,
)
FIRE_FORCES = (
    Text("Forces in a fire", "Усилия при пожаре"),
    Text(
        "The combination of the fire case, with its factors. It goes with [fire].",
        "Сочетание для случая пожара, со своими коэффициентами. Задаётся вместе с [fire].",
    ),
)
"""The label and the help of `forces.fire`."""
TEMPERATURES = Text(
    "The fire check rests on fire.steel and fire.concrete as given. The temperatures behind them are the engineer's to "
    "find: none is worked out here.",
    "Проверка при пожаре опирается на заданные fire.steel и fire.concrete. Температуры, от которых они зависят, "
    "определяет инженер: здесь они не вычисляются.",
)
FIRE_EXCLUDES = Text(
    "In a fire: the temperatures, spalling, restraint of expansion, shear and the anchorage of the bars. The "
    "temperature of the adhesive in service.",
    "При пожаре: температуры, откол бетона, стеснение температурных деформаций, поперечная сила и анкеровка арматуры. "
    "Температура клеевого слоя при эксплуатации.",
)
_METHOD = Text(
    "The composite is taken as lost. Every stress of the bars' diagram is multiplied by k_s, and of the concrete's by "
    "k_c. The strengths have no partial factor, and the capacity no reduction factor.",
    "Композит считается утраченным. Напряжения диаграммы арматуры умножены на k_s, бетона — на k_c. Коэффициенты "
    "надёжности по материалам и коэффициент снижения прочности не применяются.",
)
NO_HELP = Text(
    "the bare member does not carry the forces of the fire case, and no composite changes that: insulate the member",
    "без усиления элемент не воспринимает усилия при пожаре, и композит здесь не поможет: нужна огнезащита",
)


@dataclass(frozen=True)
class FireAnalysis:
    section: Section
    limit: Capacity


class Fire(LimitState[SectionT, FireAnalysis]):
    source: Text
    forces = (pair_input("fire", *FIRE_FORCES, optional=True),)
    tables = (FIRE_INPUT,)
    responses = (FIRE_FACTOR,)
    covers = ("fire",)
    excludes = (FIRE_EXCLUDES,)

    @abstractmethod
    def unfactored(self, values: Values, section: SectionT) -> Section:
        """Return the bare section at normal temperature, with no partial factor on its strengths."""

    def missing_inputs(self, values: Values) -> Iterator[Fault]:
        return fire_faults(values)

    def skipped(self, values: Values, forces: SectionForces) -> Remark | None:
        return None if "fire" in values and forces.fire else Remark(FIRE, where=False)

    def evaluate(self, values: Values, section: SectionT) -> Evaluation[FireAnalysis]:
        assert section.forces.fire
        hot = self.unfactored(values, section).weakened(values["fire.concrete"], values["fire.steel"])
        limit = capacity(hot, section.forces.fire)
        return Evaluation(
            {FIRE_FACTOR.name: limit.factor},
            [Check("fire", FIRE, self.source, 1 / np.maximum(limit.factor, 1e-9))],
            remarks=[Remark(TEMPERATURES, warning=False)],
            working=FireAnalysis(hot, limit),
        )

    def shortfall(self, section: SectionT, evaluation: Evaluation[FireAnalysis]) -> Text:
        return NO_HELP

    def chapters(self, values: Values, section: SectionT, evaluation: Evaluation[FireAnalysis]) -> Iterator[Chapter]:
        assert section.forces.fire
        found = evaluation.working
        condition = against_capacity(FIRE, "fire", section.forces.fire, found.limit.factor, ("M_θ", "M_{ult,θ}"))
        grid = equilibrium_grid(BARE_AT_LIMIT, found.section, found.limit.plane)
        yield Chapter(FIRE, [*fire_items(values), grid, condition])


class AciFire(Fire[AciSection]):
    source = ACI_FIRE

    def unfactored(self, values: Values, section: AciSection) -> Section:
        return section.bare


class SpFire(Fire[SpSection]):
    source = SP_FIRE

    def unfactored(self, values: Values, section: SpSection) -> Section:
        return read_materials(values, replace(section.given, long_term=False)).normative_section()


def fire_faults(values: Values) -> Iterator[Fault]:
    """A study that types its forces must give `[fire]` and `forces.fire` together. A beam works the forces out."""
    if "forces" in values and ("fire" in values) != ("forces.fire" in values):
        cause = Text(
            "the fire check needs both [fire] and forces.fire", "для проверки при пожаре нужны и [fire], и forces.fire"
        )
        yield Fault("forces.fire" if "fire" in values else "fire", cause, Text("Give both", "Задайте и то и другое"))


def fire_items(values: Values) -> Iterator[Item]:
    """Yield the lines of a sheet that say what the fire check rests on."""
    if "fire.rating" in values:
        rating = Text("Required rating: {rating}.", "Требуемый предел огнестойкости: {rating}.")
        yield rating.format(rating=values.option("fire.rating"))
    yield from (TEMPERATURES, _METHOD)
    yield Step(_STEEL, Term("k_s", values["fire.steel"]))
    yield Step(_CONCRETE, Term("k_c", values["fire.concrete"]))
