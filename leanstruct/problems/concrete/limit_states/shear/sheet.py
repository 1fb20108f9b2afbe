"""The steps of a check in shear."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.aci440 import shear as aci_code
from leanstruct.codes.aci440.wraps import wrap_bond
from leanstruct.codes.sp63.shear import LONGEST_PROJECTION as LONGEST
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Condition, Item, Step, Term
from leanstruct.core.dimensions import AREA, COUNT, FORCE, LENGTH, LINE_LOAD, MODULUS, STRESS
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.inputs import SCHEMES
from leanstruct.problems.concrete.limit_states.shear.aci318 import AciSections
from leanstruct.problems.concrete.limit_states.shear.inputs import STIRRUP_STRENGTH, WRAP_SPACING
from leanstruct.problems.concrete.limit_states.shear.reading import Stirrups
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR, SHEAR_CAPACITY, InclinedSections
from leanstruct.problems.concrete.limit_states.shear.sp63 import LONGEST_PROJECTION, STRUT, SpSections, Strut
from leanstruct.problems.concrete.limit_states.shear.wraps import WRAP_SHEAR, Wraps
from leanstruct.problems.concrete.reading import product_title
from leanstruct.problems.concrete.sheet.chapters import in_si, overridden
from leanstruct.problems.concrete.sp164.sources import sp63

EFFECTIVE_DEPTH = Text("Effective depth", "Рабочая высота")
_CONCRETE = Text("Shear that the concrete carries", "Поперечная сила, воспринимаемая бетоном")
_STIRRUPS = Text("Shear that the stirrups carry", "Поперечная сила, воспринимаемая поперечной арматурой")
_INTENSITY = Text("Force of the stirrups for a unit of length", "Усилие в поперечной арматуре на единицу длины")
_COUNTED = Text("The same, of those that count here", "То же, учтённое в этом сечении")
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


def stirrup_steps(row: Values, stirrups: Stirrups) -> Iterator[Step]:
    strength = Term("R_{sw}" if "class" in row else "f_{yt}", stirrups.strength, STRESS)
    area, spacing = Term("A_{sw}", stirrups.area, AREA), Term("s_w", stirrups.spacing, LENGTH)
    doubtful = "class" in row and row.option("class") == "A300"
    flag = overridden(row, "strength") if "class" in row else None
    yield Step(STIRRUP_STRENGTH, strength, flag=flag or ("unconfirmed" if doubtful else None))
    yield Step(
        _INTENSITY,
        Term("q_{sw}", stirrups.intensity, LINE_LOAD),
        f"{strength.symbol} A_{{sw}} / s_w",
        (strength, area, spacing),
    )


def shear_items(values: Values, section: InclinedSections, wraps: Wraps | None, strength: Array) -> Iterator[Item]:
    """Of one section. `strength` stands for f'c."""
    wraps = wraps if wraps and wraps.present.item() else None
    if wraps:
        yield from _wrap_steps(wraps, strength)
    if isinstance(section, SpSections):
        yield from _inclined_section(values, section, wraps)
    elif isinstance(section, AciSections):
        yield from _aci_section(section, wraps)


def strut_items(strut: Strut | None) -> Iterator[Item]:
    if strut:
        capacity, source = Term("Q_{b,max}", strut.capacity, FORCE), strut.check.source
        terms = (
            Term("φ_n", np.maximum(strut.axial_factor, 1)),
            Term("R_b", strut.strength, STRESS),
            Term("b", strut.width, LENGTH),
            Term("h_0", strut.depth, LENGTH),
        )
        yield Step(STRUT, capacity, "0.3 φ_n R_b b h_0", terms, source=source)
        yield Condition(STRUT, Term("Q_{max}", strut.force, FORCE), capacity)


def bond_steps(
    scheme: str, thickness: Array, modulus: Array, strain: Array, strength: Array, depth: Array
) -> Iterator[Step]:
    """Up to κv, for wraps and clamps alike. `thickness` is that of all plies."""
    bond, source = wrap_bond(scheme, thickness, modulus, strain, strength, depth), aci("11.4")
    length, rupture, working = Term("L_e", bond.length, LENGTH), Term("ε_{fu}", strain), Term("d_{fv}", depth, LENGTH)
    first, second = Term("k_1", bond.concrete_factor), Term("k_2", bond.scheme_factor)
    yield Step(
        Text(
            "Rupture strain, with the factor for the exposure", "Деформация при разрыве с учётом условий эксплуатации"
        ),
        rupture,
        source=aci("9.4"),
    )
    yield Step(Text("Height of the wrap above the bottom bars", "Высота хомута над нижней арматурой"), working)
    if scheme == "full":
        return
    stiffness = in_si(Term("t", thickness, LENGTH)), in_si(Term("E_f", modulus, MODULUS))
    yield Step(
        Text("Active bond length", "Активная длина сцепления"),
        length,
        "23300 / (t E_f)^{0.58}",
        stiffness,
        source=source,
    )
    concrete = [in_si(Term("f'_c", strength, STRESS))]
    yield Step(
        Text("Factor for the concrete", "Коэффициент прочности бетона"),
        first,
        "(f'_c / 27)^{2/3}",
        concrete,
        source=source,
    )
    ends = "max(1 − L_e / d_{fv}, 0)" if scheme == "u" else "max(1 − 2 L_e / d_{fv}, 0)"
    yield Step(Text("Factor for the scheme", "Коэффициент схемы"), second, ends, (length, working), source=source)
    terms = (first, second, length, Term("L_0", 11.9, LENGTH), rupture)
    label = Text("Bond reduction factor", "Коэффициент снижения по сцеплению")
    yield Step(label, Term("κ_v", bond.share), "min(k_1 k_2 L_e / (L_0 ε_{fu}), 0.75)", terms, source=source)


def _wrap_steps(wraps: Wraps, strength: Array) -> Iterator[Item]:
    product, source = wraps.product, aci("11.4")
    yield Text("Wraps: {scheme} of {name}.", "Хомуты из композита: {scheme}, {name}.").format(
        scheme=SCHEMES[wraps.scheme], name=product_title(product)
    )
    thickness, modulus = (
        Term("t", wraps.layers * product["thickness"], LENGTH),
        Term("E_f", product["modulus"], MODULUS),
    )
    plies = Term("n_f", wraps.layers, COUNT), Term("t_f", product["thickness"], LENGTH)
    yield Step(Text("Thickness of all layers", "Толщина всех слоёв"), thickness, "n_f t_f", plies)
    yield from bond_steps(
        wraps.scheme,
        wraps.layers * product["thickness"],
        product["modulus"],
        wraps.rupture_strain,
        strength,
        wraps.depth,
    )
    strain, rupture = Term("ε_{fe}", wraps.bond.strain), Term("ε_{fu}", wraps.rupture_strain)
    formula, terms = (
        ("0.75", [rupture]) if wraps.scheme == "full" else ("κ_v", [Term("κ_v", wraps.bond.share), rupture])
    )
    yield Step(
        Text("Effective strain", "Эффективная деформация"),
        strain,
        f"min({formula} ε_{{fu}}, 0.004)",
        terms,
        source=source,
    )
    slope = Term("k_α", np.sin(wraps.angle) + np.cos(wraps.angle))
    yield Step(Text("sin α + cos α"), slope)
    layout = Term("w_f", wraps.width, LENGTH), Term("s_f", wraps.spacing, LENGTH), Term("d_{fv}", wraps.depth, LENGTH)
    whole = (thickness, modulus, strain, slope, *layout)
    yield Step(
        WRAP_SHEAR.label, Term("V_f", wraps.shear, FORCE), "2 t w_f E_f ε_{fe} k_α d_{fv} / s_f", whole, source=source
    )


def _inclined_section(values: Values, section: SpSections, wraps: Wraps | None) -> Iterator[Item]:
    source, depth, projection = (
        sp63("8.1.33"),
        Term("h_0", section.depth, LENGTH),
        Term("c", section.projection, LENGTH),
    )
    tensile, intensity = Term("R_{bt}", section.tensile_strength, STRESS), Term("q_{sw}", section.intensity, LINE_LOAD)
    factor, force = Term("φ_n", section.axial_factor), Term("Q", section.force, FORCE)
    shares = [Term("Q_b", section.concrete, FORCE), Term("Q_{sw}", section.stirrups, FORCE)]
    yield Step(EFFECTIVE_DEPTH, depth)
    label = Text("Design tensile strength, with its factors", "Расчётное сопротивление растяжению с коэффициентами")
    yield Step(label, tensile, source=sp63("6.1.11"), flag=overridden(values, "concrete.design_tensile_strength"))
    longest = Term("c_{max} / h_0", values.get_or("shear.longest_projection", LONGEST))
    yield Step(LONGEST_PROJECTION, longest, flag=overridden(values, "shear.longest_projection") or "unconfirmed")
    yield Step(
        Text("Projection of the worst inclined section", "Проекция опасного наклонного сечения"),
        projection,
        source=source,
    )
    yield Step(
        Text("Shear force at its end far from the support", "Поперечная сила в его конце, дальнем от опоры"), force
    )
    yield Step(Text("Factor for the axial force", "Коэффициент влияния продольной силы"), factor, source=sp63("8.1.34"))
    web, terms = "R_{bt} b", [tensile, Term("b", section.width, LENGTH)]
    if not section.intensity.item():
        yield _UNCOUNTED
    else:
        yield Step(_COUNTED, intensity)
        if section.web_strength < section.tensile_strength * section.width * (1 - 1e-9):
            web, terms = "4 q_{sw}", [intensity]
            yield _FEW
    yield Step(
        _CONCRETE,
        shares[0],
        f"min(max(1.5 h_0 / c, 0.5), 2.5) φ_n · {web} h_0",
        (factor, *terms, depth, projection),
        source=source,
    )
    yield Step(_STIRRUPS, shares[1], "0.75 q_{sw} min(c, 2 h_0)", (intensity, projection, depth), source=source)
    if wraps:
        shares.append(Term("Q_f", section.wrap_share(wraps.shear, wraps.reduction), FORCE))
        label = Text(
            "Share of the wraps, by ACI 440.2R and not by SP 164",
            "Вклад хомутов из композита, по ACI 440.2R, а не по СП 164",
        )
        yield (limit := _limit_step(section, section.cylinder_strength, Term("b", section.width, LENGTH), depth))
        counted = Term("V_{f,ef}", section.counted_wraps(wraps.shear), FORCE)
        terms = [Term("V_f", wraps.shear, FORCE), limit.result, intensity, depth]
        yield Step(_COUNTED_WRAPS, counted, "min(V_f, max(V_{max} − q_{sw} h_0, 0))", terms, source=aci("11.4"))
        terms = [Term("ψ_f", wraps.reduction), counted, projection, depth]
        yield Step(label, shares[2], "0.75 ψ_f V_{f,ef} min(c / h_0, 1)", terms, source=aci("11.3"))
    capacity = Term("Q_{ult}", section.capacity(*((wraps.shear, wraps.reduction) if wraps else ())), FORCE)
    yield Step(SHEAR_CAPACITY.label, capacity, " + ".join(share.symbol for share in shares), shares, source=source)
    yield Condition(SHEAR, force, capacity)


def _limit_step(section: SpSections | AciSections, strength: Array, width: Term, depth: Term) -> Step:
    return Step(
        Text("Most that stirrups and wraps may carry", "Предел для поперечной арматуры и хомутов из композита"),
        Term("V_{max}", section.greatest, FORCE),
        f"0.66 √f'_c {width.symbol} {depth.symbol} / 1000",
        (in_si(Term("f'_c", strength, STRESS)), in_si(width), in_si(depth)),
        source=aci("11.4"),
    )


def _aci_section(section: AciSections, wraps: Wraps | None) -> Iterator[Item]:
    width, depth = Term("b_w", section.width, LENGTH), Term("d", section.depth, LENGTH)
    strength, intensity = in_si(Term("f'_c", section.strength, STRESS)), Term("q_{sw}", section.intensity, LINE_LOAD)
    stress = Term("v_c", section.concrete / (section.width * section.depth), STRESS)
    yield Step(EFFECTIVE_DEPTH, depth)
    yield Step(_COUNTED if section.intensity.item() else _INTENSITY, intensity)
    formula, terms = "0.17", [strength]
    if section.edition == "2019":
        least = Term("q_{sw,min}", aci_code.least_stirrups(section.strength, section.width), LINE_LOAD)
        given = (strength, in_si(width))
        yield Step(
            Text("Least stirrups", "Минимальная поперечная арматура"),
            least,
            "max(0.062 √(f'_c), 0.35) b_w",
            given,
            source=_ACI_318,
        )
        terms.append(Term("ρ_w", section.bar_ratio))
        yield Step(Text("Ratio of the tension bars", "Коэффициент продольного армирования"), terms[1])
        formula = "min(max(0.17, 0.66 ρ_w^{1/3}), 0.42)"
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
            formula = "min(0.66 λ_s ρ_w^{1/3}, 0.42)"
    label = Text("Shear stress that the concrete carries", "Касательное напряжение, воспринимаемое бетоном")
    yield Step(label, stress, f"{formula} min(√(f'_c), 8.3)", terms, source=_ACI_318)
    concrete, stirrups = Term("V_c", section.concrete, FORCE), Term("V_s", section.stirrups, FORCE)
    greatest = Term("V_{max}", section.greatest, FORCE)
    yield Step(_CONCRETE, concrete, "v_c b_w d", (stress, width, depth), source=_ACI_318)
    yield _limit_step(section, section.strength, width, depth)
    yield Step(_STIRRUPS, stirrups, "min(q_{sw} d, V_{max})", (intensity, depth, greatest), source=_ACI_318)
    formula, terms = "0.75 (V_c + V_s)", [concrete, stirrups]
    if wraps:
        formula = "0.75 (V_c + V_s + ψ_f min(V_f, V_{max} − V_s))"
        terms += [Term("ψ_f", wraps.reduction), Term("V_f", wraps.shear, FORCE), greatest]
    capacity = Term("φV_n", section.capacity(*((wraps.shear, wraps.reduction) if wraps else ())), FORCE)
    yield Step(SHEAR_CAPACITY.label, capacity, formula, terms, source=aci("11.3"))
    yield Condition(SHEAR, Term("V_u", section.force, FORCE), capacity)


def spacing_items(values: Values, wraps: Wraps | None, limit: Array | None) -> Iterator[Item]:
    if wraps and limit is not None and wraps.present.item() and not wraps.continuous.item():
        most = Term("s_{max}", limit, LENGTH)
        label = Text(
            "Greatest spacing: d/2 and 600 mm, or half of that under heavy shear",
            "Наибольший шаг: h_0/2 и 600 мм, при большой поперечной силе вдвое меньше",
        )
        yield Step(label, most, source=aci("11.4"), flag=overridden(values, "wraps.max_spacing") or "unconfirmed")
        yield Condition(WRAP_SPACING, Term("s_f", wraps.spacing, LENGTH), most)
