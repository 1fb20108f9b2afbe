"""The steps of a check in shear."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.aci440 import shear as aci_code
from leanstruct.codes.sp63.concrete import DESIGN_TENSILE_STRENGTHS
from leanstruct.codes.sp63.shear import LONGEST_PROJECTION as LONGEST
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Condition, Item, Step, Term
from leanstruct.core.dimensions import AREA, COUNT, FORCE, LENGTH, LINE_LOAD, STRESS
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.limit_states.shear.aci318 import AciSections
from leanstruct.problems.concrete.limit_states.shear.inputs import GREATEST_SPACING, STIRRUP_STRENGTH, WRAP_SPACING
from leanstruct.problems.concrete.limit_states.shear.reading import Stirrups
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR, SHEAR_CAPACITY, InclinedSections
from leanstruct.problems.concrete.limit_states.shear.sp63 import LONGEST_PROJECTION, STRUT, SpSections, Strut
from leanstruct.problems.concrete.limit_states.shear.wrap_steps import wrap_items
from leanstruct.problems.concrete.limit_states.shear.wraps import Wraps
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sheet.empirical import PSI_PER_MPA, constant, empirical, root_factor
from leanstruct.problems.concrete.sp164.inputs import DESIGN_TENSILE
from leanstruct.problems.concrete.sp164.sources import sp63

EFFECTIVE_DEPTH = Text("Effective depth", "Рабочая высота")
_CONCRETE = Text("Shear that the concrete carries", "Поперечная сила, воспринимаемая бетоном")
_STIRRUPS = Text("Shear that the stirrups carry", "Поперечная сила, воспринимаемая поперечной арматурой")
_INTENSITY = Text("Force of the stirrups for a unit of length", "Усилие в поперечной арматуре на единицу длины")
_COUNTED = Text("Stirrups that count in this section", "Поперечная арматура, учтённая в этом сечении")
_UNCOUNTED = Text(
    "No stirrups count in this section: there are none, they are farther apart than R_{bt} b h_0²/Q, or they are so "
    "few "
    "that the concrete alone gives more.",
    "Поперечная арматура в этом сечении не учтена: её нет, её шаг больше R_{bt} b h_0²/Q или её так мало, что расчёт "
    "без неё выгоднее.",
)
_FEW = Text(
    "Since q_{sw} < 0.25 R_{bt} b, the stirrups count only with 4 q_{sw} in place of R_{bt} b.",
    "Так как q_{sw} < 0,25 R_{bt} b, поперечная арматура учтена с заменой R_{bt} b на 4 q_{sw}.",
)
_COUNTED_WRAPS = Text("Shear of the wraps within that limit", "Поперечная сила в хомутах с учётом этого предела")
_ACI_318 = Text("ACI 318, 22.5")
_UNDER_HEAVY_SHEAR = Text(
    "Greatest spacing of the wraps, halved under heavy shear",
    "Наибольший шаг хомутов, уменьшенный вдвое при большой поперечной силе",
)
_AXIAL = Text(
    "With the mean stress σ = |N|/A of the outline, φ_n = min(1 + σ/R_b, 1.25, 2.5 (1 − σ/R_b)) in compression, and "
    "1 − σ/(2 R_{bt}) in tension.",
    "При среднем напряжении σ = |N|/A принято φ_n = min(1 + σ/R_b; 1,25; 2,5 (1 − σ/R_b)) при сжатии и "
    "1 − σ/(2 R_{bt}) при растяжении.",
)
_STANDS_FOR = Text("R_{b,n}, which stands for f'_c in ACI 440.2R", "R_{b,n}, принятое за f'_c в формулах ACI 440.2R")


def stirrup_steps(row: Values, stirrups: Stirrups) -> Iterator[Step]:
    sp = "class" in row
    symbols = ("R_{sw}", "A_{sw}", "s_w", "q_{sw}") if sp else ("f_{yt}", "A_v", "s_w", "q_v")
    numbers = stirrups.strength, stirrups.area, stirrups.spacing, stirrups.intensity
    strength, area, spacing, intensity = map(Term, symbols, numbers, (STRESS, AREA, LENGTH, LINE_LOAD))
    flag = (overridden(row, "strength") or ("unconfirmed" if row.option("class") == "A300" else None)) if sp else None
    capped = not sp and row["strength"] > stirrups.strength
    label = Text(
        "Yield strength of the stirrups, at the most that counts", "Предел текучести хомутов, наибольший учитываемый"
    )
    yield Step(
        label if capped else STIRRUP_STRENGTH, strength, flag=flag, code_value="class_A300" * (flag == "unconfirmed")
    )
    if "legs" in row:
        terms = [Term("n_w", row["legs"], COUNT), Term("d_{sw}", row["diameter"], LENGTH)]
        terms += [Term("δ", row["corrosion"])] * bool(row["corrosion"])
        formula = "(1 − δ) " * bool(row["corrosion"]) + "n_w π d_{sw}² / 4"
        yield Step(Text("Area of all legs", "Площадь всех ветвей"), area, formula, terms)
    yield Step(_INTENSITY, intensity, "{} {} / {}".format(*symbols), (strength, area, spacing))


def shear_items(
    values: Values,
    section: InclinedSections,
    wraps: Wraps | None,
    strength: Array,
    start_force: Array | None = None,
    label: Text = SHEAR,
    check: str = "shear",
) -> Iterator[Item]:
    """Yield the steps of one section. `strength` stands for f'c, and `start_force` acts at the support's end."""
    wraps, sp = wraps if wraps and wraps.present.item() else None, isinstance(section, SpSections)
    depth, height = Term("h_0" if sp else "d", section.depth, LENGTH), Term("h", values["section.depth"], LENGTH)
    offset = Term("a", height.value - section.depth, LENGTH)
    yield Step(EFFECTIVE_DEPTH, depth, "h − a", (height, offset))
    if wraps:
        yield from [Step(_STANDS_FOR, Term("f'_c", strength, STRESS))] * sp
        yield from wrap_items(wraps, strength, depth, offset)
    if isinstance(section, SpSections):
        yield from _inclined_section(values, section, wraps, start_force)
    elif isinstance(section, AciSections):
        yield from _aci_section(section, wraps)
    demand, capacity = map(
        Term, ("Q", "Q_{ult}") if sp else ("V_u", "φV_n"), (section.force, _capacity(section, wraps)), (FORCE,) * 2
    )
    yield Condition(label, demand, capacity, check=check)


def _capacity(section: InclinedSections, wraps: Wraps | None) -> Array:
    return section.capacity(wraps.shear, wraps.reduction) if wraps else section.capacity()


def strut_items(strut: Strut | None) -> Iterator[Item]:
    if strut:
        capacity, source = Term("Q_{b,max}", strut.capacity, FORCE), strut.check.source
        terms = (
            Term("φ_n", np.maximum(strut.axial_factor, 1)),
            Term("R_b", strut.strength, STRESS),
            Term("b", strut.width, LENGTH),
            Term("h_0", strut.depth, LENGTH),
        )
        label = Text("Strength of the concrete between inclined cracks", "Предельная сила для полосы между трещинами")
        yield Step(label, capacity, "0.3 φ_n R_b b h_0", terms, source=source)
        yield Condition(STRUT, Term("Q_{max}", strut.force, FORCE), capacity, check=strut.check.name)


def _tensile_strength(values: Values, section: SpSections) -> Step:
    """A factor of 0.9 marks the case of long-term loads."""
    listed = values.get_or(
        "concrete.design_tensile_strength", DESIGN_TENSILE_STRENGTHS[values.option("concrete.class")]
    )
    result, flag = (
        Term("R_{bt}", section.tensile_strength, STRESS),
        overridden(values, "concrete.design_tensile_strength"),
    )
    if section.tensile_strength == listed:
        return Step(DESIGN_TENSILE, result, source=sp63("6.1.11"), flag=flag)
    label = Text("Design tensile strength, with its factors", "Расчётное сопротивление растяжению с коэффициентами")
    terms = Term("γ_b", section.tensile_strength / listed), Term("R_{bt,0}", listed, STRESS)
    return Step(label, result, "γ_b R_{bt,0}", terms, source=sp63("6.1.11"), flag=flag)


def _inclined_section(
    values: Values, section: SpSections, wraps: Wraps | None, start_force: Array | None
) -> Iterator[Item]:
    source, depth, projection = (
        sp63("8.1.33"),
        Term("h_0", section.depth, LENGTH),
        Term("c", section.projection, LENGTH),
    )
    intensity, factor = Term("q_{sw}", section.intensity, LINE_LOAD), Term("φ_n", section.axial_factor)
    shares = [Term("Q_b", section.concrete, FORCE), Term("Q_{sw}", section.stirrups, FORCE)]
    tensile = _tensile_strength(values, section)
    yield tensile
    longest = Term("c_{max} / h_0", values.get_or("shear.longest_projection", LONGEST))
    yield Step(
        LONGEST_PROJECTION,
        longest,
        flag=overridden(values, "shear.longest_projection") or "unconfirmed",
        code_value="longest_projection",
    )
    label = Text(
        "Projection of the worst inclined section, from 0.6 h_0 to c_{max}",
        "Проекция опасного наклонного сечения, от 0,6 h_0 до c_{max}",
    )
    yield Step(label, projection, source=source)
    label = Text("Shear force at its end far from the support", "Поперечная сила в его конце, дальнем от опоры")
    force = Term("Q", section.force, FORCE)
    if start_force is None or np.isclose(start_force, section.force, rtol=1e-9):
        yield Step(label, force)
    else:
        relief = Term("q_1", (start_force - section.force) / section.projection, LINE_LOAD)
        yield Step(Text("Mean load on the projection", "Средняя нагрузка на длине проекции"), relief)
        yield Step(label, force, "Q_0 − q_1 c", (Term("Q_0", start_force, FORCE), relief, projection))
    if section.axial_factor != 1:
        yield _AXIAL
    yield Step(Text("Factor for the axial force", "Коэффициент влияния продольной силы"), factor, source=sp63("8.1.34"))
    web, terms = "R_{bt} b", [tensile.result, Term("b", section.width, LENGTH)]
    if not section.intensity.item():
        yield _UNCOUNTED
    else:
        yield Step(_COUNTED, intensity)
        if section.web_strength < section.tensile_strength * section.width * (1 - 1e-9):
            web, terms = "4 q_{sw}", [intensity]
            yield _FEW
    formula = f"min(max(1.5 h_0 / c, 0.5), 2.5) φ_n · {web} h_0"
    yield Step(_CONCRETE, shares[0], formula, (factor, *terms, depth, projection), source=source)
    yield Step(_STIRRUPS, shares[1], "0.75 q_{sw} min(c, 2 h_0)", (intensity, projection, depth), source=source)
    if wraps:
        shares.append(Term("Q_f", section.wrap_share(wraps.shear, wraps.reduction), FORCE))
        label = Text(
            "Share of the wraps, by ACI 440.2R and not by SP 164",
            "Вклад хомутов из композита, по ACI 440.2R, а не по СП 164",
        )
        limit = _limit_steps(section, section.cylinder_strength, Term("b", section.width, LENGTH), depth)
        yield from limit
        counted = Term("V_{f,ef}", section.counted_wraps(wraps.shear), FORCE)
        terms = [Term("V_f", wraps.shear, FORCE), limit[-1].result, intensity, depth]
        yield Step(_COUNTED_WRAPS, counted, "min(V_f, max(V_{max} − q_{sw} h_0, 0))", terms, source=aci("11.4"))
        terms = [Term("ψ_f", wraps.reduction), counted, projection, depth]
        yield Step(label, shares[2], "0.75 ψ_f V_{f,ef} min(c / h_0, 1)", terms, source=aci("11.3"))
    capacity = Term("Q_{ult}", _capacity(section, wraps), FORCE)
    yield Step(SHEAR_CAPACITY.label, capacity, " + ".join(share.symbol for share in shares), shares, source=source)


def _limit_steps(section: SpSections | AciSections, strength: Array, width: Term, depth: Term) -> list[Step]:
    stress = empirical(Term("v_{max}", section.greatest / (section.width * section.depth), STRESS))
    label = Text("Most that stirrups and wraps may carry", "Предел для поперечной арматуры и хомутов из композита")
    as_stress, terms = (
        Text("{label}, as a stress", "{label}, напряжение").format(label=label),
        [empirical(Term("f'_c", strength, STRESS))],
    )
    return [
        Step(as_stress, stress, "0.66 √f'_c", terms, source=aci("11.4"), us_formula=f"{root_factor(0.66)} √f'_c"),
        Step(
            label,
            Term("V_{max}", section.greatest, FORCE),
            f"v_{{max}} {width.symbol} {depth.symbol}",
            (stress, width, depth),
        ),
    ]


def _aci_section(section: AciSections, wraps: Wraps | None) -> Iterator[Item]:
    width, depth = Term("b_w", section.width, LENGTH), Term("d", section.depth, LENGTH)
    intensity, concrete = Term("q_v", section.intensity, LINE_LOAD), Term("V_c", section.concrete, FORCE)
    label = Text("A_v f_{yt}/s_w of the stirrups that count here", "A_v f_{yt}/s_w хомутов, учтённых в этом сечении")
    yield Step(label, intensity)
    *others, stress = _concrete_stress_items(section, width, depth)
    assert isinstance(stress, Step)
    yield from (*others, stress)
    yield Step(_CONCRETE, concrete, "v_c b_w d", (stress.result, width, depth), source=_ACI_318)
    limit = _limit_steps(section, section.strength, width, depth)
    yield from limit
    stirrups, greatest, phi = Term("V_s", section.stirrups, FORCE), limit[-1].result, Term("φ", aci_code.REDUCTION)
    yield Step(_STIRRUPS, stirrups, "min(q_v d, V_{max})", (intensity, depth, greatest), source=_ACI_318)
    formula, terms = "φ (V_c + V_s)", [phi, concrete, stirrups]
    if wraps:
        formula = "φ (V_c + V_s + ψ_f min(V_f, V_{max} − V_s))"
        terms += [Term("ψ_f", wraps.reduction), Term("V_f", wraps.shear, FORCE), greatest]
    yield Step(SHEAR_CAPACITY.label, Term("φV_n", _capacity(section, wraps), FORCE), formula, terms, source=aci("11.3"))


def _concrete_stress_items(section: AciSections, width: Term, depth: Term) -> Iterator[Item]:
    """The last is the step of vc."""
    strength = empirical(Term("f'_c", section.strength, STRESS))
    factor, terms = "{plain}", [strength]
    if section.edition == "2019":
        least = empirical(
            Term("v_{min}", aci_code.least_stirrups(section.strength, section.width) / section.width, STRESS)
        )
        us = f"max({root_factor(0.062)} √f'_c, {constant(0.35 * PSI_PER_MPA)})"
        label = Text("Least stirrups, as A_v f_{yt}/(s_w b_w)", "Минимум поперечной арматуры, как A_v f_{yt}/(s_w b_w)")
        yield Step(label, least, "max(0.062 √f'_c, 0.35)", [strength], source=_ACI_318, us_formula=us)
        given, intensity = (
            empirical(Term("v_s", section.intensity / section.width, STRESS)),
            Term("q_v", section.intensity, LINE_LOAD),
        )
        enough = (
            Text("Those here, no less", "Имеется, не менее минимума")
            if section.reinforced.item()
            else Text("Those here, less than that", "Имеется, менее минимума")
        )
        yield Step(enough, given, "q_v / b_w", (intensity, width))
        terms.append(Term("ρ_w", section.bar_ratio))
        bars = Term("A_s", section.bar_ratio * section.width * section.depth, AREA)
        yield Step(
            Text("Ratio of the tension bars", "Коэффициент продольного армирования"),
            terms[1],
            "A_s / (b_w d)",
            (bars, width, depth),
        )
        factor = "min(max({plain}, {by_bars} ρ_w^{{1/3}}), {most})"
        if not section.reinforced.item():
            terms.append(Term("λ_s", aci_code.size_factor(section.depth)))
            size = (depth, Term("d_0", 0.25, LENGTH))
            yield Step(
                Text("Size factor", "Масштабный коэффициент"),
                terms[2],
                "min(√(2 / (1 + d / d_0)), 1)",
                size,
                source=_ACI_318,
            )
            factor = "min({by_bars} λ_s ρ_w^{{1/3}}, {most})"
    constants = {"plain": 0.17, "by_bars": 0.66, "most": 0.42, "root": 8.3}
    si, us = (
        f"{factor} min(√f'_c, {{root}})".format(**{name: write(k) for name, k in constants.items()})
        for write in (constant, root_factor)
    )
    stress = empirical(Term("v_c", section.concrete / (section.width * section.depth), STRESS))
    label = Text("Shear stress that the concrete carries", "Касательное напряжение, воспринимаемое бетоном")
    yield Step(label, stress, si, terms, source=_ACI_318, us_formula=us)


def spacing_items(
    values: Values, section: InclinedSections, wraps: Wraps | None, limit: Array | None
) -> Iterator[Item]:
    if not (wraps and limit is not None and wraps.present.item() and not wraps.continuous.item()):
        return
    most, flag = Term("s_{max}", limit, LENGTH), overridden(values, "wraps.max_spacing") or "unconfirmed"
    depth = Term("h_0" if isinstance(section, SpSections) else "d", section.depth, LENGTH)
    step = Step(GREATEST_SPACING, most, source=aci("11.4"), flag=flag, code_value="wrap_spacing")
    for label, parts in ((GREATEST_SPACING, 2), (_UNDER_HEAVY_SHEAR, 4)):
        if flag == "unconfirmed" and np.isclose(np.minimum(section.depth, 1.2) / parts, limit, rtol=1e-9):
            formula, terms = f"min({depth.symbol} / {parts}, s_0)", (depth, Term("s_0", 1.2 / parts, LENGTH))
            step = replace(step, label=label, formula=formula, terms=terms)
    yield from (step, Condition(WRAP_SPACING, Term("s_f", wraps.spacing, LENGTH), most, check="wrap_spacing"))
