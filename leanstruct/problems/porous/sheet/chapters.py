"""The parts of the calculation sheet that the frame and the arch share."""

from collections.abc import Iterator, Sequence

from leanstruct.constraints.reliability import LABEL, Reliability
from leanstruct.core import Array, Evaluation, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import Dimension
from leanstruct.core.figures import Chart, Drawing
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.problems.porous.analysis import PorousAnalysis
from leanstruct.problems.porous.reading import SELF_WEIGHT, read_rate
from leanstruct.problems.porous.sheet import drawings

ASSUMPTIONS = (
    Text(
        "The material is a continuum whose modulus depends on the local porosity. It is elastic until it yields.",
        "Материал считается сплошной средой, модуль которой зависит от пористости, и упругим до начала текучести.",
    ),
    Text(
        "The yield strain is σ_y / E(0) at every porosity. This is an assumption, not a measured law.",
        "Деформация текучести равна σ_y / E(0) при любой пористости. Это допущение, а не опытная зависимость.",
    ),
    Text(
        "The load is a stationary normal process, slow enough to act statically; exceedances are independent.",
        "Нагрузка — стационарный нормальный процесс, действующий статически; выбросы независимы.",
    ),
)
_EXACT = Text(
    "The sizes and the material are exact: only the load is random.",
    "Размеры и свойства материала точны: случайна только нагрузка.",
)
_PERFECT = Text("The structure is geometrically perfect.", "Конструкция геометрически идеальна.")
_IMPERFECTIONS = Text("Initial imperfections", "Начальные несовершенства")
_WEIGHT = Text("Self-weight, unless it is part of the given load", "Собственный вес, если он не включён в нагрузку")
NOT_CHECKED = (
    Text("Residual stresses", "Остаточные напряжения"),
    Text("Fatigue, connections, supports and the bracing itself", "Усталость, узлы, опоры и сами связи"),
)
POROSITY_FORMULAS = {
    "parabolic": "P(s) = P_0 (1 − s^2)",
    "uniform": "P(s) = P_0",
    "cosine": "P(s) = P_0 cos(πs/2)",
    "asymmetric": "P(z) = P_0 cos(π(z + 1)/4)",
    "power": "P(s) = P_0 (1 − s^k)",
    "core": "P(s) = P_0 (s < s_c), 0 (s ≥ s_c)",
    "bands": "P(s) = P_i",
    "formula": "P(s) = P_0 f(s)",
    "table": "P(s) = P_0 f(s)",
}
MODULUS_FORMULAS = {
    "porous-iron": Text("E(P) = 209286 − 535000 P + 321429 P^2 MPa", "E(P) = 209286 − 535000 P + 321429 P^2 МПа"),
    "polynomial": Text("E(P) = Σ a_i P^i"),
    "gibson-ashby": Text("E(P) = E_0 (1 − P)^n"),
    "spriggs": Text("E(P) = E_0 exp(−bP)"),
    "phani-niyogi": Text("E(P) = E_0 (1 − P/P_c)^n"),
    "formula": Text("E(P) = E_0 g(P)"),
    "table": Text("E(P) by the table of points", "E(P) по таблице точек"),
}
_LAWS = Text("With s = |2y/h|: {porosity}; {modulus}.", "При s = |2y/h|: {porosity}; {modulus}.")


def scope(values: Values) -> tuple[Sequence[Text], Sequence[Text]]:
    """The assumptions, and what is not checked."""
    assumptions = ASSUMPTIONS if values.scattered else (*ASSUMPTIONS, _EXACT)
    not_checked = NOT_CHECKED if values.flag(SELF_WEIGHT) else (_WEIGHT, *NOT_CHECKED)
    if "imperfection" in values:
        return assumptions, not_checked
    return (_PERFECT, *assumptions), (_IMPERFECTIONS, *not_checked)


def section_chapter(values: Values, analysis: PorousAnalysis) -> Chapter:
    section, averages = analysis.section, analysis.section.averages
    b, h = Term("b", section.width, dim.LENGTH), Term("h", section.depth, dim.LENGTH)
    porosity, solid = Term("P_m", averages.porosity), Term("E(0)", averages.solid_modulus, dim.MODULUS)
    axial, bending = (
        Term("E_A", averages.axial_modulus, dim.MODULUS),
        Term("E_I", averages.bending_modulus, dim.MODULUS),
    )
    ea, ei = stiffnesses(analysis.section)
    strength = Term("σ_y", values["material.yield_strength"], dim.STRESS)
    laws = _LAWS.format(
        porosity=POROSITY_FORMULAS[values.option("porosity.law")],
        modulus=MODULUS_FORMULAS[values.option("material.name")],
    )
    if values.given("material.modulus_factor"):
        laws = Text("{laws} E(P) is multiplied by k_E.", "{laws} E(P) умножается на k_E.").format(laws=laws)
    items = [
        Step(Text("Mean porosity", "Средняя пористость"), porosity, "∫ P ds"),
        Step(Text("Modulus in compression", "Приведённый модуль при сжатии"), axial, "∫ E(P) ds"),
        Step(Text("Modulus in bending", "Приведённый модуль при изгибе"), bending, "3 ∫ E(P) s^2 ds"),
        Step(Text("Solid area", "Площадь без пор"), solid_area(analysis), "b h (1 − P_m)", [b, h, porosity]),
        Step(Text("Axial stiffness", "Продольная жёсткость"), ea, "E_A b h", [axial, b, h]),
        Step(Text("Bending stiffness", "Изгибная жёсткость"), ei, "E_I b h^3 / 12", [bending, b, h]),
        Step(
            Text("Shear stiffness", "Сдвиговая жёсткость"),
            Term("S", section.shear_stiffness, dim.AXIAL_STIFFNESS),
            "EI^2 / ∫ Q^2 / (G b) dy",
        ),
        Step(Text("Radius of gyration", "Радиус инерции"), radius(analysis), "√(EI / EA)", [ei, ea]),
        Step(Text("Yield strain", "Деформация текучести"), yield_strain(analysis), "σ_y / E(0)", [strength, solid]),
    ]
    figures: list[Drawing | Chart] = [
        drawings.section_drawing(section.width, section.depth, analysis.profile),
        *drawings.depth_charts(analysis),
    ]
    return Chapter(Text("Section", "Сечение"), [laws, *items, *figures])


def stiffnesses(section: PorousSection) -> tuple[Term, Term]:
    return Term("EA", section.axial_stiffness, dim.AXIAL_STIFFNESS), Term(
        "EI", section.bending_stiffness, dim.BENDING_STIFFNESS
    )


def solid_area(analysis: PorousAnalysis) -> Term:
    return Term("A", analysis.section.solid_area, dim.AREA)


def radius(analysis: PorousAnalysis) -> Term:
    return Term("r", analysis.section.gyration_radius, dim.LENGTH)


def yield_strain(analysis: PorousAnalysis) -> Term:
    return Term("ε_y", analysis.yield_strain)


def lateral_force(section: PorousSection, length: Array) -> Step:
    terms = [stiffnesses(section)[0], Term("b", section.width, dim.LENGTH), Term("l_y", length, dim.SPAN)]
    force = Term("N_{lat}", section.lateral_buckling_force(length), dim.FORCE)
    label = Text("Buckling force out of the plane", "Критическая сила из плоскости")
    return Step(label, force, "π^2 EA b^2 / (12 l_y^2)", terms, source=Text("Euler", "Эйлер"))


def reliability_chapter(values: Values, analysis: PorousAnalysis, load: Dimension, curve: list[Chart]) -> Chapter:
    found, member = analysis.reliability, analysis.member
    loads = [Term("q_{cr}", member.buckling, load), Term("q_y", member.first_yield, load)]
    loads += [] if member.lateral is None else [Term("q_{lat}", member.lateral, load)]
    loads = [Term("q_u", found.capacity, load)] if analysis.built else loads
    capacity, required = Term("R", found.capacity, load), Term("R_n", found.required_capacity, load)
    items: list[Item] = [
        Step(
            Text("Capacity", "Несущая способность"),
            capacity,
            "q_u" if analysis.built else f"min({', '.join(t.symbol for t in loads)})",
            loads,
        ),
        *norm_steps(values, found, capacity, required),
        Condition(LABEL, required, capacity, check="" if values.scattered else "reliability"),
        *([] if values.scattered else _of_each_variant(analysis, required)),
    ]
    alone = Text("Reliability if only the load were random", "Надёжность, если случайна только нагрузка")
    return Chapter(alone if values.scattered else Text("Reliability", "Надёжность"), [*items, *curve])


def norm_steps(values: Values, found: Reliability, capacity: Term, required: Term) -> list[Step]:
    """From the capacity to the reliability, and from the norm to the capacity that it requires."""
    given, load = values.table("load"), capacity.dimension
    mean, std = Term("m_q", found.mean, load), Term("σ_q", found.std, load)
    rate, life = Term("ν", read_rate(given), dim.RATE), Term("T", values["reliability.service_life"], dim.TIME)
    crossings, margin, needed = Term("n", found.crossings), Term("m", found.margin), Term("m_n", found.required_margin)
    process = [Term("α", given["alpha"], dim.RATE), Term("β", given["beta"], dim.RATE)] if "alpha" in given else []
    rice, norm = Text("Rice", "Райс"), Term("H_n", found.norm, dim.PROBABILITY)
    return [
        Step(
            Text("Rate of crossings", "Частота пересечений"),
            rate,
            "√(α^2 + β^2) / 2π" if process else "",
            process,
            source=rice,
        ),
        Step(Text("Crossings in the service life", "Число пересечений за срок службы"), crossings, "ν T", [rate, life]),
        Step(Text("Margin", "Нормированный запас"), margin, f"({capacity.symbol} − m_q) / σ_q", [capacity, mean, std]),
        Step(
            Text("Reliability", "Надёжность"),
            Term("H", found.probability, dim.PROBABILITY),
            "Φ(m) exp(−n exp(−max(m, 0)^2 / 2))",
            [margin, crossings],
            source=rice,
        ),
        Step(Text("Margin at which H = H_n", "Запас, при котором H = H_n"), needed, "", [norm, crossings]),
        Step(
            Text("Required capacity", "Требуемая несущая способность"), required, "m_q + m_n σ_q", [mean, needed, std]
        ),
    ]


def _of_each_variant(analysis: PorousAnalysis, required: Term) -> Iterator[Condition]:
    built = analysis.built
    if built and len(built.variants) > 1:
        for variant, capacity in zip(built.variants, built.capacities, strict=True):
            label = Text("Norm with {variant}", "Норма: {variant}").format(variant=variant.name)
            yield Condition(
                label, required, Term("R", capacity, required.dimension), check=f"reliability_{variant.key}"
            )


def mass_chapter(values: Values, evaluation: Evaluation[PorousAnalysis]) -> Chapter:
    members = evaluation.working.member.parts
    terms = [Term("ρ", values["material.density"], dim.DENSITY)]
    for number, (area, length) in enumerate(members, 1):
        terms += [Term(f"A_{number}", area, dim.AREA), Term(f"L_{number}", length, dim.SPAN)]
    formula = f"ρ ({' + '.join(f'A_{n} L_{n}' for n in range(1, len(members) + 1))})"
    step = Step(Text("Mass", "Масса"), Term("M", evaluation.responses["mass"], dim.MASS), formula, terms)
    return Chapter(Text("Material", "Расход материала"), [step])
