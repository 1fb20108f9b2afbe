"""`material.modulus_table`: the modulus law, fitted to measured pairs of porosity and modulus."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from leanstruct.core import Array, Fault, Message, StudyError, Text, prefixed, suggest
from leanstruct.core.dimensions import MODULUS, NUMBER, SHARE
from leanstruct.core.problem import Document
from leanstruct.mechanics import modulus_fit
from leanstruct.study.notation.names import match
from leanstruct.study.notation.quantities import write_quantity
from leanstruct.study.tables.read import TableFile, read_table

KEY = "material.modulus_table"
POROSITY_NAMES = ("porosity", "P", "пористость")
MODULUS_NAMES = ("modulus", "E", "elastic modulus", "Young's modulus", "модуль", "модуль упругости")
LAWS = {"polynomial": 2, "gibson-ashby": 2, "spriggs": 2, "phani-niyogi": 3}
"""The fewest different porosities that each needs."""
MAX_DEGREE = 4
NEARLY_SOLID = 0.02
POOR_FIT = 0.1


def expand_modulus_table(document: Document, folder: Path) -> list[str]:
    material = document["material"]
    typed = material.pop("modulus_table")
    file = TableFile.named(typed, KEY, folder, document, more=("degree",))
    law, said = _law(material)
    porosity, modulus, remarks = _read_pairs(file)
    levels = len(np.unique(porosity))
    degree = _degree(typed, law, levels)
    needed = max(LAWS[law], degree + 1)
    if levels < needed:
        raise StudyError(
            Fault(
                KEY,
                Text(
                    "this fit needs {needed} different porosities, and the table has {levels}",
                    "для аппроксимации нужно разных значений пористости: {needed}, а в таблице их {levels}",
                ).format(needed=needed, levels=levels),
            )
        )
    low, high = float(porosity.min()), float(porosity.max())
    # Every graded section is solid at its faces, where the modulus counts most.
    if low > high - low + 1e-12:
        cause = Text(
            "porosities of {low} to {high} say too little about the solid material",
            "по пористости от {low} до {high} нельзя судить о сплошном материале",
        ).format(low=NUMBER.text(low, digits=6), high=NUMBER.text(high, digits=6))
        raise StudyError(
            Fault(
                KEY,
                cause,
                Text("Add a row with its modulus, at porosity 0", "Добавьте строку с его модулем при пористости 0"),
            )
        )
    inputs, fitted, formula = _polynomial(porosity, modulus, degree) if degree else _named_law(law, porosity, modulus)
    material |= {"name": law, "max_porosity": _limit(material, high), **inputs}
    misfit = float(np.abs(fitted / modulus - 1).max())
    said.append(
        Text(
            "fitted to {count} pairs in {name}: {formula}, up to a porosity of {high}. The largest misfit is {misfit}.",
            "аппроксимация по файлу {name} (точек: {count}): {formula}, до пористости {high}. Наибольшее "
            "отклонение — {misfit}.",
        ).format(
            count=len(modulus),
            name=file.path.name,
            formula=Text(f"{formula} GPa", f"{formula} ГПа".replace(".", ",")),
            high=NUMBER.text(high, digits=6),
            misfit=SHARE.text(round(misfit, 4), digits=2),
        )
    )
    return [Message.of(prefixed(KEY, words)) for words in (*said, *_warnings(low, misfit, levels == needed))] + remarks


def _law(material: Document) -> tuple[str, list[Text]]:
    name = str(material.get("name", "polynomial"))
    if match(name, ["porous-iron"]):
        return "polynomial", [
            Text(
                "the table takes the place of the law of porous-iron.", "таблица заменяет закон материала porous-iron."
            )
        ]
    law = match(name, LAWS)
    if law is None:
        raise StudyError(
            Fault(
                "material.name",
                Text("{key} needs one law to fit", "для {key} нужно выбрать один закон").format(key=KEY),
                suggest(name, LAWS),
            )
        )
    return law, []


def _degree(typed: object, law: str, levels: int) -> int:
    """Zero for a law that is not a polynomial."""
    if not (isinstance(typed, dict) and "degree" in typed):
        return min(2, max(levels - 1, 1)) if law == "polynomial" else 0
    if law != "polynomial" or type(typed["degree"]) is not int or not 1 <= typed["degree"] <= MAX_DEGREE:
        raise StudyError(
            Fault(
                f"{KEY}.degree",
                Text(
                    "only a polynomial has a degree, a whole number from 1 to {most}",
                    "степень бывает только у многочлена, это целое число от 1 до {most}",
                ).format(most=MAX_DEGREE),
            )
        )
    return typed["degree"]


def _read_pairs(file: TableFile) -> tuple[Array, Array, list[str]]:
    table = read_table(file, [*POROSITY_NAMES, *MODULUS_NAMES])
    pores, moduli = table.require(*POROSITY_NAMES), table.require(*MODULUS_NAMES)
    porosity, modulus = table.quantities(pores, NUMBER), table.quantities(moduli, MODULUS)
    per_cent = Text("For per cent, put [%] in the header", "Для процентов укажите в заголовке [%]")
    faults = [
        table.fault(
            index,
            pores,
            Text("a porosity is at least 0 and below 1", "пористость должна быть не меньше 0 и меньше 1"),
            per_cent,
        )
        for index in np.flatnonzero((porosity < 0) | (porosity >= 1))[:5].tolist()
    ]
    faults += [
        table.fault(i, moduli, Text("a modulus is above zero", "модуль должен быть больше нуля"))
        for i in np.flatnonzero(modulus <= 0)[:5].tolist()
    ]
    if faults:
        raise StudyError(faults, table.source)
    return porosity, modulus, table.remarks([pores, moduli])


def _polynomial(porosity: Array, modulus: Array, degree: int) -> tuple[Document, Array, str]:
    curve = modulus_fit.fit_polynomial(porosity, modulus, degree)
    along = curve(np.linspace(0, porosity.max(), 201))
    if along.min() <= 0 or along[-1] >= along[0]:
        cause = Text(
            "the fitted modulus does not fall with porosity, or reaches zero",
            "модуль по аппроксимации не убывает с пористостью или доходит до нуля",
        )
        raise StudyError(
            Fault(
                KEY,
                cause,
                Text(
                    'Check the table, or fit another law, such as name = "spriggs"',
                    'Проверьте таблицу или выберите другой закон, например name = "spriggs"',
                ),
            )
        )
    factors: list[float] = curve.coef.real.tolist()
    terms = [
        f"{'−' if factor < 0 else '+'} {MODULUS.figure(abs(factor))}{['', ' P', ' P²', ' P³', ' P⁴'][power]}"
        for power, factor in enumerate(factors)
    ]
    inputs = {"coefficients": [write_quantity(factor, MODULUS) for factor in factors]}
    return inputs, curve(porosity), f"E = {' '.join(terms).removeprefix('+ ')}"


def _named_law(law: str, porosity: Array, modulus: Array) -> tuple[Document, Array, str]:
    if law == "spriggs":
        fit = modulus_fit.fit_spriggs(porosity, modulus)
        inputs, shape = {"decay": fit.decay}, f"exp(−{fit.decay:.4g} P)"
    elif law == "gibson-ashby":
        fit = modulus_fit.fit_power(porosity, modulus)
        inputs, shape = {"exponent": fit.decay}, f"(1 − P)^{fit.decay:.4g}"
    else:
        fit = modulus_fit.fit_phani_niyogi(porosity, modulus)
        inputs = {"exponent": fit.decay, "critical_porosity": fit.critical}
        shape = f"(1 − P/{fit.critical:.4g})^{fit.decay:.4g}"
    if fit.decay <= 0:
        raise StudyError(
            Fault(
                KEY,
                Text("the measured modulus does not fall with porosity", "измеренный модуль не убывает с пористостью"),
                Text("Check the table", "Проверьте таблицу"),
            )
        )
    formula = f"E = {MODULUS.figure(fit.solid)} {shape}"
    return {"modulus": write_quantity(fit.solid, MODULUS), **inputs}, fit.fitted, formula


def _limit(material: Document, measured: float) -> float:
    """The study may narrow the range of the law, but not widen it."""
    stated = material.get("max_porosity", measured)
    if type(stated) not in (int, float) or stated > measured:
        raise StudyError(
            Fault(
                "material.max_porosity",
                Text(
                    "it must be a number up to {measured:g}, the largest measured",
                    "здесь нужно число не больше {measured:g}, наибольшего измеренного",
                ).format(measured=measured),
            )
        )
    return float(stated)


def _warnings(low: float, misfit: float, exact: bool) -> Iterator[Text]:
    if low > NEARLY_SOLID:
        yield (
            Text(
                "the modulus is extrapolated below a porosity of {low}, and the solid faces of a section count"
                " most. Add the modulus of the solid, at porosity 0.",
                "при пористости меньше {low} модуль экстраполирован, а сплошные грани сечения важнее всего. "
                "Добавьте модуль сплошного материала при пористости 0.",
            ).format(low=NUMBER.text(low, digits=6))
        )
    if misfit > POOR_FIT:
        yield Text(
            "the law fits poorly. Check the table, or try another material.name.",
            "закон плохо описывает данные. Проверьте таблицу или выберите другой material.name.",
        )
    if exact:
        yield Text(
            "there are only as many porosities as the law has constants, so nothing confirms its shape.",
            "значений пористости столько же, сколько постоянных в законе, поэтому его вид ничем не подтверждён.",
        )
