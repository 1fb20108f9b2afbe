"""What every output says of a design that needs no strengthening, and of money."""

import csv
import json
import re
import subprocess
import sys

import leanstruct
from tests.concrete.studies import beam, check
from tests.sheets.page import EXAMPLES, example, page_of, words
from tests.sheets.test_page import WRAPPED

LIGHT = {"forces.design.M": "100 kN*m", "forces.service.M": "80 kN*m", "forces.sustained.M": "70 kN*m"}


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_a_bare_section_names_no_product_layer_or_width(tmp_path):
    result = leanstruct.run(example("rc-cheapest-product", LIGHT), tmp_path)
    assert result.best.summary == "No strengthening needed"
    said = words((tmp_path / "sheet.html").read_text("utf-8"))
    assert not re.search(r"Generic carbon|Generic glass|[Ll]ayer|Bonded|strip|(?<![\d.])0 mm", said)
    (row,) = rows_of(tmp_path / "front.csv")
    assert [row[key] for key in ("composite.product", "composite.layers", "composite.width [m]")] == [""] * 3
    assert float(row["cost"]) == 0
    stored = json.loads((tmp_path / "result.json").read_text("utf-8"))["designs"][0]
    assert stored["variables"]["composite.width"] == 0
    reopened = leanstruct.load_result(tmp_path)
    assert "composite.product" in reopened.legend.idle(reopened.best)


def test_the_terminal_names_none_either(tmp_path):
    command = ["run", EXAMPLES / "rc-cheapest-product.toml", "--out", tmp_path]
    command += [f"--set={key}={value}" for key, value in LIGHT.items()]
    said = subprocess.run(
        [sys.executable, "-m", "leanstruct", *command], capture_output=True, text=True, check=True
    ).stdout
    assert "No strengthening needed" in said
    assert not re.search(r"Generic carbon|Generic glass|[Ll]ayer|(?<![\d.])0 mm", said)


def test_a_beam_that_needs_nothing_names_no_product():
    changes = {"loads.1.value": "3 kN/m", "composite.product": "Generic carbon sheet 300", "composite.width": "0 mm"}
    said = words(page_of(example("member-cheapest", changes | {"composite.layers": 1, "composite.strips": 1})))
    assert "No strengthening needed" in said
    assert not re.search(r"Generic carbon|Generic glass|Layers|Width of a strip", said)


def test_a_schedule_leaves_the_cells_of_a_bare_member_blank(tmp_path):
    leanstruct.batch(EXAMPLES / "schedule/export.toml", EXAMPLES / "schedule/export.csv", tmp_path)
    rows = {row["summary"]: row for row in rows_of(tmp_path / "schedule.csv")}
    assert [rows["No strengthening needed"][key] for key in ("composite.layers", "composite.width [mm]")] == ["", ""]
    assert rows["2 layers × 300 mm"]["composite.layers"] == "2"
    heads = re.findall(r"<th[^>]*>([^<]*)", (tmp_path / "schedule.html").read_text("utf-8"))
    assert heads.index("Utilisation") == heads.index("Status") + 1


def test_wraps_alone_are_strengthening():
    changes = WRAPPED | {"composite.layers": 0}
    assert check(changes).summary == "U-wraps: 1 layer × 100 mm at 110 mm"
    assert "Thickness of one layer tf 0.167 mm" in words(page_of(beam(changes)))


def test_the_currency_is_kept(tmp_path):
    """Two layers of 240 mm over 5 m are 2.4 m²."""
    study = beam({"composite.price": "2500 руб/м²", "composite.length": "5 m"})
    said = words(page_of(study, "ru"))
    assert "Стоимость 6000 руб." in said
    assert "2500 руб./м²" in said
    assert leanstruct.run(study, tmp_path).best["cost"] == 6000
    assert leanstruct.load_result(tmp_path).legend.show("cost", 6000) == "6000 RUB"
