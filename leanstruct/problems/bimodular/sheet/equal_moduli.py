"""How far an ordinary calculation, with one modulus for the filler, would be off."""

from leanstruct.constraints.strength import CRITERIA
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Chapter, Grid, Term
from leanstruct.core.dimensions import BENDING_STIFFNESS, LENGTH, MOMENT, NUMBER, SHARE, STRESS, Dimension
from leanstruct.mechanics.bimodular import HOGGING, SAGGING
from leanstruct.problems.bimodular.analysis import BeamAnalysis, analyse
from leanstruct.problems.bimodular.reading import read_filler

_LEAD = Text(
    "The same beam, calculated with one modulus for both zones. A negative error in a utilisation, a stress or the "
    "deflection is on the unsafe side.",
    "Та же балка, рассчитанная с одним модулем упругости для обеих зон. Отрицательная погрешность коэффициента "
    "использования, напряжения или прогиба идёт не в запас.",
)


def _figures(analysis: BeamAnalysis) -> list[tuple[Text, Array, Dimension]]:
    return [
        (Text("Stiffness, sagging", "Жёсткость, растянут низ"), analysis.section.stiffness[SAGGING], BENDING_STIFFNESS),
        (Text("Sagging moment", "Момент, растянут низ"), analysis.bending.extremes[SAGGING], MOMENT),
        (Text("Hogging moment", "Момент, растянут верх"), analysis.bending.extremes[HOGGING], MOMENT),
        (Text("Deflection", "Прогиб"), analysis.deflection.largest, LENGTH),
        (Text("Stress in the bars", "Напряжение в арматуре"), analysis.bar_stress, STRESS),
        *((CRITERIA[name].label, point.utilization, NUMBER) for name, point in analysis.critical.items()),
    ]


def equal_moduli_chapter(values: Values, analysis: BeamAnalysis) -> Chapter:
    filler = read_filler(values)
    keys = filler.path("modulus_compression"), filler.path("modulus_tension")
    others = [_figures(analyse(values.replacing(dict.fromkeys(keys, values[key])))) for key in keys]
    rows = []
    for index, (label, right, dimension) in enumerate(_figures(analysis)):
        if right.item() > 0:
            row: list[Text | Term] = [label, Term("", right, dimension)]
            for figures in others:
                value = figures[index][1]
                row += [Term("", value, dimension), Term("", (value / right - 1).round(3), SHARE)]
            rows.append(row)
    error = Text("Error", "Погрешность")
    header = [Text(""), Text("Bimodular", "Два модуля"), Text("E = E_c"), error, Text("E = E_t"), error]
    grid = Grid(Text("Two moduli against one", "Два модуля и один"), header, rows)
    return Chapter(Text("If the moduli were taken as equal", "Сравнение с расчётом при равных модулях"), [_LEAD, grid])
