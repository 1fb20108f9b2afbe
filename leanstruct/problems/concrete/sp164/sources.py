"""How reports cite the two codes."""

from leanstruct.core import Text


def sp63(clause: str) -> Text:
    return Text(f"SP 63, {clause}", f"СП 63, п. {clause}")


def sp164(formula: str) -> Text:
    return Text(f"SP 164, formula {formula}", f"СП 164, формула {formula}")


DEFORMATION_MODEL = Text("SP 164; SP 63, 8.1.20–8.1.30", "СП 164; СП 63, п. 8.1.20–8.1.30")
