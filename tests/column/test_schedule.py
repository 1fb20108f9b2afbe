"""Columns from the force tables of ETABS and SAP2000."""

import csv
from pathlib import Path

import openpyxl
import pytest

import leanstruct
from tests.column.columns import aci, loads, sp
from tests.concrete.studies import check

EXAMPLES = Path(__file__).parents[2] / "examples" / "schedule"
HEADER = "Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3\n"
UNITS = ",,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"


def test_etabs_load_cases_are_combined_with_both_moments_and_the_sign_of_p(tmp_path):
    rows = "L1,C1,Dead,LinStatic,,0,-4000,10,0,0,30,-50\nL1,C1,Live,LinStatic,,0,-3500,10,0,0,20,-60\n"
    (tmp_path / "c.csv").write_text(f"Story,Column,{HEADER},,{UNITS}{rows}")
    sums = {"combinations": {"U": {"Dead": 1.2, "Live": 1.6}, "dead": "Dead", "live": "Live"}}
    schedule = leanstruct.batch(aci(sums), tmp_path / "c.csv")
    typed = {"dead": loads(4000, -50, 30), "live": loads(3500, -60, 20), "design": loads(10400, -156, 68)}
    assert schedule["L1/C1"].designs[0]["load_factor"] == pytest.approx(check({"forces": typed}, aci)["load_factor"])
    assert any("V2 reaches" in warning for warning in schedule.warnings)


def test_a_sap2000_envelope_crosses_all_three_forces(tmp_path):
    rows = "7,ENV,Combination,Max,0,-900,0,0,0,40,10\n7,ENV,Combination,Min,0,-2000,0,0,0,-5,-30\n"
    (tmp_path / "c.csv").write_text(f"Frame,{HEADER},{UNITS}{rows}")
    schedule = leanstruct.batch(sp(), tmp_path / "c.csv")
    worst = check({"forces.design": loads(2000, -30, 40)}, sp)["load_factor"]
    assert schedule["7"].designs[0]["load_factor"] == pytest.approx(worst)
    assert any("another kind" in warning for warning in schedule.warnings)


def test_each_problem_reads_its_own_sheet_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for name in ("etabs", "columns"):
        sheet = book.create_sheet(name)
        for row in csv.reader((EXAMPLES / f"{name}.csv").read_text().splitlines()):
            sheet.append(row)
    book.save(tmp_path / "model.xlsx")
    for name, member in (("etabs", "L2/B1"), ("columns", "L1/C1")):
        assert leanstruct.batch(EXAMPLES / f"{name}.toml", tmp_path / "model.xlsx")[member].designs
