"""Layouts, tables, nodes that follow each other, combinations, and bad input."""

import re
from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook

import leanstruct
from leanstruct import StudyError
from leanstruct.app.preview import draft_picture
from leanstruct.assessment.assess import assess
from tests.plane.studies import BEAM, COLUMN, LEANING, LINEAR, PROCESS, TWO_STOREYS, analysed, checked, member, node
from tests.sheets.checker import assert_sheet_holds

DATA = Path(__file__).parents[2] / "examples" / "data"
TRUSS = {
    "beam": None,
    "sections.main": {"area": "1000 mm^2"},
    "truss": {"span": "8 m", "depth": "1 m", "panels": 4, "top": "main", "bottom": "main", "diagonals": "main"},
    "loads": [{"node": "L2", "y": "-10 kN"}],
}
CASES = {"loads.0.case": "dead", "loads.1.case": "live"}


@pytest.mark.parametrize(
    ("pattern", "forces"),
    [
        ("pratt", {"U1-U2": -20, "L1-L2": 10, "U0-L1": 5 * 5**0.5}),
        ("howe", {"U1-U2": -10, "L1-L2": 20, "L0-U1": -5 * 5**0.5}),
        ("warren", {"U1-U2": -20, "L1-L2": 15, "L0-U0": -5 * 2**0.5}),
    ],
)
def test_a_truss_has_the_forces_of_the_method_of_sections(pattern, forces):
    found = analysed(BEAM, LINEAR | TRUSS | {"truss.pattern": pattern})
    names = [own.name for own in found.scheme.members]
    assert {name: found.linear[0].mean_axial[names.index(name), 0] / 1e3 for name in forces} == pytest.approx(forces)


def test_nodes_follow_and_mirror_others_through_a_range():
    nodes = [
        node("A", 0, 0, "fixed"),
        {"name": "B", "x": {"min": "0 m", "max": "1 m"}, "y": "3 m"},
        {"name": "C", "mirror": "B"},
        {"name": "D", "x_from": "C", "x": "0.25 m", "y_from": "A", "support": "pinned"},
    ]
    study = leanstruct.load(LEANING, {"nodes": nodes, "structure.axis": "2 m", "minimize": ["mass"]})
    places = study.problem.evaluate(study.values(np.array([[0.0], [0.5]]))).working.members.places
    assert places.T.tolist() == [[0, 3j, 4 + 3j, 4.25], [0, 0.5 + 3j, 3.5 + 3j, 3.75]]


def test_a_row_changes_a_node_of_a_layout():
    found = analysed(TWO_STOREYS, LINEAR | {"nodes": [{"name": "B2", "y": "7 m"}, {"name": "C0", "support": "pinned"}]})
    names = [own.name for own in found.scheme.nodes]
    assert found.members.places[names.index("B2"), 0] == 5 + 7j
    assert found.scheme.topology.held[:, names.index("C0")].tolist() == [True, True, False]


def test_a_node_that_passes_through_another_fails_that_design_alone():
    study = leanstruct.load(LEANING, LINEAR | {"nodes.2.x": {"min": "-1 m", "max": "3 m"}, "minimize": ["mass"]})
    reasons = assess(study, np.array([[0.0], [2.0]])).reasons
    assert "has no length" in reasons[0] and not reasons[1]


def test_bars_that_come_into_line_fail_as_a_mechanism():
    study = leanstruct.load(
        BEAM,
        LINEAR
        | TRUSS
        | {
            "nodes": [{"name": "U0", "x": "1 m", "y": {"min": "0 m", "max": "1 m"}}],
            "minimize": ["mass"],
            "truss.pattern": "warren",
        },
    )
    reasons = assess(study, np.array([[0.0], [1.0]])).reasons
    assert "mechanism" in reasons[0] and not reasons[1]


def test_the_worst_combination_governs_each_response():
    def with_loads(first, second, weight):
        loads = {"loads.0.y": f"{-70 * first} kN", "loads.1.y": f"{-350 * second} kN"}
        return checked(LEANING, LINEAR | loads | {"structure.self_weight": weight}).responses

    combinations = {"one": {"dead": 9, "self_weight": 0}, "two": {"dead": 1, "live": 0.5}}
    found = checked(LEANING, LINEAR | CASES | {"combinations": combinations, "structure.self_weight": True}).responses
    alone = with_loads(9, 0, False), with_loads(1, 0.5, True)
    for name, worst in (("load_factor", min), ("buckling_factor", min), ("deflection", max)):
        assert found[name] == pytest.approx(worst(own[name] for own in alone), rel=1e-9)


def test_the_lightest_frame_is_found_and_its_saving_stated():
    ranges = {f"sections.{name}.depth": {"min": "60 mm", "max": "300 mm"} for name in ("outer", "inner", "girder")}
    ranges |= {f"sections.{name}.porosity.p0": {"min": 0, "max": 0.4} for name in ("outer", "inner", "girder")}
    limits = {"sway": {"max": "16 mm"}, "frequency": {"min": "5 Hz"}, "buckling_factor": {"min": 10}}
    study = leanstruct.load(TWO_STOREYS, LINEAR | ranges | {"limits": limits, "minimize": ["mass"]})
    result = leanstruct.run(study, budget=300)
    assert result.best.responses["mass"] == pytest.approx(2303.901, rel=2e-3)
    assert {"frequency_2_min", "frequency_3_min", "buckling_factor_3_min"} <= result.best.checks.keys()
    assert study.problem.baseline.overrides.keys() == {f"sections.{name}.porosity" for name in TWO_STOREYS["sections"]}


def test_tables_in_russian_give_the_same_structure(tmp_path):
    (tmp_path / "узлы.csv").write_bytes(
        "Узел;X, мм;Y, м;Опора\n1;0;0;заделка\n2;0;3,0;\n3;3000;3;\n4;3000;0;шарнир\n".encode("cp1251")
    )
    book = Workbook()
    for title, rows in {
        "Стержни": [
            ["№", "Начало", "Конец", "Сечение", "Шарниры"],
            [1, 1, 2, "main"],
            [2, 2, 3, "main", "оба"],
            [3, 4, 3, "main"],
        ],
        "Нагрузки": [["Узел", "Стержень", "Fy, кН", "qy, кН/м"], [2, None, -70, 0], [3, None, -350], [None, 2, 0, -2]],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "рама.xlsx")
    file = str(tmp_path / "рама.xlsx")
    tables = {
        "nodes": str(tmp_path / "узлы.csv"),
        "members": {"file": file, "sheet": "Стержни"},
        "loads": {"file": file, "sheet": "Нагрузки"},
    }
    study = leanstruct.load(LEANING, LINEAR | {"tables": tables, "nodes": None, "members": None, "loads": None})
    typed = checked(LEANING, LINEAR | {"loads": [*LEANING["loads"], {"member": "B-C", "y": "-2 kN/m"}]})
    assert "tables" not in study.document and leanstruct.run(study).best.responses == pytest.approx(typed.responses)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("node,y [kN]\nB,heavy\n", 'row 2, column "y \\[kN\\]"'),
        ("node,y\nB,5\n", "needs its unit"),
        ("member,y [kN]\nB-C,5\n", "row 2"),
        ("node,qy [kN/m]\nB,5\n", "a node takes x, y and moment"),
        ("node,x [kN],Fz [kN]\nB,1,5\n", "would be lost"),
        ("node,y [kN],sense\nB,5,down\n", "would be lost"),
    ],
)
def test_a_table_of_loads_that_could_be_misread_is_refused(tmp_path, text, words):
    (tmp_path / "loads.csv").write_text(text)
    with pytest.raises(StudyError, match=words):
        leanstruct.load(LEANING, {"tables.loads": str(tmp_path / "loads.csv")})


def test_measured_data_serve_a_section_and_the_load():
    own = {"modulus_table": str(DATA / "modulus-table.csv"), "yield_strength": "345 MPa", "density": "7850 kg/m^3"}
    changes = {"sections.main.material": own, "load": {"record": str(DATA / "load-record.csv")}}
    document = leanstruct.load(COLUMN | PROCESS, changes).document
    loads = np.genfromtxt(DATA / "load-record.csv", delimiter=",")[:, 1]
    assert document["load"]["cov"] == pytest.approx(np.nanstd(loads) / np.nanmean(loads), rel=0.01)
    assert "max_porosity" in document["sections"]["main"]["material"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"nodes.0.support": "pinned"}, 'mechanism: the node "B" is free to move horizontally'),
        ({"nodes.0.support": "pinned", "nodes.2.y": {"min": "2 m", "max": "4 m"}, "minimize": ["mass"]}, "mechanism"),
        ({"nodes.3.support": "guided"}, "mechanism: the node .* is free to move vertically"),
        ({"members.0.end": "Bb"}, 'members.0.end: there is no node "Bb". Did you mean "B"'),
        ({"members.0.section": "mane"}, 'members.0.section: "mane" is not known'),
        ({"loads.0": {"member": "AB", "y": "1 kN/m"}}, 'there is no member "AB". Did you mean "A-B"'),
        ({"members.0.end": "A"}, "no length"),
        ({"nodes.2.x": "0 m"}, 'the member "B-C" has no length'),
        ({"nodes.2.x": "0 m", "nodes.3.x": {"min": "2 m", "max": "4 m"}, "minimize": ["mass"]}, "has no length"),
        ({"members.1": member("B", "A")}, "already joins"),
        ({"members": LEANING["members"][::2]}, 'the node "C" is not connected'),
        ({"nodes.1.name": "A"}, 'the name "A" is taken'),
        ({"nodes.1.x": None}, 'the node "B" has no x'),
        ({"nodes.1.x_from": "C", "nodes.2.y_from": "B"}, "in a circle"),
        ({"nodes.2": {"name": "C", "mirror": "B"}}, "structure.axis"),
        ({"nodes.2.mirror": "B"}, "no coordinates of its own"),
        ({"loads.0.member": "A-B"}, "either on a node or on a member"),
        ({"loads.0.y": "-7 kN/m"}, "loads.0.y"),
        ({"loads.0.y": None}, "has no size"),
        ({"members.2.hinges": "both", "loads.1.moment": "1 kN*m"}, "joined rigidly"),
        (CASES, "need combinations"),
        (CASES | {"combinations.C1": {"dead": 1}}, '"live" is in no combination'),
        (CASES | {"combinations.C1": {"dead": 1, "live": 1, "lives": 1}}, 'no load has the case "lives"'),
        ({"loads.0.case": "dead", "combinations.C1": {"dead": 1}}, "every load needs its case"),
        ({"sections.main.area": "10 mm^2"}, "is a bar"),
        ({"sections.main.width": None}, "either width or aspect"),
        ({"sections.main.porosity.p0": [0.1, 0.6]}, "p0.1: it is beyond the range"),
        ({"sections.main.depth": ["100 mm"]}, "list of 2 to 21"),
        ({"sections.main.porosity": {"law": "formula", "formula": "z", "p0": 0.3}}, "negative"),
        ({"reliability.norm": 0.999}, "nothing in the study is random"),
        ({"load": PROCESS["load"], "reliability.norm": 0.999}, "service life"),
        ({"nodes": None, "members": None, "loads": None}, "no members"),
        ({"column": COLUMN["column"], "beam": BEAM["beam"]}, "Keep one"),
        (
            {
                "frame": TWO_STOREYS["frame"] | {"bays": ["3 m"] * 50, "storeys": ["3 m"] * 50},
                "sections": TWO_STOREYS["sections"],
                "members": None,
            },
            "the limit is 3000",
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause(changes, words):
    with pytest.raises(StudyError, match=words):
        leanstruct.load(LEANING, changes)


def test_a_node_that_nothing_joins_yet_is_drawn():
    document = LEANING | {
        "nodes": [*LEANING["nodes"], node("E", 6, 3)],
        "members": [*LEANING["members"], {"start": "C"}],
    }
    assert re.findall(r">([A-E])</text>", draft_picture(document, Path("frame.toml"), "en")) == list("ABCDE")


@pytest.mark.parametrize(
    ("document", "changes"),
    [
        (
            COLUMN | PROCESS,
            {"sections.main.depth": ["80 mm", "120 mm", "80 mm"], "sections.main.porosity.law": "asymmetric"},
        ),
        (BEAM, LINEAR | {"sections.main.lateral_length": "3 m"}),
        (BEAM, TRUSS | {"truss.panels": 10}),
    ],
)
def test_the_sheet_holds(document, changes):
    assert_sheet_holds(leanstruct.load(document, changes))


def test_the_explorer_shows_the_optimum_under_load(tmp_path):
    changes = {"minimize": ["mass"], "sections.main.depth": {"choices": ["150 mm", "200 mm"]}}
    page = leanstruct.run(leanstruct.load(BEAM, LINEAR | changes)).save(tmp_path) / "explorer.html"
    captions = re.findall(r"<figcaption.*?>(\w+ \w+)", page.read_text(encoding="utf-8"))
    assert captions == ["Utilisation of", "Deflected shape", "Bending moments", "Mode of"]
