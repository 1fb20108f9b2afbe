"""The drawing as a CAD program reads it, and the bill as a buyer checks it."""

import math

import numpy as np
import openpyxl
import pytest
from ezdxf import recover

import leanstruct
from leanstruct.core import Text
from leanstruct.core.dimensions import SURFACE
from leanstruct.core.works import Piece, Product
from leanstruct.reports.package.bill.ordering import Cut, rolls_for
from leanstruct.results.design import evaluate_design
from tests.report.reading import FLOOR, HOSTILE, STRENGTHENED, table_of
from tests.sheets.page import example

MAIN = "Main beam G1"


@pytest.fixture(scope="module")
def drawing(package):
    document, auditor = recover.readfile(package["dxf"])
    assert not auditor.errors and not auditor.fixes
    return document


def lines_of(package, member):
    return [line for line in table_of(package["xlsx"], "Pieces") if line["Member"] == member]


def test_every_piece_is_drawn_at_its_true_size_and_dimensioned(drawing, package):
    model = drawing.modelspace()
    measured = {round(abs(own.get_measurement())) for own in model.query("DIMENSION")}
    lines = lines_of(package, MAIN)
    widths = {
        layer: [
            round(np.ptp([x for x, _ in own.get_points("xy")])) for own in model.query(f'LWPOLYLINE[layer=="{layer}"]')
        ]
        for layer in ("STRIPS", "WRAPS", "CONCRETE")
    }
    assert 6000 in widths["CONCRETE"] and {6000, 700, 4100} <= measured
    strips = [line for line in lines if line["Piece"].startswith("Strip")]
    assert strips and all(
        round(line["Length in the calculation, mm"]) in {*widths["STRIPS"]} & measured for line in strips
    )
    wraps = sum(line["Number on one member"] for line in lines if line["Piece"] == "U-wrap")
    assert widths["WRAPS"].count(150) == 2 * wraps > 0  # in the elevation, and on the soffit
    assert {str(line["Mark"]) for line in lines} <= {own.dxf.text for own in model.query('TEXT[layer=="MARKS"]')}
    assert all(own.dxf.geometry in drawing.blocks and "<>" in own.dxf.text for own in model.query("DIMENSION"))


def test_a_layout_shows_each_view_at_the_scale_that_its_title_gives(drawing):
    layout = drawing.layouts.get(f"1 {MAIN}")
    scales = [round(own.dxf.view_height / own.dxf.height, 6) for own in layout.query('VIEWPORT[layer=="VIEWPORTS"]')]
    assert scales[1:3] == [20, 20]  # the first viewport is the paper itself
    assert {"Elevation (1:20)", "Soffit (1:20)"} <= {own.dxf.text for own in drawing.modelspace().query("TEXT")}


def test_a_failing_member_is_not_for_construction_and_its_name_stays_text(drawing):
    layout = drawing.layouts.get(drawing.layout_names_in_taborder()[-1])
    texts = [own.dxf.text for own in layout.query("TEXT")]
    assert "FAILS. NOT FOR CONSTRUCTION" in texts
    assert HOSTILE.replace("%%", "%%%%%%") in texts


def test_a_russian_drawing_is_in_unicode_with_a_font_that_has_its_letters(results, tmp_path):
    leanstruct.report(results[1], tmp_path / "a.dxf", lang="ru")
    document, _ = recover.readfile(tmp_path / "a.dxf")
    [text] = [own for own in document.modelspace().query("TEXT") if own.dxf.text == "Ведомость заготовок"]
    assert document.dxfversion >= "AC1021" and document.styles.get(text.dxf.style).dxf.font == "arial.ttf"


def test_the_column_is_billed_as_by_hand(package):
    """4.1 m takes six bands of 600 mm and one of 500 mm. The way round is 1600 − (8 − 2π) 30 = 1548.5 mm."""
    lines = lines_of(package, "Column C1")
    sizes = [(own["Width, mm"], own["Lap, mm"], own["Cut length, mm"], own["Number to cut"]) for own in lines]
    assert sizes == [(600, 200, 1750, 6 * 2 * 8), (500, 200, 1750, 2 * 8)]
    [order] = [own for own in table_of(package["xlsx"], "By member") if own["Member"] == "Column C1"]
    # 112 pieces are 196 m, and 205.8 m with 5 % of waste.
    assert (order["Length off the roll, m"], order["Length with waste, m"], order["Rolls to order"]) == (196, 206, 5)
    supplies = table_of(package["xlsx"], "Works and consumables")
    masses = {own["Work or consumable"]: own["Mass, kg"] for own in supplies if own["Member"] == "Column C1"}
    assert masses["Primer"] == pytest.approx(8 * 4.1 * 1.5485 * 0.3, rel=1e-4)
    assert masses["Resin"] == pytest.approx(8 * 2 * 4.1 * 1.7485 * 1.2, rel=1e-4)
    assert masses["Protective coating"] == pytest.approx(8 * 4.1 * 1.5485 * 4, rel=1e-4)


def test_a_slab_of_which_one_strip_is_billed_says_so(tmp_path):
    changes = {"project.quantity": None, "composite.spacing": "300 mm", "composite.width": "300 mm"}
    leanstruct.report(leanstruct.run(leanstruct.load(FLOOR / "slab.toml", changes)), tmp_path / "a.xlsx")
    said = [str(cell.value) for cell in openpyxl.load_workbook(tmp_path / "a.xlsx")["Order"]["A"]]
    assert any("Only one part" in words and "1000 mm wide" in words for words in said)


def test_the_totals_follow_from_the_lines_and_leave_out_what_fails(package):
    pieces, order = table_of(package["xlsx"], "Pieces"), table_of(package["xlsx"], "Order", "Product")[:-1]
    assert {own["Member"] for own in pieces} == {MAIN, "Column C1"}
    for total in order:
        lines = [own for own in pieces if own["Line of the order"] == total["Line of the order"]]
        area = sum(own["Width, mm"] * own["Cut length, mm"] * own["Number to cut"] for own in lines) / 1e6
        assert total["Area as cut, with laps, m²"] == pytest.approx(area)
        assert total["Rolls to order"] * 50 == total["Length to order, m"] >= total["Length off the roll, m"] * 1.05
    book = openpyxl.load_workbook(package["xlsx"])
    assert (book["Left out"]["A2"].value, book["Left out"]["A2"].data_type) == (HOSTILE, "s")
    assert any(str(cell.value).startswith("=SUMIF('Pieces'!") for row in book["Order"] for cell in row)
    assert any(cell.value == f"Left out of this bill: {HOSTILE}." for cell in book["Order"]["A"])


@pytest.mark.parametrize(
    "make",
    [
        lambda: leanstruct.load(FLOOR / "main-beam.toml", STRENGTHENED | {"wraps.scheme": "sides", "wraps.angle": 45}),
        lambda: leanstruct.load(
            FLOOR / "main-beam.toml", STRENGTHENED | {"wraps.scheme": "full", "anchorage.step": "150 mm"}
        ),
        lambda: leanstruct.load(FLOOR / "slab.toml", {"composite.spacing": "300 mm", "composite.width": "150 mm"}),
        lambda: example("member-aci-wraps", {"composite.layers": 2, "composite.width": "12 in", "wraps.layers": 2}),
    ],
)
def test_the_pieces_add_up_to_what_the_search_paid_for(make):
    study = make()
    found = evaluate_design(study, np.array([variable.code_range[1] for variable in study.variables], dtype=float))
    pieces = study.problem.buildable.works(found.values, found.evaluation).pieces
    paid = sum(
        own.amount.item() for own in study.problem.materials(found.values, found.evaluation) if own.dimension == SURFACE
    )
    assert sum(own.width * own.length * own.count for own in pieces) == pytest.approx(paid) and paid > 0
    assert all(0 <= own.cut_length - own.length - own.lap + 1e-9 < 0.0128 for own in pieces)


@pytest.mark.parametrize(
    ("lengths", "rolls"),
    [({30.0: 3}, 3), ({30.0: 2, 20.0: 2}, 2), ({0.1: 500}, 1), ({0.1: 501}, 2), ({120.0: 1, 30.0: 1}, 3)],
)
def test_rolls_of_50_m_are_cut_into_whole_pieces(lengths, rolls):
    assert rolls_for(lengths, 50.0) == rolls


@pytest.mark.parametrize(("width", "roll", "across"), [(0.3, 0.3, 1), (0.2, 0.6, 3), (0.45, 0.6, 1), (0.9, 0.3, 1 / 3)])
def test_a_piece_comes_off_the_roll_that_wastes_least(width, roll, across):
    product = Product(Text(""), (0.3, 0.6), roll_length=10, overlap=0.2)
    cut = Cut.of(Piece(1, Text(""), Text(""), product, width, 25, 0, 25, 2.5), members=3)
    assert (cut.roll_width, cut.across, cut.number, cut.rows) == (roll, across, 8, math.ceil(round(8 / across, 6)))
    assert cut.length == pytest.approx(25.4)  # three lengths of roll, with two laps
