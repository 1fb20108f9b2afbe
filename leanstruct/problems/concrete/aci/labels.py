"""The words that the checks and the sheet share."""

from leanstruct.core.text import Text

PHI = Text("Strength reduction factor", "Коэффициент снижения прочности")
STEEL_MOMENT = Text("Nominal moment of the bars", "Номинальный момент арматуры")
COMPOSITE_MOMENT = Text("Nominal moment of the composite", "Номинальный момент композита")
BARE_MOMENT = Text("Ultimate moment without composite", "Предельный момент без усиления")
CONCRETE_STRESS = Text("Stress of the concrete in service", "Напряжение в бетоне при эксплуатации")
COMPOSITE_STRESS = Text("Stress of the composite in service", "Напряжение в композите при эксплуатации")


def aci(clause: str) -> Text:
    return Text(f"ACI 440.2R-17, {clause}")
