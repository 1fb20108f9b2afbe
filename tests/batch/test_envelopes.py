"""Envelopes and spectra, held against a study that lists every pair of forces that they stand for."""

import itertools

import numpy as np
import pytest

import leanstruct
from tests.batch.schedules import FLOOR
from tests.batch.test_exports import batch, said

BARE = {"composite.layers": 0, "composite.width": "0 mm"}
TYPED = "Frame,Station,OutputCase,CaseType,StepType,P,M3\nText,m,Text,Text,Text,KN,KN-m"
UNTYPED = "Story,Beam,Load Case/Combo,Station,P,M3\n,,,m,kN,kN-m"
NO_STEPS = "Frame,Station,OutputCase,CaseType,P,M3\nText,m,Text,Text,KN,KN-m"


def worst(schedule):
    return max(design.utilization for member in schedule.members for design in member.designs)


def of_pairs(tensions, moments, **others):
    """The utilisation of the bare section under each tension with each moment."""
    design = [{"N": f"{-p:.6f} kN", "M": f"{m:.6f} kN*m"} for p, m in itertools.product(tensions, moments)]
    forces = {"existing": {"M": "0 kN*m"}, "design": design} | others
    return leanstruct.run(leanstruct.load(FLOOR, BARE | {"forces": forces})).best.utilization


ENVELOPES = {
    "step types": (TYPED, "1,0,ENV,Combination,Max,150,40", "1,0,ENV,Combination,Min,-200,-160"),
    "in capitals": (TYPED, "1,0,ENV,Combination,MIN,-200,-160", "1,0,ENV,Combination,MAX,150,40"),
    "in the names": (UNTYPED, "L1,B1,DCon4 Max,0,150,40", "L1,B1,DCon4 Min,0,-200,-160"),
    "an empty column of steps": (TYPED, "1,0,ENV,Combination,,150,40", "1,0,ENV,Combination,,-200,-160"),
    "not marked": (NO_STEPS, "1,0,ENV,Combination,150,40", "1,0,ENV,Combination,-200,-160"),
}


@pytest.mark.parametrize("listed", [False, True])
@pytest.mark.parametrize("form", ENVELOPES)
def test_each_moment_is_paired_with_each_axial_force(tmp_path, form, listed):
    header, *rows = ENVELOPES[form]
    combinations = {"combinations": {"design": ["DCon4" if header == UNTYPED else "ENV"]}} if listed else {}
    schedule = batch(tmp_path, *rows, header=header, **BARE | combinations)
    assert worst(schedule) == pytest.approx(of_pairs([150, -200], [40, -160])) == pytest.approx(1.45, abs=0.005)
    assert not schedule.feasible and "need not act together" in said(schedule)


def test_a_paired_row_says_where_its_forces_come_from(tmp_path):
    header, *rows = ENVELOPES["step types"]
    hogging = batch(tmp_path, *rows, header=header, **BARE).to_json()["members"][0]["designs"][1]
    assert [(own["row"], own["name"]) for own in hogging["combinations"]] == [(4, "ENV"), (4, "ENV (M3 Min, P Max)")]


def test_other_stations_members_and_steps_are_not_paired(tmp_path):
    rows = [
        "1,0,ENV,Combination,Max,150,40",
        "1,0,ENV,Combination,Min,140,30",
        "1,3,ENV,Combination,Max,-190,-150",
        "1,3,ENV,Combination,Min,-200,-160",
        "2,0,U,Combination,Max P,150,40",
        "2,0,U,Combination,Min P,-200,-160",
    ]
    first, second = batch(tmp_path, *rows, header=TYPED, **BARE).members
    assert first.designs[1].utilization == pytest.approx(of_pairs([-190, -200], [-160]))
    assert second.designs[1].utilization == pytest.approx(of_pairs([-200], [-160]))


def test_mapped_columns_are_paired_and_a_scaled_column_follows_its_force(tmp_path):
    header, *rows = ENVELOPES["step types"]
    columns = {"member": "Frame", "forces.design.M": "M3", "forces.design.N": {"header": "P", "sign": -1}}
    columns |= {
        "forces.service.M": {"header": "M3", "factor": 0.8},
        "forces.sustained.M": {"header": "M3", "factor": 0.5},
    }
    columns |= {"forces.service.N": {"header": "P", "factor": -0.8}}
    found = batch(tmp_path, *rows, header=header, columns=columns, **BARE).members[0].designs[1]
    service = {"service": {"M": "-128 kN*m", "N": "-120 kN"}, "sustained": {"M": "-80 kN*m"}}
    assert found.utilization == pytest.approx(of_pairs([150], [-160], **service))
    with pytest.raises(leanstruct.StudyError, match="no column names their member"):
        batch(tmp_path, *rows, header=header, columns=columns | {"member": None})


@pytest.mark.parametrize(
    ("axial", "expected"),
    [(["N max", "Nmin"], 1.45), (["N at M max", "N at M min"], 0.81)],
    ids=["extremes", "together"],
)
def test_extremes_side_by_side(tmp_path, axial, expected):
    columns = {
        "forces.design.M": {"header": ["M max", "M min"], "unit": "kN*m"},
        "forces.design.N": {"header": axial, "unit": "kN", "sign": -1},
    }
    header = ",".join(["member,M max,M min", *axial])
    schedule = batch(tmp_path, "B1,40,-160,150,-200", header=header, columns=columns, **BARE)
    assert worst(schedule) == pytest.approx(expected, abs=0.005)


def test_a_spectrum_without_case_types_takes_both_signs(tmp_path):
    rows = "L1,B1,Dead,0,0,-110", "L1,B1,RSX Max,0,30,100"
    for name in ("RSX Max", "RSX"):
        schedule = batch(tmp_path, *rows, header=UNTYPED, combinations={"E": {"Dead": 1, name: 1}}, **BARE)
        assert worst(schedule) == pytest.approx(of_pairs([30, -30], [-10, -210]))
        assert "taken as response spectra, with both signs: RSX" in said(schedule)


def test_one_side_of_an_envelope(tmp_path):
    header, *rows = ENVELOPES["in the names"]
    named = batch(tmp_path, *rows, header=header, combinations={"design": ["DCon4 Min"]}, **BARE)
    assert [design.utilization for design in named.members[0].designs] == pytest.approx([of_pairs([150, -200], [-160])])
    assert "No combination uses these cases: DCon4 Max" in said(named)
    assert "other side is not checked: DCon4" in said(batch(tmp_path, rows[0], header=header))


@pytest.mark.parametrize("seed", range(4))
def test_a_sum_of_envelopes_reaches_the_worst_of_all_their_choices(tmp_path, seed):
    random = np.random.default_rng(seed)
    axial, moments = (np.sort(random.integers(-size, size, (4, 2))) for size in (40, 30))
    factors = random.choice([1.4, -0.9, 0.5], 4)
    rows = [
        f"1,0,W{case},LinMoving,{side},{axial[case, end]},{moments[case, end]}"
        for case in range(4)
        for end, side in enumerate(("Min", "Max"))
    ]
    combination = {f"W{case}": factor for case, factor in enumerate(factors)}
    schedule = batch(tmp_path, *rows, header=TYPED, combinations={"U": combination}, **BARE)
    tensions, sums = ([factors @ choice for choice in itertools.product(*own)] for own in (axial, moments))
    assert worst(schedule) == pytest.approx(of_pairs(tensions, sums))


def test_any_number_of_envelopes_may_be_added(tmp_path):
    rows = [f"1,0,W{case},LinMoving,{side},0,{m}" for case in range(30) for side, m in (("Max", 6), ("Min", -4))]
    combinations = {"U": {f"W{case}": 1 for case in range(30)}}
    designs = batch(tmp_path, *rows, header=TYPED, combinations=combinations, **BARE).members[0].designs
    assert [design.utilization for design in designs] == pytest.approx([of_pairs([0], [180]), of_pairs([0], [-120])])


def test_a_side_whose_name_was_retyped_is_still_paired(tmp_path):
    rows = "1,0,env.,Combination,Max,150,40", "1,0,ENV,Combination,Min,-200,-160"
    assert worst(batch(tmp_path, *rows, header=TYPED, **BARE)) == pytest.approx(1.45, abs=0.005)


def test_a_member_that_lacks_one_side_is_not_calculated(tmp_path):
    header, *rows = ENVELOPES["step types"]
    whole, half = batch(tmp_path, *rows, "2,0,ENV,Combination,Max,150,40", header=header).members
    assert not whole.errors and "row 5: this is one side of an envelope" in str(half.errors[0])


def test_a_bad_cell_of_an_envelope_is_reported(tmp_path):
    rows = "1,0,ENV,Combination,Max,n/a,40", "1,0,ENV,Combination,Min,-200,-160"
    for combinations in ({}, {"combinations": {"design": "ENV"}}):
        (fault, *_) = batch(tmp_path, *rows, header=TYPED, **combinations).members[0].errors
        assert "row 3" in str(fault) and "n/a" in str(fault)
