"""Both design codes against beams tested to failure. docs/laboratory.md gives the method and the table's columns.

Run as `python -m benchmarks.laboratory TABLE`. Nothing here is fitted to the tests.
"""

import argparse
import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

import leanstruct
from leanstruct.codes.sp63.concrete import MATERIAL_FACTOR as CONCRETE_FACTOR
from leanstruct.codes.sp63.steel import MATERIAL_FACTOR as STEEL_FACTOR
from leanstruct.core.dimensions import NUMBER
from leanstruct.core.problem import Document
from leanstruct.results.design import Design, evaluate_design
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column

NEEDED = ("b", "h", "d", "fc", "Es_GPa", "fy", "As", "Ef_GPa", "ffu", "tf", "bf", "Mu_kNm")
OPTIONAL = ("b_flange", "t_flange", "d_c", "Es_c_GPa", "fy_c", "As_c")
FIBRES = {"C": "carbon", "G": "glass", "A": "aramid"}


@dataclass(frozen=True)
class Beam:
    row: int
    numbers: dict[str, float]
    """In mm and MPa unless the name says otherwise."""
    fibre: str
    form: str

    def rows_of_bars(self) -> Iterator[tuple[Document, float]]:
        """Each row without its strength, and its measured yield strength."""
        n = self.numbers
        for depth, area, modulus, strength in (("d", "As", "Es_GPa", "fy"), ("d_c", "As_c", "Es_c_GPa", "fy_c")):
            if n.get(area):
                row = {"face": "top", "offset": f"{n[depth]} mm", "area": f"{n[area]} mm^2"}
                yield row | {"modulus": f"{n[modulus]} GPa"}, n[strength]

    def check(self, **tables: object) -> Design:
        """With no preload, and all layers as one."""
        n = self.numbers
        section = {"width": f"{n['b']} mm", "depth": f"{n['h']} mm"}
        if n.get("t_flange"):
            section |= {"shape": "tee", "flange_width": f"{n['b_flange']} mm", "flange_depth": f"{n['t_flange']} mm"}
        composite = {"fibre": self.fibre, "form": self.form, "exposure": "indoor", "layers": 1}
        composite |= {"width": f"{n['bf']} mm", "thickness": f"{n['tf']} mm"}
        composite |= {"modulus": f"{n['Ef_GPa']} GPa", "strength": f"{n['ffu']} MPa"}
        unloaded = ("existing", "dead", "live") if tables.get("code") == "aci440" else ("existing",)
        forces = {key: {"M": "0 kN*m"} for key in unloaded} | {"design": {"M": f"{n['Mu_kNm']} kN*m"}}
        document = {"problem": "rc-strengthening", "section": section, "composite": composite, "forces": forces}
        design = evaluate_design(leanstruct.load(document | tables), np.zeros(0)).design
        if design.failure:
            raise ValueError(design.failure)
        return design


def by_sp(beam: Beam, design: bool) -> float | None:
    """The ultimate moment. None for the design value of aramid, whose factors are not known."""
    if design and beam.fibre == "aramid":
        return None
    strength, bars = beam.numbers["fc"], []
    concrete = {"class": "B25", "modulus": f"{4700 * math.sqrt(strength)} MPa"}
    concrete["strength"] = f"{strength / (CONCRETE_FACTOR if design else 1)} MPa"
    for row, measured in beam.rows_of_bars():
        resistance = measured / (STEEL_FACTOR if design else 1)
        compressive = min(resistance, 400) if design else resistance
        bars.append(
            row | {"class": "A500", "strength": f"{resistance} MPa", "compressive_strength": f"{compressive} MPa"}
        )
    factors = {} if design else {"gamma_f": 1, "gamma_f1": 1}
    return beam.check(concrete=concrete, bars=bars, factors=factors).responses["ultimate_moment"]


def by_aci(beam: Beam, design: bool) -> float:
    bars = [row | {"strength": f"{measured} MPa"} for row, measured in beam.rows_of_bars()]
    concrete, factors = {"strength": f"{beam.numbers['fc']} MPa"}, {} if design else {"environment": 1}
    found = beam.check(code="aci440", concrete=concrete, bars=bars, factors=factors).responses
    return found["ultimate_moment"] if design else found["steel_moment"] + found["composite_moment"]


CODES: dict[str, Callable[[Beam, bool], float | None]] = {"SP 164": by_sp, "ACI 440.2R": by_aci}


def read_beams(path: Path) -> tuple[list[Beam], list[str]]:
    """The complete rows, and why each of the others is left out."""
    table = read_table(TableFile(path, "."), [*NEEDED, *OPTIONAL, "frp_type"])
    columns = {name: table.require(name) for name in NEEDED}
    columns |= {name: column for name in OPTIONAL if (column := table.find(name))}
    cells = {name: table.each(column, partial(_number, column)) for name, column in columns.items()}
    kinds = table.require("frp_type")
    beams, skipped = [], []
    for index, kind in enumerate(table.each(kinds, kinds.text)):
        numbers = {name: number for name, column in cells.items() if (number := column[index]) is not None}
        lacking = [name for name in NEEDED if not numbers.get(name)] + ["fibre"] * (kind[:1].upper() not in FIBRES)
        if lacking:
            skipped.append(f"row {table.numbers[index]}: no {', '.join(lacking)}")
        else:
            form = "sheet" if kind.upper().endswith("-W") else "laminate"
            beams.append(Beam(table.numbers[index], numbers, FIBRES[kind[0].upper()], form))
    return beams, skipped


def _number(column: Column, index: int) -> float | None:
    return None if column.blank(index) else column.quantity(index, NUMBER)


def measured_over_predicted(beams: list[Beam], code: str, design: bool) -> list[float]:
    ratios = []
    for beam in beams:
        try:
            if moment := CODES[code](beam, design):
                ratios.append(beam.numbers["Mu_kNm"] * 1e3 / moment)
        except (ValueError, KeyError) as error:
            print(f"Left out of {code}, row {beam.row}: {error}")
    return ratios


def report(path: Path) -> None:
    beams, skipped = read_beams(path)
    print(f"{len(beams)} beams." + "".join(f" Left out, {reason}." for reason in skipped))
    for code in CODES:
        plain, design = (np.array(measured_over_predicted(beams, code, factored)) for factored in (False, True))
        if len(plain) > 1:
            spread = plain.std(ddof=1) / plain.mean()
            print(f"{code}: measured over predicted for {len(plain)} beams: mean {plain.mean():.3f}, ", end="")
            print(f"coefficient of variation {spread:.3f}, from {plain.min():.2f} to {plain.max():.2f}")
        if len(design):
            below = design < 1
            count = f"{below.sum()} of {len(design)} ({below.mean():.1%})"
            print(f"{code}: {count} failed below their design value; ", end="")
            print(f"measured over design: mean {design.mean():.2f}, least {design.min():.2f}")


def report_named_table(report: Callable[[Path], None], description: str) -> None:
    """The command line of a laboratory benchmark."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("table", type=Path, help="a CSV or xlsx table of tests")
    try:
        report(parser.parse_args().table)
    except leanstruct.StudyError as error:
        print(error, file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    report_named_table(report, __doc__)
