"""The calculation sheet of a column."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.aci440 import columns as aci_columns
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Calculation, Cell, Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, COUNT, FORCE, LENGTH, LINE_LOAD, MODULUS, SHARE, STRESS
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.aci440.sheet import ELASTIC
from leanstruct.problems.concrete.column.aci318 import AciColumn, modulus_of
from leanstruct.problems.concrete.column.analysis import ColumnAnalysis, ServiceStresses
from leanstruct.problems.concrete.column.checks import SERVICE_SOURCE, STABILITY, shear_utilization
from leanstruct.problems.concrete.column.column_code import BareCheck, ColumnCode
from leanstruct.problems.concrete.column.inputs import PLANES
from leanstruct.problems.concrete.column.rating import DeformationModel
from leanstruct.problems.concrete.column.reading import Column
from leanstruct.problems.concrete.column.sheet import confinement, drawings, strength
from leanstruct.problems.concrete.column.sp63 import SpShearStrength, materials_of
from leanstruct.problems.concrete.inputs import ELASTIC_MODULUS
from leanstruct.problems.concrete.limit_states import long_term
from leanstruct.problems.concrete.limit_states.fire import FIRE_EXCLUDES, fire_items
from leanstruct.problems.concrete.limit_states.flexure.responses import combination_names
from leanstruct.problems.concrete.limit_states.flexure.sheet import BARE_AT_LIMIT, STRENGTH
from leanstruct.problems.concrete.limit_states.service_stresses import CONCRETE_STRESS
from leanstruct.problems.concrete.limit_states.shear.rules import SHEAR, SHEAR_CAPACITY
from leanstruct.problems.concrete.reading import only_long_term
from leanstruct.problems.concrete.responses import SERVICE_STEEL_STRESS
from leanstruct.problems.concrete.sheet.chapters import CHECKED_AGAINST, NOT_CHECKED, overridden
from leanstruct.problems.concrete.sheet.equilibrium import CONCRETE, method_words, row_name
from leanstruct.problems.concrete.sp164.sheet import bar_steps, concrete_steps

ASSUMPTIONS = (
    Text(
        "Plane sections stay plane, the concrete takes no tension, and bars displace no concrete. Rounding the corners "
        "takes nothing from the section. The wraps only confine: they add no stiffness and no force along the column.",
        "Сечения остаются плоскими, бетон на растяжение не работает, арматура не вытесняет бетон. Скругление углов не "
        "уменьшает сечения. Обойма только обжимает бетон: жёсткости и продольного усилия она не добавляет.",
    ),
    Text(
        "N is positive in compression. M acts in the plane of the depth, about the centre, and is positive when it "
        "stretches the bottom. The least eccentricity acts in one plane at a time. The capacity over the load, λ, is "
        "the multiple of N and the magnified moments that reaches the diagram.",
        "N положительна при сжатии. M действует в плоскости высоты, взят относительно центра и положителен при "
        "растяжении нижней грани. Наименьший эксцентриситет учитывается в каждой плоскости по очереди. Отношение "
        "несущей способности к нагрузке λ — множитель к N и увеличенным моментам, при котором достигается диаграмма.",
    ),
    Text(
        "The confinement follows ACI 440.2R-17; the changes of its 2023 edition are not known here. No laboratory "
        "tests have checked this model of a column.",
        "Эффект обоймы принят по ACI 440.2R-17; изменения издания 2023 года не учтены. Эта модель колонны не проверена "
        "по лабораторным испытаниям.",
    ),
    CHECKED_AGAINST,
)
_CIRCLE = Text(
    "A circle takes the resultant of the two moments. Its two planes have the bars turned by half their pitch, and "
    "its concrete is cut into strips of the same area.",
    "Для круга берётся равнодействующая двух моментов. В двух его плоскостях стержни повёрнуты на половину шага, а "
    "бетон разбит на равновеликие ему полосы.",
)
_OMITTED = (
    Text("Sway of the frame, which the moments must include.", "Смещение рамы: оно должно быть учтено в моментах."),
    Text(
        "The joints at the ends, which the wraps do not reach, and the foundation.",
        "Узлы на концах, до которых обойма не доходит, и фундамент.",
    ),
    Text(
        "Torsion, cracks, the splices of the bars, and the ties that keep them from buckling.",
        "Кручение, трещины, стыки стержней и хомуты, препятствующие потере их устойчивости.",
    ),
    Text(
        "The strength of the laps, which is the maker's to prove.", "Прочность нахлёста: её подтверждает изготовитель."
    ),
    NOT_CHECKED["fatigue"],
)
_ACI_DIAGRAM = Text(
    "Diagram: σ = E_c ε − (E_c − E_2)² ε²/(4 f'_c) up to ε = 2 f'_c/(E_c − E_2), then f'_c + E_2 ε. Bare concrete has "
    "E_2 = 0 and crushes at 0.003. It then gives more than the rectangular block of ACI 318. The bars are "
    "elastic–plastic.",
    "Диаграмма: σ = E_c ε − (E_c − E_2)² ε²/(4 f'_c) до ε = 2 f'_c/(E_c − E_2), далее f'_c + E_2 ε. Без обоймы "
    "E_2 = 0, предельная деформация 0,003; это даёт больше прямоугольной эпюры ACI 318. Арматура упругопластична.",
)
_ACI_SHEAR = Text(
    "Each share includes φ = 0.75, and that of the wraps ψ_f = 0.95. Compression is not counted in that of the "
    "concrete, and any tension takes it away. The ties and the wraps together carry at most 0.66 √f'_c b d, in MPa.",
    "Каждое слагаемое включает φ = 0,75, а вклад обоймы — ψ_f = 0,95. Сжатие во вкладе бетона не учтено, а при "
    "растяжении он равен нулю. Хомуты и обойма вместе несут не более 0,66 √f'_c b d, в МПа.",
)
_SP_SHEAR = Text(
    "The strengths are the long-term ones. The share of the wraps is 0.75 · 0.95 V_f min(c/h_0, 1), by ACI 440.2R and "
    "not by SP 164. The projection c is the worst up to 3 h_0 (unconfirmed value).",
    "Сопротивления приняты длительными. Вклад обоймы равен 0,75 · 0,95 V_f min(c/h_0; 1), по ACI 440.2R, а не по "
    "СП 164. Проекция c — наиболее опасная в пределах 3 h_0 (значение не подтверждено).",
)


def calculation(code: ColumnCode, values: Values, analysis: ColumnAnalysis) -> Calculation:
    omitted = [*([] if analysis.shear else [Text("Shear.", "Поперечная сила.")]), *_OMITTED]
    omitted.append(FIRE_EXCLUDES if "fire" in values else NOT_CHECKED["fire"])
    unused = [row.path("widths") for row in values.rows("wraps.products")]
    unused += [path for path in ("wraps.labour", "wraps.rounding", "factors.light_biaxial") if not values.given(path)]
    assumptions = [*ASSUMPTIONS, *[_CIRCLE] * analysis.column.circular]
    return Calculation(assumptions, omitted, list(_chapters(code, values, analysis)), unused)


def _chapters(code: ColumnCode, values: Values, analysis: ColumnAnalysis) -> Iterator[Chapter]:
    column, wraps, found, present = analysis.column, analysis.wraps, analysis.strength, analysis.wraps.present.item()
    yield Chapter(Text("Section", "Сечение"), list(_section_items(analysis)))
    yield from _material_chapters(code, values, analysis)
    if present:
        yield Chapter(Text("Wraps", "Обойма"), list(confinement.wrap_items(analysis)))
        yield Chapter(Text("Confinement", "Эффект обоймы"), list(confinement.confinement_items(code, values, analysis)))
    names = combination_names(values)
    words = Text("Governing combination: {name}.", "Определяющее сочетание: {name}.")
    governing = [words.format(name=names[int(found.after.governing.item())])] * (len(names) > 1)
    yield Chapter(STABILITY, [*governing, *strength.slenderness_items(code, values, column, found.after)])
    title = Text("Design combinations", "Расчётные сочетания")
    items: list[Item] = [
        strength.KEY,
        strength.combinations_grid(title, names, found.after, found.before if present else None),
        *governing,
        *strength.strength_items(values, column, found),
        strength.condition(STRENGTH, "strength", found.after),
        *drawings.interaction_charts(column, wraps, found),
    ]
    yield Chapter(STRENGTH, items)
    if analysis.long_term:
        lasting = analysis.long_term
        label = Text("Strength of the concrete, with γ_{b1}", "Сопротивление бетона с учётом γ_{b1}")
        items = [
            Step(label, Term("R_b", lasting.after.at_governing(lasting.gain.strength), STRESS)),
            strength.combinations_grid(
                Text("Long-term design forces", "Расчётные длительные усилия"), [Text("1")], lasting.after
            ),
            *strength.strength_items(values, column, lasting),
            strength.condition(long_term.LABEL, "strength_long_term", lasting.after),
        ]
        yield Chapter(long_term.LABEL, items)
    if analysis.service and present:
        yield Chapter(
            Text("Stresses in service", "Напряжения при эксплуатации"), list(_service_items(values, analysis.service))
        )
    if analysis.shear:
        yield Chapter(SHEAR, list(_shear_items(values, analysis)))
    yield from (
        Chapter(own.label, list(_bare_items(values, column, own))) for own in analysis.bare_checks if own.applies.item()
    )


def _section_items(analysis: ColumnAnalysis) -> Iterator[Item]:
    column, bare = analysis.column, analysis.strength.bare
    yield drawings.section_drawing(column, analysis.wraps, annotated=True)
    label, area = Text("Area of the section", "Площадь сечения"), Term("A", column.area, AREA)
    if column.circular:
        yield Step(label, area, "π D² / 4", [Term("D", column.depth, LENGTH)])
    else:
        yield Step(label, area, "b h", (Term("b", column.width, LENGTH), Term("h", column.depth, LENGTH)))
    keys = ("count", COUNT), ("diameter", LENGTH), ("offset", LENGTH), ("corrosion", SHARE)
    rows: list[list[Cell]] = [
        [
            row_name(number),
            *(Term("", group.row[key], dimension) for key, dimension in keys),
            Term("", group.area, AREA),
        ]
        for number, group in enumerate(column.groups, 1)
    ]
    title = Text("Bars, with the share δ lost to corrosion", "Арматура; δ — потеря площади от коррозии")
    yield Grid(title, [*map(Text, ("", "n_s", "d", "a", "δ", "A_s = n_s π d² (1 − δ)/4"))], rows)
    yield Step(Text("Area of all bars", "Площадь всей арматуры"), Term("A_{st}", column.steel_area, AREA), "Σ A_s")
    assert isinstance(bare, DeformationModel)
    yield method_words(bare.sections[0])
    yield Text(
        "In those tables a row is all the bars of one group that lie at one level.",
        "В этих таблицах ряд — все стержни одной группы, лежащие на одном уровне.",
    )


def _material_chapters(code: ColumnCode, values: Values, analysis: ColumnAnalysis) -> Iterator[Chapter]:
    if isinstance(code, AciColumn):
        modulus = Term("E_c", modulus_of(values), MODULUS)
        source = None if "concrete.modulus" in values else Text("ACI 318, 19.2.2")
        step = Step(ELASTIC_MODULUS, modulus, source=source, flag=overridden(values, "concrete.modulus"))
        yield Chapter(Text("Materials", "Материалы"), [_ACI_DIAGRAM, step])
        return
    materials = materials_of(values, analysis.column, only_long_term(values))[0]
    title = Text("{name}, {grade}").format(name=CONCRETE, grade=values.option("concrete.class"))
    yield Chapter(title, concrete_steps(values, materials.concrete, compressed=True, normative=True))
    rows = {
        row.path(): (row, bars)
        for (row, _, _), bars in zip(analysis.column.planes[0].bars, materials.bars, strict=True)
    }
    alike = {
        repr(steps): (row, steps)
        for row, bars in rows.values()
        for steps in [bar_steps(values, row, bars, "fire" in values)]
    }
    for row, steps in alike.values():
        yield Chapter(Text("Bars {grade}", "Арматура {grade}").format(grade=row.option("class")), steps)


def _service_items(values: Values, found: ServiceStresses) -> Iterator[Item]:
    yield ELASTIC
    yield Text(
        "The stresses are the greatest under the dead load, with and without the live load. What a second moment adds "
        "to them is found by itself.",
        "Даны наибольшие напряжения от постоянной нагрузки с временной и без неё. Вклад второго момента найден "
        "отдельно.",
    )
    for name, label, stress, share, limit in (
        (
            "service_concrete",
            CONCRETE_STRESS,
            Term("f_{c,s}", found.concrete, STRESS),
            aci_columns.CONCRETE_SERVICE_SHARE,
            Term("f'_c", values["concrete.strength"], STRESS),
        ),
        (
            "service_steel",
            SERVICE_STEEL_STRESS.label,
            Term("f_{s,s}", found.steel, STRESS),
            aci_columns.STEEL_SERVICE_SHARE,
            Term("f_y", found.yield_strength, STRESS),
        ),
    ):
        most = Term(f"f_{{{stress.symbol[3]},max}}", share * limit.value, STRESS)
        label_of_limit = Text("Greatest stress in service", "Наибольшее напряжение при эксплуатации")
        yield Step(label, stress)
        yield Step(
            label_of_limit,
            most,
            f"{share:.2f} {limit.symbol}",
            [limit],
            source=SERVICE_SOURCE,
            flag="unconfirmed",
            code_value="service_stresses",
        )
        yield Condition(label, stress, most, check=name)


def _shear_items(values: Values, analysis: ColumnAnalysis) -> Iterator[Item]:
    used = shear_utilization(analysis.shear)
    index, product, circular = int(used.argmax()), analysis.wraps.product, analysis.column.circular
    yield _SP_SHEAR if isinstance(analysis.shear[0], SpShearStrength) else _ACI_SHEAR
    yield Text("Governing combination: {name}.", "Определяющее сочетание: {name}.").format(
        name=combination_names(values)[index]
    )
    loaded = [(plane, of_case(own, index)) for plane, own in enumerate(analysis.shear)]
    loaded = [pair for pair in loaded if pair[1].web.force.item()] or loaded[:1]
    for plane, own in loaded:
        web = own.web
        width, depth = Term("b", web.width, LENGTH), Term("d", web.depth, LENGTH)
        yield from [Text("{plane}:").format(plane=PLANES[plane].capitalized())] * (not circular)
        yield Step(
            Text("Width", "Ширина"), width, flag="unconfirmed" if circular else None, code_value="circle_in_shear"
        )
        yield Step(
            Text("Effective depth", "Рабочая высота"),
            depth,
            flag="unconfirmed" if circular else None,
            code_value="circle_in_shear",
        )
        label = Text("Force of the ties for a unit of length", "Усилие в хомутах на единицу длины")
        yield Step(
            label, Term("q_{sw}", own.intensity if isinstance(own, SpShearStrength) else web.intensity, LINE_LOAD)
        )
        if analysis.wraps.present.item():
            terms = [
                Term("n_f", analysis.wraps.layers, COUNT),
                Term("t_f", product["thickness"], LENGTH),
                Term("E_f", product["modulus"], MODULUS),
                depth,
            ]
            per_strain = (np.pi / 2 if circular else 2) * np.prod([term.number for term in terms])
            terms.append(Term("ε_{fe}", web.wrap_shear / per_strain))
            formula = "π n_f t_f E_f ε_{fe} d / 2" if circular else "2 n_f t_f E_f ε_{fe} d"
            label = Text(
                "Shear in the wraps, at min(0.75 ε_{fu}, 0.004)", "Поперечная сила в обойме при min(0,75 ε_{fu}; 0,004)"
            )
            yield Step(label, Term("V_f", web.wrap_shear, FORCE), formula, terms, source=Text("ACI 440.2R-17, 11.4"))
        shares = Term("Q_b", own.concrete, FORCE), Term("Q_{sw}", own.ties, FORCE), Term("Q_f", own.wraps, FORCE)
        formula, terms = "Q_b + Q_{sw} + Q_f", list(shares)
        if isinstance(own, SpShearStrength):
            factor, projection = Term("φ_n", own.axial_factor), Term("c", own.projection, LENGTH)
            parts = factor, Term("q_b", own.web_strength, LINE_LOAD), depth, projection
            label = Text(
                "Share of the concrete, where q_b is R_{bt} b or the lesser 4 q_{sw}",
                "Вклад бетона; q_b равно R_{bt} b или меньшему 4 q_{sw}",
            )
            yield Step(label, shares[0], "min(max(1.5 d / c, 0.5), 2.5) φ_n q_b d", parts)
            formula, terms = f"min({formula}, Q_{{b,max}})", [*terms, Term("Q_{b,max}", own.strut, FORCE)]
        capacity = Term(f"Q_{{ult,{plane + 1}}}", own.capacity, FORCE)
        yield Step(SHEAR_CAPACITY.label, capacity, formula, terms)
    if len(loaded) == 1:
        yield Condition(SHEAR, Term("Q", web.force, FORCE), capacity, check="shear")
        return
    terms = [Term(f"Q_{plane + 1}", own.web.force, FORCE) for plane, own in loaded]
    terms += [Term(f"Q_{{ult,{plane + 1}}}", np.maximum(own.capacity, 1e-9), FORCE) for plane, own in loaded]
    both, label = Term("k_Q", used.max()), Text("Both planes together", "Обе плоскости вместе")
    yield Step(label, both, "√((Q_1 / Q_{ult,1})² + (Q_2 / Q_{ult,2})²)", terms)
    yield Condition(SHEAR, both, Term("", 1.0), check="shear")


def _bare_items(values: Values, column: Column, check: BareCheck) -> Iterator[Item]:
    rating = check.rating
    yield from fire_items(values) if check.name == "fire" else ()
    yield check.words
    names = [Text(str(number + 1)) for number in range(len(rating.by_combination))]
    yield strength.combinations_grid(Text("Forces", "Усилия"), names, rating)
    yield from strength.limit_items(BARE_AT_LIMIT, check.resistance, rating)
    yield from strength.both_planes_items(column, check.resistance, rating)
    yield strength.condition(check.label, check.name, rating)
