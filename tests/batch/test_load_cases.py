"""Which rows of a table are design combinations, and which sheet of a workbook holds them."""

import openpyxl
import pytest

import leanstruct
from tests.batch.schedules import FLOOR, alone
from tests.batch.test_exports import CASES, NO_FORCES, batch, said, same

UNTYPED = "Story,Beam,Load Case/Combo,M3\n,,,kN-m"
MAPPED = {"member": "Beam", "forces.design.M": "M3"}


@pytest.mark.parametrize(
    "name",
    [
        *("1.4D", "1.2D+1.6L", "1.2 DL + 1.6 LL", "0.9D-1.0E", "0.9D+W", "1.2(D+L)", "D+1.6L", "1.35*G+1.5*Q"),
        *('"1,1П+1,2В"', "U2: 1.2D+1.6L", "DCon1", "DConS12", "UDCON3", "DStlS2", "DCon2-1", "Comb1", "COMB12"),
    ],
)
def test_a_name_that_shows_a_design_combination(tmp_path, name):
    assert same(batch(tmp_path, f"L1,B1,{name},240", header=UNTYPED).members[0].designs[0], alone(0, 240))


@pytest.mark.parametrize(
    "names",
    [
        ["D", "SD", "L"],
        ["G", "Q"],
        ["Finishes"],
        ["Live 2.5kPa"],
        ["LL 1.5"],
        ["EX+0.3EY"],
        ["D+L"],
        ["1.0D+1.0L"],
        ["DStlD1"],
        ["RSX Max"],
        ["DCon1", "Gravity"],
    ],
    ids=" ".join,
)
def test_any_other_name_is_refused_until_the_study_lists_it(tmp_path, names):
    rows = [f"L1,B1,{name},100" for name in names]
    with pytest.raises(leanstruct.StudyError, match=r'design = \["NAME"\]') as refusal:
        batch(tmp_path, *rows, header=UNTYPED)
    assert names[-1].removesuffix(" Max") in str(refusal.value)
    assert batch(tmp_path, *rows, header=UNTYPED, combinations={"design": names}).feasible


def test_load_cases_beside_combinations_are_left_out(tmp_path):
    rows = "L1,B1,D,-900", "L1,B1,D+L,170", "L1,B1,1.2D+1.6L,240"
    schedule = batch(tmp_path, *rows, header=UNTYPED)
    assert [same(design, alone(0, 240)) for design in schedule.members[0].designs] == [True]
    assert "only combinations are checked: D." in said(schedule)
    with pytest.raises(leanstruct.StudyError, match="no combination for L1/B2"):
        batch(tmp_path, *rows, "L1,B2,D+L,170", header=UNTYPED)


def test_a_table_that_the_study_maps_runs_with_a_warning(tmp_path):
    schedule = batch(tmp_path, "L1,B1,U7,240", "L1,B1,SD,40", header=UNTYPED, columns=MAPPED)
    assert same(schedule["B1"].designs[0], alone(0, 240))
    assert "taken as factored combinations: U7." in said(schedule) and "look like load cases: SD" in said(schedule)


def test_a_listed_load_case_runs_with_a_warning(tmp_path):
    warning = "although they are load cases by their type or name: Dead."
    assert warning in said(batch(tmp_path, *CASES, combinations={"design": ["Dead"]}))
    assert warning in said(batch(tmp_path, "L1,B1,Dead,96", header=UNTYPED, combinations={"U": "Dead"}))
    assert "although" not in said(batch(tmp_path, *CASES, combinations={"U": {"Dead": 1.4}, "existing": "Dead"}))


def saved(folder, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "model.xlsx")
    return folder / "model.xlsx"


FORCES = [
    ["Frame", "Station", "OutputCase", "CaseType", "M3"],
    ["Text", "m", "Text", "Text", "KN-m"],
    [7, 3, "U", "Combination", 240],
]
AT_JOINTS = [
    ["Frame", "Joint", "OutputCase", "CaseType", "F1", "M3"],
    ["Text", "Text", "Text", "Text", "KN", "KN-m"],
    [7, 1, "U", "Combination", 5, 0.5],
]
LENGTHS = [["Frame", "Element", "Length", "Quantity"], [7, "7-1", 6, 1]]


@pytest.mark.parametrize("columns", [{}, {"member": "Frame", "forces.design.M": "M3"}], ids=["recognised", "mapped"])
def test_the_sheet_with_the_forces_is_found(tmp_path, columns):
    path = saved(tmp_path, lengths=LENGTHS, joints=AT_JOINTS, forces=FORCES, notes=[["member", "combination"], [1, 2]])
    schedule = leanstruct.batch(FLOOR, path, overrides=NO_FORCES | {"columns": columns})
    assert same(schedule["7"].designs[0], alone(0, 240)) and 'the sheet "forces" was read' in said(schedule)


def test_two_sheets_of_forces_are_refused_and_forces_at_joints_are_not_read(tmp_path):
    with pytest.raises(leanstruct.StudyError, match="several sheets hold such a table: first, second"):
        leanstruct.batch(FLOOR, saved(tmp_path, first=FORCES, second=FORCES), overrides=NO_FORCES)
    with pytest.raises(leanstruct.StudyError):
        leanstruct.batch(FLOOR, saved(tmp_path, joints=AT_JOINTS), overrides=NO_FORCES)


def test_a_row_whose_type_is_unreadable_is_not_dropped_as_a_load_case(tmp_path):
    path = saved(tmp_path, forces=[*FORCES, [7, 0, "U2", "#REF!", 900]])
    (member,) = leanstruct.batch(FLOOR, path, overrides=NO_FORCES).members
    assert 'row 4, column "CaseType"' in str(member.errors[0])


@pytest.mark.parametrize("own", [1, "=1/0", "#VALUE!"])
def test_a_column_of_the_users_own_may_run_through_the_units(tmp_path, own):
    rows = [[*row, cell] for row, cell in zip(FORCES, ("Factor", own, 5), strict=True)]
    schedule = leanstruct.batch(FLOOR, saved(tmp_path, forces=rows), overrides=NO_FORCES)
    assert [same(member.designs[0], alone(0, 240)) for member in schedule.members] == [True]
