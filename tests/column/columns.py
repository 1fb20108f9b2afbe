"""Small studies of columns."""

import leanstruct
from leanstruct.verification.column import ACI_COLUMN
from tests.concrete.studies import SHEET


def loads(axial, moment=0, second=None, **shears):
    given = {"N": f"{axial} kN", "M": f"{moment} kN*m"} | {key: f"{force} kN" for key, force in shears.items()}
    return given if second is None else given | {"M2": f"{second} kN*m"}


def aci(changes=None):
    """24 × 24 in with six plies. The bare column carries 9280 kN."""
    return leanstruct.load(ACI_COLUMN, changes)


def sp(changes=None):
    """400 × 400 mm, B20, with four bars of 20 mm and three layers."""
    document = {
        "problem": "rc-column",
        "column": {"length": "3 m"},
        "section": {"width": "400 mm", "depth": "400 mm", "corner_radius": "30 mm"},
        "concrete": {"class": "B20"},
        "bars": [{"class": "A500", "count": 4, "diameter": "20 mm", "offset": "45 mm"}],
        "wraps": SHEET | {"exposure": "indoor", "layers": 3},
        "forces": {"design": loads(2249), "long_term": loads(1574.3)},
    }
    return leanstruct.load(document, changes)


def circle(diameter):
    return {"section": {"shape": "circle", "diameter": f"{diameter} mm"}}
