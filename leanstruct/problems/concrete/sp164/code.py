"""SP 164 with SP 63 as a design code of `rc-strengthening`, and the warnings about its scope."""

from collections.abc import Iterable, Iterator

from leanstruct.codes.sp63.concrete import CLASSES, ELASTIC_SHARE
from leanstruct.codes.sp164 import composite as code
from leanstruct.core import Array, Conflict, Fault, Mask, Remark, Text, Values
from leanstruct.core.calculation import LISTED_APART, Chapter
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.problems.concrete.confirmed.marking import unconfirmed_classes
from leanstruct.problems.concrete.confirmed.reading import confirmation
from leanstruct.problems.concrete.confirmed.rules import class_name
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.reading import GivenSection, has_service_loads, only_long_term
from leanstruct.problems.concrete.sp164 import inputs, sheet
from leanstruct.problems.concrete.sp164.analysis import SpSection, analyse, of_class, read_concrete, read_materials
from leanstruct.problems.concrete.sp164.composite import missing_for_strength
from leanstruct.problems.concrete.sp164.unfactored import characteristic_strength, unfactored_inputs

_LAYERS = Text(
    "SP 164 advises at most {most} layers of this form of composite (unconfirmed value).",
    "СП 164 рекомендует не более {most} слоёв композита этого вида (значение не подтверждено).",
)
_WEAK = Text(
    "The concrete is weaker than {least}, the least that SP 164 allows to strengthen (unconfirmed value).",
    "Бетон слабее класса {least}, наименьшего для усиления по СП 164 (значение не подтверждено).",
)
_BEYOND_BOND = Text(
    "The study sets a higher strength for the composite than its bond allows by formula 5.2.",
    "Заданное сопротивление композита выше, чем допускает сцепление по формуле 5.2.",
)
_UNCONFIRMED_EXPOSURE = Text(
    "The factor γf1 for this exposure is unconfirmed. Check it against SP 164; factors.gamma_f1 overrides it.",
    "Коэффициент γf1 для этих условий не подтверждён. Сверьте его с СП 164; его заменяет factors.gamma_f1.",
)
_UNCONFIRMED_CLASS = Text(
    "The values of the class {name} are unconfirmed. Check them against your copy of the code, or override them.",
    "Характеристики класса {name} не подтверждены. Сверьте их с нормами или задайте вручную.",
)


class Sp164(DesignCode[SpSection]):
    title = Text("SP 164.1325800.2014", "СП 164.1325800.2014")
    concrete, bars, product, factors = inputs.CONCRETE, inputs.BARS, inputs.PRODUCT, inputs.FACTORS
    assumptions = sheet.ASSUMPTIONS
    model_factor = (1.039, 0.137)
    characteristic, unfactored = staticmethod(characteristic_strength), staticmethod(unfactored_inputs)

    def missing_for_product(self, values: Values, product: Values) -> Iterable[Fault]:
        return missing_for_strength(values, product)

    def conflicts(self, values: Values) -> Iterator[Conflict]:
        concrete = read_concrete(values, only_long_term(values))
        elastic = ELASTIC_SHARE / concrete.modulus
        compressed = elastic * concrete.strength >= concrete.peak_strain
        if has_service_loads(values):
            compressed = compressed | (elastic * concrete.normative_strength >= concrete.peak_strain)
            compressed = compressed | (elastic * concrete.tensile_strength >= concrete.tensile_peak_strain)
        cause = Text(
            "it is too low for the strength: the elastic part of the diagram would pass the peak",
            "модуль слишком мал для такой прочности: упругий участок диаграммы выходит за её вершину",
        )
        yield Conflict(
            Fault(
                "concrete.modulus", cause, Text("Check both, and their units", "Проверьте оба значения и их единицы")
            ),
            compressed,
        )
        beyond = Fault(
            "concrete.uniform_strain",
            Text("it is above the strain limit", "значение больше предельной деформации"),
            Text("Lower it", "Уменьшите его"),
        )
        yield Conflict(beyond, concrete.uniform_strain > concrete.ultimate_strain)

    def existing_load_factor(self, values: Values, given: GivenSection) -> Array:
        return capacity(read_materials(values, given).design_section(), given.forces.existing).factor

    def analyse(self, values: Values, given: GivenSection) -> SpSection:
        return analyse(values, given)

    def chapters(self, values: Values, section: SpSection) -> Iterable[Chapter]:
        return sheet.material_chapters(values, section)

    def remarks(self, values: Values, section: SpSection) -> Iterator[Remark]:
        composite, strength = section.composite, section.strength
        present, product = composite.present, composite.product
        yield from material_remarks(values, product, composite.layers, present)
        if strength.factors is None or "factors.gamma_f2" in values:
            bond = strength.debonding_strain * product["modulus"]
            yield Remark(_BEYOND_BOND, present & (strength.short_term > bond))
        if strength.factors and not confirmation(values, strength.factors.name):
            yield Remark(_UNCONFIRMED_EXPOSURE, present & strength.factors.unconfirmed, name=LISTED_APART)


def material_remarks(values: Values, product: Values, layers: Array, present: Mask) -> Iterator[Remark]:
    """Yield the warnings about the classes, and about the layers and the concrete where composite is `present`."""
    for grade in unconfirmed_classes(values):
        if not confirmation(values, class_name(grade)):
            yield Remark(_UNCONFIRMED_CLASS.format(name=grade), name=LISTED_APART)
    most = code.MOST_LAYERS[product.option("form")]
    yield Remark(_LAYERS.format(most=most), present & (layers > most))
    weak = values.get_or("concrete.strength", of_class(values, "strength")) < CLASSES[code.WEAKEST_CONCRETE].strength
    yield Remark(_WEAK.format(least=code.WEAKEST_CONCRETE), present & weak)
