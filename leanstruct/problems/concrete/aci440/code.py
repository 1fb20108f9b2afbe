"""ACI 440.2R as a design code of `rc-strengthening`."""

from collections.abc import Iterable, Iterator

import numpy as np

from leanstruct.codes.aci440.flexure import flexural_strength
from leanstruct.core import Array, Conflict, Fault, Text, Values
from leanstruct.core.calculation import Chapter
from leanstruct.problems.concrete.aci440 import inputs, sheet
from leanstruct.problems.concrete.aci440.analysis import AciSection, analyse, read_materials
from leanstruct.problems.concrete.conflicts import NO_EXPOSURE
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.reading import GivenSection


class Aci440(DesignCode[AciSection]):
    title = Text("ACI 440.2R-17")
    concrete, bars, product, factors = inputs.CONCRETE, inputs.BARS, inputs.PRODUCT, inputs.FACTORS
    assumptions = sheet.ASSUMPTIONS
    untaken_loads = ("forces.design.N",)
    takes_grooves = True
    model_factor = (1.030, 0.137)

    def missing_for_product(self, values: Values, product: Values) -> Iterator[Fault]:
        if "strength" not in product:
            yield Fault(
                product.path("strength"),
                Text("this input is missing", "параметр не задан"),
                Text(
                    "Give the manufacturer's tensile strength", "Задайте прочность на растяжение по данным изготовителя"
                ),
            )
        if "composite.exposure" not in values and "factors.environment" not in values:
            yield NO_EXPOSURE

    def conflicts(self, values: Values) -> Iterator[Conflict]:
        single = [values.table(f"forces.{key}") for key in ("existing", "dead", "live")]
        for table in (*single, *values.rows("forces.design")):
            fault = Fault(
                table.path("N"),
                Text(
                    "the check to ACI 440.2R covers flexure without axial force",
                    "расчёт по ACI 440.2R выполняется только для изгиба без продольной силы",
                ),
                Text(
                    'Remove it, or check a column with problem = "rc-column"',
                    'Удалите её или рассчитайте колонну, задав problem = "rc-column"',
                ),
            )
            yield Conflict(fault, table["N"] != 0)
        cause = Text(
            "it opposes the dead moment, and would hide it",
            "знак противоположен моменту от постоянной нагрузки, и тот оказался бы занижен",
        )
        remedy = Text(
            "Give zero, and put the reversal in forces.design",
            "Задайте ноль, а момент другого знака укажите в forces.design",
        )
        yield Conflict(
            Fault("forces.live.M", cause, remedy), values["forces.dead.M"] * values["forces.live.M"] < 0, fit=True
        )

    def existing_load_factor(self, values: Values, given: GivenSection) -> Array:
        materials, existing = read_materials(values, given), given.forces.existing
        return flexural_strength(materials.section, materials.yield_strains, existing, nominal=values.drawn).factor

    def analyse(self, values: Values, given: GivenSection) -> AciSection:
        return analyse(values, given)

    def characteristic(self, values: Values, path: str) -> None:
        return None

    def unfactored(self, drawn: Values) -> dict[str, Array]:
        return {"factors.psi_f": np.ones(1)}

    def chapters(self, values: Values, section: AciSection) -> Iterable[Chapter]:
        return sheet.material_chapters(values, section)
