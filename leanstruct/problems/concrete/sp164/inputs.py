"""The inputs of a study to SP 164 and SP 63. Each value that a table of the code gives can be overridden."""

from leanstruct.codes.sp63 import concrete, steel
from leanstruct.core import Text
from leanstruct.core.inputs import Flag, Input, Number, Option
from leanstruct.problems.concrete.inputs import (
    CORROSION,
    factor_input,
    modulus_input,
    product_inputs,
    strain_input,
    stress_input,
)

DESIGN = Text("Design strength", "Расчётное сопротивление")
NORMATIVE = Text("Normative strength", "Нормативное сопротивление")
TENSILE = Text("Normative tensile strength", "Нормативное сопротивление растяжению")
DESIGN_TENSILE = Text("Design tensile strength", "Расчётное сопротивление растяжению")
COMPRESSIVE = Text("Design compressive strength", "Расчётное сопротивление сжатию")
ULTIMATE = Text("Strain limit", "Предельная деформация")
PEAK = Text("Strain at which the strength is reached", "Деформация при достижении прочности")
UNIFORM = Text("Strain limit in uniform compression", "Предельная деформация при осевом сжатии")
CRACKING = Text("Strain at cracking", "Предельная деформация растяжения")
MATERIAL_FACTOR = Text("Material factor of the composite", "Коэффициент надёжности по материалу")
EXPOSURE_FACTOR = Text("Factor for the exposure", "Коэффициент условий эксплуатации")
BOND_FACTOR = Text("Factor for the bond to the concrete", "Коэффициент, учитывающий сцепление с бетоном")
DURATION_FACTOR = Text("Factor for long-term load on the composite", "Коэффициент длительности нагрузки для композита")
CONCRETE_DURATION_FACTOR = Text("Factor for long-term load on concrete", "Коэффициент длительности нагрузки для бетона")

WELDABLE = {f"{name}C": name for name in ("A400", "A500", "A600", "B500")}
_BY_CLASS = Text("In place of the value of the class.", "Вместо значения по классу.")
_BY_CODE = Text("In place of the code's value.", "Вместо значения по нормам.")
_DIAGRAMS = {"three-line": Text("three lines", "трёхлинейная"), "two-line": Text("two lines", "двухлинейная")}
_SURFACES = {"ribbed": Text("ribbed", "периодический"), "plain": Text("plain", "гладкий")}

CONCRETE: list[Input] = [
    Option("class", Text("Class", "Класс"), list(concrete.CLASSES), equivalents=concrete.GRADES),
    Option("diagram", Text("Diagram", "Диаграмма"), list(_DIAGRAMS), default="three-line", names=_DIAGRAMS),
    stress_input("strength", DESIGN, "R_b", (3, 70), _BY_CLASS),
    stress_input("normative_strength", NORMATIVE, "R_{b,n}", (4, 90), _BY_CLASS),
    stress_input("tensile_strength", TENSILE, "R_{bt,n}", (0.4, 5), _BY_CLASS),
    stress_input(
        "design_tensile_strength",
        DESIGN_TENSILE,
        "R_{bt}",
        (0.3, 3),
        Text("For shear. {rule}", "Для расчёта на поперечную силу. {rule}").format(rule=_BY_CLASS),
    ),
    modulus_input("E_b", (10, 50), _BY_CLASS),
    strain_input(
        "peak_strain",
        PEAK,
        "ε_{b0}",
        Text("0.002, or 0.0015 with two lines.", "0,002; для двухлинейной диаграммы 0,0015."),
    ),
    strain_input("ultimate_strain", ULTIMATE, "ε_{b2}", Text("0.0035 by the code.", "По нормам 0,0035.")),
    strain_input("uniform_strain", UNIFORM, "ε_{b,ult}", Text("0.002 by the code.", "По нормам 0,002.")),
    strain_input("cracking_strain", CRACKING, "ε_{bt2}", Text("0.00015 by the code.", "По нормам 0,00015.")),
]
BARS: list[Input] = [
    Option("class", Text("Class", "Класс"), list(steel.CLASSES), synonyms=WELDABLE, equivalents=steel.OLD_CLASSES),
    CORROSION,
    stress_input("strength", DESIGN, "R_s", (150, 1600), _BY_CLASS),
    stress_input(
        "compressive_strength",
        COMPRESSIVE,
        "R_{sc}",
        (150, 600),
        Text("By the class, but at most the strength.", "По классу, но не более сопротивления растяжению."),
    ),
    stress_input("normative_strength", NORMATIVE, "R_{s,n}", (150, 1900), _BY_CLASS),
    modulus_input("E_s", (150, 220), Text("200 GPa by the code.", "По нормам 200 ГПа.")),
    strain_input("ultimate_strain", ULTIMATE, "ε_{s2}", _BY_CLASS),
    Option("surface", Text("Surface", "Профиль"), list(_SURFACES), names=_SURFACES, optional=True, help=_BY_CLASS),
]
PRODUCT = product_inputs(
    [
        stress_input(
            "strength",
            NORMATIVE,
            "R_{f,n}",
            (200, 7000),
            Text("The design strength follows from it.", "По нему вычисляется расчётное сопротивление."),
        ),
        stress_input(
            "design_strength",
            DESIGN,
            "R_f",
            (100, 5000),
            Text("In place of formulas 5.1 to 5.3.", "Вместо формул (5.1)–(5.3)."),
        ),
    ]
)
FACTORS: list[Input] = [
    Flag(
        "long_term",
        Text("Only permanent and long-term loads act", "Действуют только постоянные и длительные нагрузки"),
        help=Text(
            "Takes 0.9 Rb, the long-term Rsc and formula 5.3.",
            "Принимаются 0,9 Rb, Rsc при длительном действии нагрузки и формула (5.3).",
        ),
    ),
    factor_input("concrete", Text("Further factor on Rb", "Дополнительный коэффициент к Rb"), "γ_b"),
    factor_input("steel", Text("Further factor on Rs and Rsc", "Дополнительный коэффициент к Rs и Rsc"), "γ_s"),
    factor_input("gamma_b1", CONCRETE_DURATION_FACTOR, "γ_{b1}", _BY_CODE),
    Number("gamma_f", MATERIAL_FACTOR, symbol="γ_f", least=1, optional=True, help=_BY_CODE),
    factor_input("gamma_f1", EXPOSURE_FACTOR, "γ_{f1}", _BY_CODE),
    factor_input("gamma_f2", BOND_FACTOR, "γ_{f2}", Text("In place of formula 5.2.", "Вместо формулы (5.2).")),
    factor_input("gamma_f3", DURATION_FACTOR, "γ_{f3}", _BY_CODE),
]
