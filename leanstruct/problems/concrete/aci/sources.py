"""How reports cite the guide."""

from leanstruct.core.text import Text


def aci(clause: str) -> Text:
    return Text(f"ACI 440.2R-17, {clause}")
