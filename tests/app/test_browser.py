"""The main uses in real Chromium, each from an empty folder. An error in the console or a foreign request fails."""

import csv
import io
import tomllib

import pytest
from openpyxl import Workbook, load_workbook
from selenium.webdriver import Keys

import leanstruct


def size_in(file):
    section = tomllib.loads(file.read_text("utf-8"))["section"]
    return section["width"], section["depth"]


def take_design(app):
    app.click("#take")
    app.wait(lambda: app.all("#verdict"))


def test_the_optimal_porosity(app):
    """The frame of the tutorial, which is just within its norm at P0 = 0.046."""
    app.start("frame-optimal-p0.toml")
    app.choose("mode:porosity.p0", "value")
    for porosity, verdict in (("0.04", "PASSES"), ("0.05", "FAILS")):
        app.type("value:porosity.p0", porosity)
        assert app.texts("#verdict .badge") == [verdict]
        assert f"P = {porosity}" in app.texts("#drawing")[0]
    app.choose("mode:porosity.p0", "range")
    app.run()
    app.reads("#chosen", ["Design 1"])
    assert "0.046" in app.sheet_text()
    take_design(app)
    assert float(app.value("value:porosity.p0")) == pytest.approx(0.046, abs=5e-4)
    assert app.texts("#verdict .badge") == ["PASSES"]


def test_the_least_composite_for_a_beam_in_russian(app, folder):
    app.click("#language")
    app.start("rc-beam:sp164")
    app.type("value:loads.1.value", "20,5")
    app.type("value:section.depth", "-500")
    assert len(app.texts('[id="field:section.depth"] .fault')) == 1 and not app.find("#verdict").is_displayed()
    app.type("value:section.depth", "500")
    app.choose("value:composite.catalogue", "generic")
    app.choose("[name=quantity]", "Стоимость")
    app.click("#save")
    app.run()
    app.reads("#chosen", ["Вариант 1"])
    take_design(app)
    study = tomllib.loads((folder / "rc-beam.toml").read_text("utf-8"))
    assert (study["loads"][1]["value"], study["minimize"]) == ("20.5 кН/м", ["cost"])
    expected = leanstruct.run(study).designs[0]
    assert app.texts("#verdict .badge") == ["ПРОХОДИТ"]
    assert app.texts("#verdict p") == [" ".join(expected.summary.ru.split())]
    app.pause()
    app.choose("#figure", "Сечение")
    assert "250 мм" in app.texts("#drawing")[0] and app.texts("#not-checked li")


def test_exploring_a_front(app, folder):
    app.start("rc-cheapest-product.toml")
    app.choose('[name=quantity][aria-label="Objective 2"]', "Capacity over load")
    app.choose(".objectives > :nth-child(2) [name=sense]", "greatest")
    app.run()
    front = leanstruct.load_result(folder / "rc-cheapest-product-results").designs
    assert len(front) > 3
    with app.in_frame():
        app.wait(lambda: app.all("#rows tbody tr"))[2].click()
    app.reads("#chosen", ["Design 3"])
    assert "design 3" in app.sheet_text()
    take_design(app)
    assert app.value("value:composite.product") == front[2]["composite.product"]
    assert float(app.texts("[data-response=load_factor] .number")[0]) == pytest.approx(
        front[2]["load_factor"], abs=1e-3
    )
    app.driver.back()
    app.reads("#chosen", ["Design 3"])
    with app.in_frame():
        assert len(app.download("#download-csv", "designs.csv").splitlines()) == len(front) + 1


def test_a_schedule_from_a_dropped_workbook(app, folder):
    book, data = Workbook(), io.BytesIO()
    for row in (["Балка", "Момент"], ["Б-1", 5], ["<b>Б-2</b>", 17], ["Б-3", 90]):
        book.active.append(row)
    book.save(data)
    app.start("rc-strengthening:sp164")
    app.drop("балки.xlsx", data.getvalue())
    assert app.texts("#columns tbody th") == ["Балка", "Момент"] and app.all("#table-faults")
    app.choose('[id="column:1"] select', "Name of the member")
    app.choose('[id="column:2"] select', "Forces · Design forces · Moment")
    app.type('[id="column:2"] [name=unit]', "тс·м")
    assert app.texts("#counts") == ["Rows: 3. Members: 3."] and not app.all("#table-faults")
    app.run()
    rows = list(csv.DictReader(io.StringIO(app.download("#csv", "schedule.csv").lstrip("\ufeff"))))
    assert [(row["member"], row["status"]) for row in rows] == [
        ("Б-1", "passes"),
        ("<b>Б-2</b>", "passes"),
        ("Б-3", "FAILS"),
    ]
    app.click("#workbook")
    app.wait((app.downloads / "schedule.xlsx").exists)
    assert "Б-3" in {
        cell for row in load_workbook(app.downloads / "schedule.xlsx").worksheets[0].values for cell in row
    }
    with app.in_frame():
        assert "<b>Б-2</b>" in app.wait(lambda: app.texts("table"))[0]


def test_the_keyboard_and_a_reload_and_a_change_made_elsewhere(app, folder):
    app.find('[data-entry="rc-strengthening:sp164"]').send_keys(Keys.ENTER)
    app.wait(lambda: app.all("#verdict"))
    file = folder / "rc-strengthening.toml"
    app.type("value:section.width", "300")
    app.press(Keys.ENTER)
    app.press("6x")
    assert app.value("value:section.depth") == "6x"
    app.reload()
    assert [app.value(f"value:section.{key}") for key in ("width", "depth")] == ["300", "6x"]
    assert app.texts("#saved") == ["not saved"]
    app.type("value:section.depth", "600")
    app.type("value:section.width", "999")
    app.press(Keys.CONTROL, "z")
    app.press(Keys.CONTROL, "s")
    assert size_in(file) == ("300 mm", "600 mm")
    file.write_text(theirs := file.read_text("utf-8").replace("600 mm", "650 mm"), "utf-8")
    app.type("value:section.width", "320")
    app.press(Keys.CONTROL, "s")
    assert app.find("#conflict").is_displayed()
    app.press(Keys.ENTER)
    app.press("mine", Keys.ENTER)
    app.reads(".file b", ["mine.toml"])
    assert file.read_text("utf-8") == theirs
    assert size_in(folder / "mine.toml") == ("320 mm", "600 mm")
