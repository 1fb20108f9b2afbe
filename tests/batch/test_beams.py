"""Schedules of whole beams, and of sections with shear and with bars that change. Each is held against `run`."""

import pytest

import leanstruct
from tests.batch.schedules import EXAMPLES, FLOOR, alone, table
from tests.batch.test_exports import ETABS, NO_FORCES, same

BEAMS = EXAMPLES / "schedule" / "beams.toml"
LOADS = "member,length [m],dead load [kN/m],live load [kN/m]"
STIRRUPS = {"stirrups": {"class": "A240", "legs": 2, "diameter": "8 mm", "spacing": "200 mm"}}
BY_STATION = "member,station [m],bars.0.count,forces.design.M [kN*m]"


def beam(dead, live, **more):
    loads = {"loads.0.value": f"{dead} kN/m", "loads.1.value": f"{live} kN/m"}
    return leanstruct.run(leanstruct.load(BEAMS, loads | more)).best


def test_each_beam_gets_what_its_own_study_gives(tmp_path):
    rows = {"light": (6, 12.5, 9), "heavy": (6, 12.5, 19), "short": (4.8, 19, 30), "hopeless": (7, 12.5, 40)}
    lines = [",".join(map(str, (name, *row))) for name, row in rows.items()]
    schedule = leanstruct.batch(BEAMS, table(tmp_path, *lines, header=LOADS))
    for name, (length, dead, live) in rows.items():
        (found,), own = schedule[name].designs, beam(dead, live, **{"beam.length": f"{length} m"})
        assert same(found, own) and found["cost"] == pytest.approx(own["cost"])
        assert found.passed == (name != "hopeless")
    assert schedule["light"].designs[0]["cost"] == 0 < schedule["heavy"].designs[0]["cost"]


def test_a_span_of_zero_lets_beams_of_two_and_three_spans_share_a_table(tmp_path):
    header = "member,beam.spans.0 [m],beam.spans.1 [m],beam.spans.2 [m],dead load [kN/m],live load [kN/m]"
    shared = {"beam.length": None, "beam.spans": ["5 m"] * 3, "bars.1.diameter": "22 mm"}
    rows = table(tmp_path, "two,5,5.5,-,12.5,17", "three,5,5.5,4,12.5,17", header=header)
    schedule = leanstruct.batch(BEAMS, rows, overrides=shared)
    for name, spans in (("two", ["5 m", "5.5 m"]), ("three", ["5 m", "5.5 m", "4 m"])):
        (found,), own = schedule[name].designs, beam(12.5, 17, **shared | {"beam.spans": spans})
        assert found.passed and found["cost"] == pytest.approx(own["cost"]) and found["cost"] > 0
        assert found.utilization == pytest.approx(own.utilization)


def test_two_sets_of_loads_for_one_beam_are_refused(tmp_path):
    schedule = leanstruct.batch(BEAMS, table(tmp_path, "B1,6,12.5,9", "B1,6,12.5,17", "B2,6,12.5,9", header=LOADS))
    assert "Give each beam one row" in str(schedule["B1"].errors[0]) and not schedule["B1"].designs
    assert schedule["B2"].designs[0].passed


def test_the_bill_is_by_the_true_length_of_the_strips(tmp_path):
    schedule = leanstruct.batch(BEAMS, table(tmp_path, "B1,6,12.5,17,3", header=f"{LOADS},quantity"))
    (found,) = schedule["B1"].designs
    assert found["span_1_length"] < 4
    area = found["composite.layers"] * found["composite.width"] * found["span_1_length"]
    (line,) = (line for line in schedule.to_json()["materials"]["lines"] if line["name"] == found["composite.product"])
    assert (line["amount"], line["unit"]) == (pytest.approx(3 * area), "m^2")


def test_each_station_is_checked_with_its_own_bars(tmp_path):
    rows = table(tmp_path, "B1,1.0,2,185", "B1,3.0,4,230", header=BY_STATION)
    (found,) = leanstruct.batch(FLOOR, rows, overrides=NO_FORCES)["B1"].designs
    assert same(found, alone(0, 185, overrides={"bars.0.count": 2}))
    assert found["composite_area"] > alone(0, 230, overrides={"bars.0.count": 4})["composite_area"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (("B1,1.0,2,100", "B1,1.0,4,120"), "bars.0.count"),
        (("B1,1.0,2,100", "B1,2.0,,120", "B1,3.0,4,120"), "the other stations differ"),
    ],
)
def test_bars_that_could_mean_two_things_are_refused(tmp_path, rows, words):
    member = leanstruct.batch(FLOOR, table(tmp_path, *rows, header=BY_STATION), overrides=NO_FORCES)["B1"]
    assert words in str(member.errors[0]) and not member.designs


@pytest.mark.parametrize("sign", [1, -1])
def test_the_shear_of_an_export_is_combined_and_checked(tmp_path, sign):
    rows = [f"L1,B1,7,{case},LinStatic,,1,0,{sign * q},{m},7" for case, q, m in (("Dead", 60, 70), ("Live", 55, 45))]
    overrides = NO_FORCES | STIRRUPS | {"combinations": {"ULS": {"Dead": 1.2, "Live": 1.6}}}
    (found,) = leanstruct.batch(FLOOR, table(tmp_path, *rows, header=ETABS), overrides=overrides)["L1/B1"].designs
    own = alone(0, 156, overrides=STIRRUPS | {"forces.design.0.Q": "160 kN"})
    assert found.checks["shear"].utilization == pytest.approx(own.checks["shear"].utilization)
    assert found.checks["shear"].utilization > 1 and not found.passed


def test_without_stirrups_in_the_study_an_export_is_checked_in_bending_alone(tmp_path):
    rows = table(tmp_path, "L1,B1,7,U1,Combination,,3,0,900,200,7", header=ETABS)
    (found,) = leanstruct.batch(FLOOR, rows, overrides=NO_FORCES)["L1/B1"].designs
    assert same(found, alone(0, 200)) and "shear" not in found.checks
