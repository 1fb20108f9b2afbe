"""How reports cite the two codes."""

from leanstruct.core.text import Text


def sp63(clause: str) -> Text:
    return Text(f"SP 63, {clause}", f"СП 63, п. {clause}")


def sp164(formula: str) -> Text:
    return Text(f"SP 164, formula {formula}", f"СП 164, формула {formula}")


STRENGTH = Text("SP 164; SP 63, 8.1.20–8.1.30", "СП 164; СП 63, п. 8.1.20–8.1.30")
SUSTAINED_ALONE = Text("Crack width under the sustained forces alone", "Раскрытие трещин только от длительных усилий")
CRACKING_MOMENT = Text("Cracking moment", "Момент образования трещин")
CRACK_WIDTH = sp63("8.2.14–8.2.18")
