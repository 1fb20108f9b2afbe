"""Force tables as analysis programs write them. Each answer is held against a study of the member alone."""

import openpyxl
import pytest

import leanstruct
from tests.batch.schedules import FLOOR, alone, table

ETABS = """TABLE:  Element Forces - Beams
Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,M3,Element
,,,,,,m,kN,kN,kN-m,"""
CASES = [
    "L1,B1,7,Dead,LinStatic,,0,0,1,-70,7",
    "L1,B1,7,Dead,LinStatic,,3,0,1,96,7",
    "L1,B1,7,Live,LinStatic,,0,0,1,-45,7",
    "L1,B1,7,Live,LinStatic,,3,0,1,84,7",
    "L1,B1,7,Modal,LinModEigen,Mode,3,0,1,900,7",
]
ULS = {"ULS": {"Dead": 1.2, "Live": 1.6}}
NO_FORCES = {"forces": {"existing": {"M": "0 kN*m"}}}


def batch(folder, *rows, header=ETABS, **overrides):
    return leanstruct.batch(FLOOR, table(folder, *rows, header=header), overrides=NO_FORCES | overrides)


def said(schedule):
    return " ".join(
        [
            *schedule.warnings,
            *(w for m in schedule.members for w in (*m.warnings, *(x for d in m.designs for x in d.warnings))),
        ]
    )


def same(design, other):
    return design.variables == other.variables and design.utilization == pytest.approx(other.utilization)


def test_etabs_needs_no_mapping(tmp_path):
    schedule = batch(tmp_path, "L1,B1,7,U1,Combination,,3,250,1,200,7", "L2,B1,8,U1,Combination,,3,0,1,236,8")
    assert [member.name for member in schedule.members] == ["L1/B1", "L2/B1"]
    assert same(schedule["L1/B1"].designs[0], alone(0, 200, overrides={"forces.design.0.N": "-250 kN"}))
    assert "recognised as the beam forces of ETABS" in said(schedule)
    assert "P in kN, positive in tension" in said(schedule)


def test_sap2000_with_its_row_of_types_and_pounds(tmp_path):
    header = "TABLE:  Element Forces - Frames\nFrame,Station,OutputCase,CaseType,P,M3\nText,in,Text,Text,Lb,Lb-in"
    schedule = batch(tmp_path, "12,0,U1,Combination,0,2124179", header=header)
    assert same(schedule["12"].designs[0], alone(0, 240))


def test_a_workbook_of_many_tables(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Story", "Label", "Length"])
    for kind in ("Column", "Beam"):
        sheet = book.create_sheet(kind)
        for row in (["Story", kind, "Output Case", "M3"], ["", "", "", "kN-m"], ["L1", f"{kind}1", "DCon1", 240]):
            sheet.append(row)
    sheet.row_dimensions[3].hidden = True
    book.save(tmp_path / "model.xlsx")
    schedule = leanstruct.batch(FLOOR, tmp_path / "model.xlsx", overrides=NO_FORCES)
    assert [member.name for member in schedule.members] == ["L1/Beam1"]
    assert "hidden rows were read like the others: 3" in said(schedule)


def test_load_cases_are_refused_or_left_out(tmp_path):
    with pytest.raises(leanstruct.StudyError, match=r"load cases \(Dead, Live\), but no combination"):
        batch(tmp_path, *CASES)
    with pytest.raises(leanstruct.StudyError, match="no combination for L1/B2"):
        batch(tmp_path, "L1,B1,7,U1,Combination,,3,0,1,240,7", "L1,B2,8,Dead,LinStatic,,3,0,1,96,8")
    schedule = batch(tmp_path, *CASES, "L1,B1,7,U1,Combination,,3,0,1,240,7")
    assert [same(design, alone(0, 240)) for design in schedule.members[0].designs] == [True]
    assert "Mode shapes are left out: Modal" in said(schedule)
    assert "Load cases are left out" in said(schedule)


def test_without_a_column_of_types_the_names_tell(tmp_path):
    with pytest.raises(leanstruct.StudyError, match="look like load cases"):
        batch(tmp_path, "L1,B1,Dead,96", "L1,B1,Modal 1,2", header="Story,Beam,Load Case/Combo,M3\n,,,kN-m")
    own = batch(tmp_path, "B1,Постоянная,96", header="member,combination,forces.design.M [kN*m]")
    assert "look like load cases: Постоянная" in said(own)


def test_combinations_are_formed_station_by_station(tmp_path):
    given = ULS | {"existing": "Dead", "service": {"Dead": 1, "Live": 1}, "sustained": {"Dead": 1, "Live": 0.3}}
    (member,) = batch(tmp_path, *CASES, combinations=given).members
    for design, (dead, live) in zip(member.designs, ((-70, -45), (96, 84)), strict=True):
        service = {"forces.service.M": f"{dead + live} kN*m", "forces.sustained.M": f"{dead + 0.3 * live} kN*m"}
        assert same(design, alone(dead, 1.2 * dead + 1.6 * live, overrides=service))


def test_rows_can_be_named_and_filtered(tmp_path):
    rows = [
        f"{storey},B1,7,{name},Combination,,3,0,1,{m},7"
        for storey in ("L1", "Roof")
        for name, m in (("U1", 240), ("S1", 100), ("X", 900))
    ]
    schedule = batch(
        tmp_path, *rows, combinations={"design": ["U1"], "existing": "S1"}, columns={"where": {"Story": "L*"}}
    )
    assert [same(member.designs[0], alone(100, 240)) for member in schedule.members] == [True]
    assert "No combination uses these cases: X" in said(schedule)
    with pytest.raises(leanstruct.StudyError, match='no row has "L9"'):
        batch(tmp_path, *rows, columns={"where": {"Story": ["L1", "L9"]}})


@pytest.mark.parametrize(
    "quake", [["EQ,LinRespSpec,Max,3,0,1,200"], ["EQ,Combination,Max,3,0,1,200", "EQ,Combination,Min,3,0,1,-200"]]
)
def test_a_spectrum_and_an_envelope_act_both_ways(tmp_path, quake):
    rows = ["L1,B1,7,Dead,LinStatic,,3,0,1,40,7", *(f"L1,B1,7,{row},7" for row in quake)]
    sagging, hogging = batch(tmp_path, *rows, combinations={"E": {"Dead": 1, "EQ": 1}}).members[0].designs
    assert same(sagging, alone(0, 240))
    assert same(hogging, alone(0, -160))


def test_a_missing_case_is_a_fault(tmp_path):
    assert "has no row for this member" in str(batch(tmp_path, *CASES[:3], combinations=ULS).members[0].errors[0])
    with pytest.raises(leanstruct.StudyError, match='no case "Lvie"'):
        batch(tmp_path, *CASES, combinations={"U": {"Lvie": 1.6}})
    without_stations = batch(
        tmp_path,
        "B1,D,50",
        "B1,D,90",
        header="member,combination,forces.design.M [kN*m]",
        combinations={"U": {"D": 1.4}},
    )
    assert "tells them apart" in str(without_stations.members[0].errors[0])


def test_a_mapped_axial_force_needs_its_sign(tmp_path):
    row, mapping = "L1,B1,7,U1,Combination,,3,250,1,200,7", {"member": "Beam", "forces.design.M": "M3"}
    with pytest.raises(leanstruct.StudyError, match="sign = -1"):
        batch(tmp_path, row, columns=mapping | {"forces.design.N": "P"})
    left_out = batch(tmp_path, row, row.replace("L1", "L2"), columns=mapping)
    assert "P reaches 250 kN, but is not taken into account" in said(left_out)
    assert "One label covers several storeys" in said(left_out)


def test_a_force_that_is_left_out_may_have_no_unit():
    schedule = leanstruct.batch(FLOOR.with_name("export.toml"), FLOOR.with_name("export.csv"))
    [warning] = [warning for warning in schedule.warnings if "V2 reaches 140.9, but" in warning]
    assert "V2 достигает 140,9, но" in warning.ru


@pytest.mark.parametrize(
    "overrides",
    [
        {"columns": {"member": "Label", "forces.design.M": ["-ve", "+ve"]}},
        {
            "columns": {"member": "Label", "forces.design.0.M": "-ve", "forces.design.1.M": "+ve"},
            "forces.design": [{"N": "0 kN"}] * 2,
        },
    ],
)
def test_several_moment_columns_go_to_their_own_faces(tmp_path, overrides):
    schedule = batch(tmp_path, "B1,-160,240", "B1,-100,-", "B2,-,100", header="Label,-ve,+ve\n,kN-m,kN-m", **overrides)
    hogging, sagging = schedule["B1"].designs
    assert same(hogging, alone(0, -160, -100))
    assert same(sagging, alone(0, 240))
    assert "under a hundredth" not in said(schedule)


def test_codes_dashes_and_a_unit_that_settles_tonnes(tmp_path):
    mapping = {
        "concrete.class": {"header": "Бетон", "codes": {"1": "B20", "2": "B30"}},
        "forces.design.M": {"header": "My", "unit": "тс*м"},
        "bars.1.count": "Верх",
    }
    schedule = batch(tmp_path, "Б1;2;24,5;-", "Б2;3;24,5;2", header="марка;Бетон;My (т*м);Верх", columns=mapping)
    assert same(
        schedule["Б1"].designs[0], alone(0, 24.5 * 9.80665, overrides={"concrete.class": "B30", "bars.1.count": 0})
    )
    assert 'the code "3"' in str(schedule["Б2"].errors[0])


def test_a_negligible_force_is_doubted(tmp_path):
    schedule = batch(tmp_path, "B1,0.24", "B2,240", "B2,-0.1", "B3,0", header="member,forces.design.M [kN*m]")
    doubted = [m.name for m in schedule.members if any("under a hundredth" in w for d in m.designs for w in d.warnings)]
    assert doubted == ["B1", "B3"]


def test_cost_and_bill_take_the_same_length(tmp_path):
    prices = {"composite.price": "30 /m^2", "composite.length": "1 m"}
    schedule = batch(tmp_path, "B1,240,6", "B2,240,3", header="member,forces.design.M [kN*m],length [m]", **prices)
    for member in schedule.members:
        design = member.designs[0]
        assert design["cost"] == pytest.approx(
            30 * design["composite.layers"] * design["composite.width"] * member.length
        )
