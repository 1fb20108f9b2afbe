"""Which wraps can be laid with the composite of a section."""

from collections.abc import Iterator

from leanstruct.core import Conflict, Fault, Text, Values
from leanstruct.problems.concrete.limit_states.shear.wraps import wrap_product
from leanstruct.problems.concrete.products.grooved import in_grooves
from leanstruct.problems.concrete.reading import Composite
from leanstruct.problems.concrete.system import mixed_systems

_GROOVED = Fault(
    "wraps",
    Text("a product for grooves cannot be a wrap", "из материала для пазов нельзя сделать хомуты"),
    Text("Give the wraps a sheet of their own", "Задайте для хомутов холст"),
)
_UNDER_TRAFFIC = Fault(
    "wraps.scheme",
    Text("full wraps would cross the face that carries traffic", "замкнутые хомуты пересекли бы проезжую поверхность"),
    Text("Take U-wraps", "Примите U-образные хомуты"),
)


def grooved_wraps(values: Values) -> Iterator[Conflict]:
    if "wraps" in values:
        yield Conflict(_GROOVED, in_grooves(wrap_product(values)), routine=True)


def unfit_wraps(values: Values) -> Iterator[Conflict]:
    """Yield what forbids the study's wraps, whatever else is laid."""
    if "wraps" in values:
        laid = (values["wraps.layers"] > 0) & (values["wraps.width"] > 0)
        crossing = values.flag("composite.traffic") and values.option("wraps.scheme") == "full"
        yield from grooved_wraps(values)
        yield Conflict(_UNDER_TRAFFIC, crossing and laid, routine=True)


def other_system(values: Values, composite: Composite) -> Iterator[Conflict]:
    """Yield the conflict of wraps that belong to another maker's system than the composite."""
    fault = mixed_systems([composite.product, wrap_product(values)], "wraps") if "wraps" in values else None
    if fault:
        yield Conflict(
            fault, composite.present & (values["wraps.layers"] > 0) & (values["wraps.width"] > 0), routine=True
        )
