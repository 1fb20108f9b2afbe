"""Both codes against beams that were strengthened in shear and tested to failure. docs/laboratory.md gives the method.

Run as `python -m benchmarks.laboratory_shear TABLE`. Nothing here is fitted to the tests.
"""

import math
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import leanstruct
from benchmarks.laboratory import report_named_table
from leanstruct.codes.sp63.concrete import CLASSES, DESIGN_TENSILE_STRENGTHS
from leanstruct.codes.sp63.concrete import MATERIAL_FACTOR as CONCRETE_FACTOR
from leanstruct.core.problem import Document
from leanstruct.problems.concrete.beam.capacity.shear import BareShear
from leanstruct.problems.concrete.beam.shear import design_shear
from leanstruct.study.tables.read import TableFile, read_table

NEEDED = ("fc", "bw", "h", "d", "shear_span", "frp_top_depth", "Ef", "tf", "ffu", "wf", "sf", "fibre_angle", "V_test")
OPTIONAL = ("stirrup_diameter", "stirrup_spacing", "stirrup_fy", "Vf_test")
WORDS = ("scheme", "fibre", "stirrup_type")
SCHEMES = {"W": "full", "U": "u", "SIDE": "sides"}
FIBRES = {"C": "carbon", "G": "glass", "A": "aramid"}
CODES = {"SP 63 with the wraps of ACI 440.2R": "sp164", "ACI 440.2R with ACI 318-14": "aci440"}
STIRRUP_SHARE = 0.8 / 1.15
"""Rsw over the yield strength, as for A240 and A400."""


@dataclass(frozen=True)
class Beam:
    numbers: dict[str, float]
    """In mm, MPa, kN and degrees."""
    scheme: str
    fibre: str
    has_stirrups: bool

    def study(self, code: str) -> Document:
        """A simple span with one force in its middle, wrapped from end to end."""
        n = self.numbers
        wraps = {"scheme": self.scheme, "everywhere": True, "layers": 1, "angle": n["fibre_angle"]}
        spacing = max(n["sf"], n["wf"] / math.sin(math.radians(n["fibre_angle"])))
        wraps |= {"width": f"{n['wf']} mm", "spacing": f"{spacing} mm", "height": f"{n['h'] - n['frp_top_depth']} mm"}
        product = {"fibre": self.fibre, "form": "sheet", "thickness": f"{n['tf']} mm", "modulus": f"{n['Ef']} MPa"}
        bars = {
            "face": "bottom",
            "area": f"{n['bw'] * n['d'] / 500} mm^2",
            "diameter": "6 mm",
            "offset": f"{n['h'] - n['d']} mm",
        }
        concrete, steel, stirrups = self._materials(code)
        document = {
            "problem": "rc-beam",
            "code": code,
            "beam": {"length": f"{2 * n['shear_span']} mm", "self_weight": False},
            "loads": [
                {
                    "kind": "point",
                    "case": "live",
                    "value": "1 kN",
                    "position": f"{n['shear_span']} mm",
                    "factor": 1,
                    "sustained": 0,
                }
            ],
            "section": {"width": f"{n['bw']} mm", "depth": f"{n['h']} mm"},
            "concrete": concrete,
            "bars": [bars | steel],
            "composite": {"exposure": "indoor", "layers": 0, "width": "0 mm", **_UNUSED_PRODUCT},
            "wraps": wraps | product | {"strength": f"{n['ffu']} MPa"},
            "factors": {"edition": "2014"} if code == "aci440" else {},
        }
        if self.has_stirrups:
            size = {"legs": 2, "diameter": f"{n['stirrup_diameter']} mm", "spacing": f"{n['stirrup_spacing']} mm"}
            document["stirrups"] = size | stirrups
        return document

    def _materials(self, code: str) -> tuple[Document, Document, Document]:
        """Of the concrete, the bars and the stirrups. Measured strengths are taken as the specified ones."""
        strength, yielding = self.numbers["fc"], self.numbers.get("stirrup_fy", 0.0)
        if code == "aci440":
            return {"strength": f"{strength} MPa"}, {"strength": "420 MPa"}, {"strength": f"{yielding} MPa"}
        normative = [listed.normative_strength for listed in CLASSES.values()]
        tensile = np.interp(strength * 1e6, normative, list(DESIGN_TENSILE_STRENGTHS.values()))
        concrete = {
            "class": "B60",
            "strength": f"{strength / CONCRETE_FACTOR} MPa",
            "normative_strength": f"{strength} MPa",
        }
        concrete |= {"design_tensile_strength": f"{tensile} Pa", "modulus": "45 GPa"}
        return concrete, {"class": "A400"}, {"class": "A240", "strength": f"{min(STIRRUP_SHARE * yielding, 300)} MPa"}


_UNUSED_PRODUCT = {
    "fibre": "carbon",
    "form": "sheet",
    "thickness": "1 mm",
    "modulus": "200 GPa",
    "strength": "2000 MPa",
}


def design_shear_strength(beam: Beam, code: str) -> tuple[float, float]:
    """The greatest shear force that passes, and Vf, in kN. Whether SP 63 counts the stirrups depends on that force."""
    study = leanstruct.load(beam.study(code))
    values, rules = study.values(np.zeros((1, 0))), study.problem.code
    low, high = 0.0, 5e3 * beam.numbers["V_test"]
    for _ in range(3):
        forces = np.linspace(low, high, 25)[1:]
        loaded = values.replacing({"loads.0.value": 2 * forces})
        with np.errstate(all="ignore"):
            found = design_shear(BareShear(rules, rules.member(loaded)), loaded, np.arange(len(forces)))
        checks = [
            finding.check.utilization for finding in found.findings if finding.check.name in ("shear", "shear_strut")
        ]
        low = forces[np.max(checks, axis=0) <= 1].max(initial=low)
        high = low + forces[1] - forces[0]
    return low / 1e3, found.wraps.shear.max() / 1e3


def read_beams(path: Path) -> tuple[list[Beam], int]:
    """The complete rows, and how many others there are."""
    table = read_table(TableFile(path, "."), [*NEEDED, *OPTIONAL, *WORDS])
    columns = {name: table.require(name) for name in (*NEEDED, *OPTIONAL, *WORDS)}
    beams = []
    for index in range(len(table)):
        cells = {name: str(column.cells[index] or "").strip() for name, column in columns.items()}
        numbers = {name: float(cell) for name, cell in cells.items() if re.fullmatch(r"-?\d+(\.\d*)?", cell)}
        numbers.setdefault("frp_top_depth", 0.0)
        scheme, fibre = SCHEMES.get(cells["scheme"].upper()), FIBRES.get(cells["fibre"][:1].upper())
        stirrups = cells["stirrup_type"] in ("D", "R")
        complete = all(name in numbers for name in (*NEEDED, *(OPTIONAL[:3] if stirrups else ())))
        if complete and scheme and fibre and 45 <= numbers["fibre_angle"] <= 90:
            beams.append(Beam(numbers, scheme, fibre, stirrups))
    return beams, len(table) - len(beams)


def report(path: Path) -> None:
    beams, skipped = read_beams(path)
    print(f"{len(beams)} beams; {skipped} left out as incomplete, or with fibres at under 45° or over 90°.")
    measured, schemes = np.array([beam.numbers["V_test"] for beam in beams]), np.array([beam.scheme for beam in beams])
    for title, code in CODES.items():
        design, wraps = np.transpose([design_shear_strength(beam, code) for beam in beams])
        for scheme in ("all", *SCHEMES.values()):
            if len(ratios := (measured / design)[(schemes == scheme) | (scheme == "all")]):
                below = f"{(ratios < 1).sum()} of {len(ratios)} ({(ratios < 1).mean():.1%})"
                print(f"{title}, {scheme}: {below} failed below the design value; ", end="")
                print(f"measured over design: mean {ratios.mean():.2f}, least {ratios.min():.2f}")
    gains = np.array([beam.numbers.get("Vf_test", np.nan) for beam in beams])
    for scheme in SCHEMES.values():
        if (own := (schemes == scheme) & np.isfinite(gains)).any():
            print(f"Vf is above the measured gain in {(wraps > gains)[own].sum()} of {own.sum()}: {scheme}")


if __name__ == "__main__":
    report_named_table(report, __doc__)
