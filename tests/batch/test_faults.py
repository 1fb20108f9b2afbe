import pytest
from hypothesis import given, settings

import leanstruct
from leanstruct import StudyError
from tests.batch.schedules import FIXED, FLOOR, HEADER, table
from tests.tables.test_damage import EDITS, damaged

WIDE = f"{HEADER},section.depth [mm],concrete.class"
GOOD = "good,100,250,600,B25"


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize(
    ("row", "place", "cause"),
    [
        ("X,100,abc,600,B25", 'column "forces.design.M [kN*m]"', "not a finite number"),
        ("X,100,,600,B25", 'column "forces.design.M [kN*m]"', "load is missing"),
        ("X,100,250 kN,600,B25", 'column "forces.design.M [kN*m]"', "not a unit of moment"),
        ('X,100,"1,250",600,B25', 'column "forces.design.M [kN*m]"', "ambiguous"),
        ("X,100,1e999,600,B25", 'column "forces.design.M [kN*m]"', "beyond the range"),
        ("X,100,250,-600,B25", 'column "section.depth [mm]"', "out of range"),
        ("X,100,250,600,B99", 'column "concrete.class"', "not known"),
        ("X,900,950,600,B25", 'column "forces.existing.M [kN*m]"', "exceed the capacity"),
        ("X,1,2,55,B25", "bars.0.offset", "outside the section"),
        ("X,100,250,5,600,B25", "", "more cells"),
        (",100,250,600,B25", 'column "member"', "names no member"),
    ],
)
def test_a_bad_row_is_placed_and_the_others_run(tmp_path, row, place, cause, first):
    schedule = leanstruct.batch(FLOOR, table(tmp_path, *((row, GOOD) if first else (GOOD, row)), header=WIDE))
    fault = schedule.members[not first].errors[0]
    assert fault.key == f"row {2 if first else 3}, {place}".rstrip(", ")
    assert cause in fault.cause
    assert (schedule["good"].status, schedule.members[not first].designs, schedule.feasible) == ("passes", [], False)


def test_one_bad_combination_stops_its_member(tmp_path):
    assert leanstruct.batch(FLOOR, table(tmp_path, "A,100,200", "A,100,?"))["A"].status == "error"


def test_rows_must_agree_on_all_but_loads(tmp_path):
    rows = GOOD, "good,100,240,60 cm,в25", "good,100,230,,", "X,100,250,600,B25", "X,100,240,650,B25"
    schedule = leanstruct.batch(FLOOR, table(tmp_path, *rows, header=WIDE))
    assert (schedule["good"].status, list(schedule["good"].warnings)) == ("passes", [])
    assert 'row 6, column "section.depth [mm]": "650 mm" contradicts "600 mm" in row 5' in str(schedule["X"].errors[0])


def test_nothing_is_assumed_in_silence(tmp_path):
    rows = "B1,100,250,,B25", "В1,100,250,60000,B25", ",100,300,600,B25", GOOD
    schedule = leanstruct.batch(FLOOR, table(tmp_path, *rows, header=WIDE))
    latin, russian = (" ".join(schedule[name].warnings) for name in ("B1", "В1"))
    assert "study's value is used" in latin
    assert all(words in russian for words in ("another member", "outside the usual", "Row 4 has no name"))
    assert not schedule["good"].warnings


@pytest.mark.parametrize(
    ("header", "overrides", "message"),
    [
        ("member,forces.existing.M [kN*m],forces.desing.M [kN*m]", {}, 'Did you mean "forces.design.M"'),
        ("member,a,b", {}, "no column sets an input"),
        ("member,forces.design.M [kN*m],Forces.Design.M [tf*m]", {}, "Keep one"),
        ("member,forces.design.M [kN*m],bars.count", {}, "say which"),
        ("member,forces.design.M [kN*m],bars.2.count", {}, "does not list bars.2"),
        (HEADER, {"section.widht": "1 m"}, r"floor\.toml: section\.widht"),
        (HEADER, {"columns": {"forces.design.N": "P"}}, 'no column "P"'),
        (HEADER, {"columns": {"P": "forces.design.N"}}, "no such input"),
        (HEADER, {"columns": {"member": {"header": "member", "sign": 2}}}, "not a sign"),
        ("member,a,M3 [tf*m]", {"columns.forces.design.M": {"header": "M3", "unit": "kN*m"}}, "the table gives"),
    ],
)
def test_faults_of_the_whole(tmp_path, header, overrides, message):
    with pytest.raises(StudyError, match=message):
        leanstruct.batch(FLOOR, table(tmp_path, "A,100,250", header=header), overrides=overrides)


def test_a_column_can_be_passed_over(tmp_path):
    rows = table(tmp_path, "A,100,250,x", header=f"{HEADER},section.label")
    assert leanstruct.batch(FLOOR, rows, overrides={"columns.ignore": ["section.label"]}).feasible


@settings(max_examples=60)
@given(edits=EDITS)
def test_a_damaged_schedule_gives_a_result_or_a_message(tmp_path_factory, edits):
    path = tmp_path_factory.getbasetemp() / "damaged.csv"
    path.write_bytes(
        damaged(f"{WIDE},length [m]\n{GOOD},6\ngood,100,-90,600,B25,6\nB,80,200,550,B30,4".encode(), edits)
    )
    try:
        schedule = leanstruct.batch(FLOOR, path, overrides=FIXED)
    except StudyError:
        return
    assert all(bool(member.errors) != bool(member.parts) for member in schedule.members)
