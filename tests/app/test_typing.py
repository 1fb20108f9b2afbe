"""In Chromium: what is saved is what was typed, and what was not saved is not lost."""

import tomllib

from selenium.webdriver import Keys

SECTION, BEAM = "rc-strengthening:sp164", "rc-beam:sp164"


def saved(app, file):
    app.click("#save")
    assert app.texts("#saved") == ["saved"]
    return tomllib.loads(file.read_text("utf-8"))


def test_a_range_typed_in_another_unit(app, folder):
    app.start(SECTION)
    app.type("min:composite.width", "12 cm")
    app.press(Keys.TAB)
    app.press("20 cm")
    app.press(Keys.TAB)
    app.press("40")
    width = saved(app, folder / "rc-strengthening.toml")["composite"]["width"]
    assert width == {"min": "12 cm", "max": "20 cm", "step": "40 mm"}
    assert [app.value(f"{part}:composite.width") for part in ("min", "max", "step", "unit")] == [
        *("12", "20", "40 mm"),
        "cm",
    ]


def test_undo_takes_back_one_edit_and_never_a_change_made_elsewhere(app, folder):
    app.start(SECTION)
    file = folder / "rc-strengthening.toml"
    app.type("value:section.depth", "510")
    app.press(Keys.CONTROL, "s")
    app.type("value:section.depth", "520")
    app.press(Keys.CONTROL, "z")
    assert app.value("value:section.depth") == "510"
    app.press(Keys.CONTROL, "s")
    theirs = file.read_text("utf-8").replace('class = "B25"', '# By the cores\nclass = "B20"')
    file.write_text(theirs, "utf-8")
    app.come_back()
    app.type("value:section.depth", "5100")
    for _ in range(3):
        app.press(Keys.CONTROL, "z")
    app.press(Keys.CONTROL, "s")
    assert file.read_text("utf-8") == theirs and app.value("value:concrete.class") == "B20"


def test_a_double_click_removes_one_load_and_its_comments(app, folder):
    app.start(BEAM)
    file = folder / "rc-beam.toml"
    file.write_text(file.read_text("utf-8").replace("\n[[loads]]", "\n# The slab\n[[loads]]", 1), "utf-8")
    app.come_back()
    app.click('[id="field:loads"] .add')
    app.double_click('[id="field:loads.0"] .remove')
    assert [load["case"] for load in saved(app, file)["loads"]] == ["live", "live"]
    assert "The slab" not in file.read_text("utf-8")


def test_a_starter_always_starts_afresh(app, client):
    app.start(SECTION)
    depth = app.value("value:section.depth")
    app.type("value:section.depth", "777")
    app.click(".brand")
    app.reads("#studies .unsaved", ["not saved"])
    app.start(SECTION)
    assert (app.value("value:section.depth"), app.texts(".file b")) == (depth, ["rc-strengthening-2.toml"])


def test_unsaved_changes_outlast_a_restart_on_another_port(restarted, app, folder):
    app.start(SECTION)
    app.type("value:section.depth", "777")
    app.visit(f"{restarted.address}#rc-strengthening.toml")
    assert (app.value("value:section.depth"), app.texts("#saved")) == ("777", ["not saved"])
    assert saved(app, folder / "rc-strengthening.toml")["section"]["depth"] == "777 mm"
    assert [file.name for file in folder.iterdir()] == ["rc-strengthening.toml"]


def test_two_windows_both_keep_their_changes(app, client):
    app.start(SECTION)
    app.type("value:section.depth", "777")
    address = f"{client.address}#rc-strengthening.toml"
    with app.in_another_window(address):
        app.type("value:section.depth", "888")
    app.type("value:section.depth", "999")
    with app.in_another_window(address):
        assert app.value("value:section.depth") == "999"
        app.click(".kept [data-do=restore]")
        assert app.value("value:section.depth") == "888"
        app.click(".kept [data-do=discard]")
        assert not app.all(".kept")
