"""SAP2000's printed tables and its records."""

import pytest

import leanstruct
from leanstruct import StudyError
from tests.batch.schedules import FLOOR, alone
from tests.batch.test_exports import NO_FORCES, same

HEADER = "Frame", "Station", "OutputCase", "CaseType", "StepType", "P", "M3"
UNITS = "", "m", "", "", "", "KN", "KN-m"
ROWS = [
    ("7", "0.00000", "DEAD", "LinStatic", "", "0.000", "90.0000"),
    ("7", "3.00000", "1.2D + L", "Combination", "", "0.000", "240.0000"),
    ("B2", "0.00000", "ENV", "Combination", "Max", "0.000", "230.0000"),
    ("B2", "0.00000", "ENV", "Combination", "Min", "0.000", "10.0000"),
]
RECORDS = """File C:\\model.s2k was saved on m/d/yy at h:mm:ss

TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   Version=22.0.0   CurrUnits="KN, m, C"

TABLE:  "ELEMENT JOINT FORCES - FRAMES"
   Frame=7   Joint=1   OutputCase=U   CaseType=Combination   F1=0   M3=1

TABLE:  "ELEMENT FORCES - FRAMES"
   Frame=7   Station=0   OutputCase=DEAD   CaseType=LinStatic   P=0   M3=90
   Frame=7   Station=3   OutputCase="1.2D + L"   CaseType=Combination   P=0 _
        M3=2.4E+02
   Frame="B2"   Station=0   OutputCase=ENV   CaseType=Combination   StepType=Max   P=0   M3=230.5
   Frame="B2"   Station=0   OutputCase=ENV   CaseType=Combination   StepType=Min   P=0   M3=10

END TABLE DATA
"""


def printed(title, rows, columns=range(7), align=">"):
    header, units, *lines = ("".join(f"{row[c]:{align}12}" for c in columns).rstrip() for row in (HEADER, UNITS, *rows))
    return "\n".join(["SAP2000 v22.0.0 1/2/24 10:00:00", "", f"Table:  {title}", "", header, units, "", *lines, "", ""])


TITLE = "Element Forces - Frames"
FORMS = {
    "printed": printed(TITLE, ROWS),
    "on two pages": printed(TITLE, ROWS[:1]) + "\f" + printed(TITLE, ROWS[1:]),
    "in two parts": printed(f"{TITLE}, Part 1 of 2", ROWS, range(6))
    + printed(f"{TITLE}, Part 2 of 2", ROWS, (0, 2, 6)),
    "after another table": printed("Frame Stations", ROWS * 70, (0, 1)) + printed(TITLE, ROWS),
    "aligned left": printed(TITLE, [[cell.replace(" + ", "+") for cell in row] for row in ROWS], align="<"),
    "with decimal commas": printed(TITLE, [[cell.replace(".0", ",0") for cell in row] for row in ROWS]),
    "records": RECORDS.replace("230.5", "230"),
    "records from Windows": RECORDS.replace("230.5", "230,0").replace("\n", "\r\n"),
    "records in other units": RECORDS.replace("KN, m", "KN, cm").replace("E+02", "E+04").replace("230.5", "23000"),
}


def batch(folder, text, **options):
    (path := folder / "model.txt").write_bytes(text.encode())
    return leanstruct.batch(FLOOR, path, overrides=NO_FORCES, **options)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_forces(tmp_path, form):
    schedule = batch(tmp_path, FORMS[form])
    assert [member.name for member in schedule.members] == ["7", "B2"]
    assert same(schedule["7"].designs[0], alone(0, 240)) and same(schedule["B2"].designs[0], alone(0, 230))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (RECORDS.replace("M3=230.5", "M3=x"), 13, "not a finite number"),
        (RECORDS.replace("M3=230.5", "M3=230 5"), 13, "not a list of Name=value"),
        (RECORDS.replace("M3=230.5", "M3=230   M3=1"), 13, "not a list of Name=value"),
        (RECORDS.replace("   M3=230.5", ""), 13, "the load is missing"),
        (RECORDS.partition("   M3=10")[0] + " _", 14, "not a list of Name=value"),
        (RECORDS.replace('CurrUnits="KN, m, C"', ""), 11, "needs its unit"),
        (FORMS["printed"].replace("    230.0000", "230.00000000000"), 10, "does not fit the columns"),
    ],
    ids=["no number", "a space", "twice", "missing", "cut off", "no units", "misaligned"],
)
def test_a_damaged_line_is_named_by_its_number(tmp_path, text, line, cause):
    faults = [str(fault) for member in batch(tmp_path, text).members for fault in member.errors]
    assert any(f"row {line}" in fault and cause in fault for fault in faults), faults


def test_a_damaged_line_that_may_be_a_members_only_combination_is_named(tmp_path):
    with pytest.raises(StudyError, match=r"(?s)no combination for 7.*row 9.*does not fit the columns"):
        batch(tmp_path, FORMS["printed"].replace("    240.0000", "240.00000000000"))


def test_parts_that_do_not_belong_together_and_a_table_that_is_not_there(tmp_path):
    first = printed(f"{TITLE}, Part 1 of 2", ROWS, range(6))
    for rows in (ROWS[::-1], ROWS[:3]):
        with pytest.raises(StudyError, match="does not have the rows of the first"):
            batch(tmp_path, first + printed(f"{TITLE}, Part 2 of 2", rows, (0, 2, 6)))
    with pytest.raises(StudyError, match='no sheet "Forces"'):
        batch(tmp_path, RECORDS, worksheet="Forces")


def test_records_that_lack_their_last_line_get_a_note(tmp_path):
    assert "may be cut off" not in " ".join(batch(tmp_path, RECORDS).warnings)
    assert "may be cut off" in " ".join(batch(tmp_path, RECORDS.replace("END TABLE DATA", "")).warnings)
