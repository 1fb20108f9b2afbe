"""Small studies, and ways to evaluate them."""

import numpy as np
import pytest

import leanstruct
from leanstruct.results.design import evaluate_design
from leanstruct.verification.concrete import ACI_EXAMPLE

SHEET = {"fibre": "carbon", "form": "sheet", "strength": "3600 MPa", "modulus": "230 GPa", "thickness": "0.167 mm"}


def row(face, count, diameter, offset=50, grade="A500"):
    return {"class": grade, "face": face, "count": count, "diameter": f"{diameter} mm", "offset": f"{offset} mm"}


def pair(moment, axial=0):
    return {"N": f"{axial} kN", "M": f"{moment} kN*m"}


def beam(changes=None):
    """300 × 600 mm, with a bare capacity of 208.25 kN·m."""
    document = {
        "problem": "rc-strengthening",
        "section": {"width": "300 mm", "depth": "600 mm"},
        "concrete": {"class": "B25"},
        "bars": [row("bottom", 3, 20), row("top", 2, 12)],
        "composite": SHEET | {"exposure": "indoor", "layers": 2, "width": "240 mm"},
        "forces": {"existing": pair(104), "design": pair(239)},
    }
    return leanstruct.load(document, changes)


def aci(changes=None):
    return leanstruct.load(ACI_EXAMPLE, changes)


def in_service(service=177, sustained=146, axial=(0, 0)):
    return {"forces.service": pair(service, axial[0]), "forces.sustained": pair(sustained, axial[1])}


def evaluated(study):
    return evaluate_design(study, np.zeros(0))


def check(changes=None, make=beam):
    return evaluated(make(changes)).design


def said(changes=None, make=beam):
    """The remarks that apply to a fixed design, as one text."""
    remarks = evaluated(make(changes)).group.evaluation.remarks
    return " ".join(remark.text.en for remark in remarks if np.any(remark.where))


def refusal(changes, make=beam):
    with pytest.raises(leanstruct.StudyError) as caught:
        make(changes)
    return str(caught.value)


def cracks_of(study):
    checked = evaluated(study).evaluation.working.limit_states
    return next(part.working for state, part in checked.items() if "cracks" in state.covers)
