"""In Chromium: whatever is wrong with a schedule, a control puts it right, and its results can be opened again."""

import io
import re
import tomllib

from openpyxl import Workbook

import leanstruct
from leanstruct.app.form.wording import wording_for
from tests.app.serving import Draft

FORCES = "forces.design.M [kN*m],forces.existing.M [kN*m]"


def with_table(app, client, folder, rows, more=""):
    """The study of a floor, on its Schedule tab, with these rows as its table."""
    name = client.ask("start", name="schedule/floor.toml")["name"]
    (folder / name).write_text((folder / name).read_text("utf-8") + more, "utf-8")
    (folder / "floor.csv").write_text("\n".join(rows), "utf-8")
    app.visit(f"{client.address}#{name}")
    app.wait(lambda: app.all("#top"))
    app.click("#tab-schedule")


def test_a_renamed_header_is_pointed_at_its_new_column_or_let_go(app, client, folder):
    mapping = """
[columns]
forces.design.M = { header = "Moment", unit = "kN*m" }  # from the model
forces.existing.M = { header = "At bonding", unit = "kN*m" }
section.depth = "Depth"
where = { Storey = "2" }
"""
    with_table(app, client, folder, ["member,M new,Bonding", "B1,200,80"], mapping)
    assert len(app.all(".missing")) == 3 and "columns." not in app.texts("#table-faults")[0]
    app.choose(".missing select", "M new")
    app.choose('[id="column:3"] select', "Forces · Forces at bonding · Moment")
    app.type('[id="column:3"] [name=unit]', "kN*m")
    app.click(".missing button")
    app.click(".filter button")
    assert app.texts("#counts") == ["Rows: 1. Members: 1."] and not app.all("#table-faults, .missing")
    app.click("#save")
    assert '{ header = "M new", unit = "kN*m" }  # from the model' in (folder / "floor.toml").read_text("utf-8")


def test_a_wrong_unit_or_factor_leaves_the_mapping_of_a_workbook_in_sight(app, client, folder):
    book, data = Workbook(), io.BytesIO()
    for row in (["member", "Moment", "forces.existing.M [kN*m]"], ["B1", 200, 80]):
        book.active.append(row)
    notes = book.create_sheet("Notes")
    for row in (["Author", "Office"], ["A", "B"]):
        notes.append(row)
    book.save(data)
    with_table(app, client, folder, [], '\n[columns]\nforces.design.M = { header = "Moment", unit = "kN*m" }\n')
    app.drop("floor.xlsx", data.getvalue())
    for box, wrong, right in (("unit", "kNx", "kN*m"), ("factor", "0", "")):
        app.type(f'[id="column:2"] [name={box}]', wrong)
        assert app.all("#table-faults") and app.value('[id="column:2"] select') == "forces.design.M"
        app.type(f'[id="column:2"] [name={box}]', right)
        assert not app.all("#table-faults")


def test_sixty_load_cases_can_be_combined(app, client, folder):
    rows = ["member,combination,forces.design.M [kN*m]", *(f"B1,Case {number},3" for number in range(60))]
    with_table(app, client, folder, rows, '\n[combinations]\nULS = { "Case 1" = 1.1 }\nexisting = "Case 1"\n')
    app.choose("further-case:ULS", "Case 57")
    app.type('[id="factor:ULS:Case 57"] [name=factor]', "1,4\t")
    app.click("#save")
    assert tomllib.loads((folder / "floor.toml").read_text("utf-8"))["combinations"]["ULS"] == {
        "Case 1": 1.1,
        "Case 57": 1.4,
    }


def test_a_members_sheet_opens_from_old_results_after_a_restart(restarted, app, client, folder):
    with_table(app, client, folder, [f"member,{FORCES},section.depth [mm]", "B1,200,80,600", "B2,2000,80,"])
    assert re.search("B2: .* is empty, so .*“Section · Overall depth” = ", app.texts("#table-warnings")[0])
    app.run()
    assert not (folder / "floor-results" / "sheets").exists()
    (folder / "floor.csv").write_text(f"member,{FORCES}\nB2,1,0\n")
    (folder / "other.csv").write_text(f"member,{FORCES}\nC1,1,0\n")
    app.visit(f"{restarted.address}#floor.toml")
    app.click("#tab-schedule")
    app.choose("#table", "other.csv")
    assert not app.all("iframe")
    app.choose("#runs", app.texts("#runs option")[1])
    assert app.all("#outdated")
    with app.in_frame():
        links = app.wait(lambda: app.all("td.name a"))
        assert "“Section · Overall depth” = " in app.texts("tbody.fails")[0]
        assert "the study's values are used" in app.texts(".warnings")[0]
        links[1].click()
        assert app.wait(lambda: app.texts(".sheet .badge")) == ["FAILS"] and app.texts("h1")[0].startswith("B2")
        app.find("#way-back a").click()
        assert app.wait(lambda: app.texts("td:target")) == ["B2"]


def test_a_sheet_made_on_demand_is_the_one_that_the_run_writes_and_a_stopped_run_goes_on(client, folder):
    draft = Draft.started(client, "schedule/beams.toml")
    (folder / draft.table).write_text("".join((folder / draft.table).read_text().splitlines(True)[:3]))
    out = folder / draft.run(table={"name": draft.table, "sheets": True})
    last = sorted((out / "sheets").iterdir())[-1]
    made = client.request(f"member?run={out.name}&sheet=sheets/{last.name}").text
    written = wording_for(draft.document, "en").in_page(last.read_text("utf-8"))
    assert made.endswith(written.partition("<body>")[2])
    assert "Run the schedule again" in client.request(f"member?run={out.name}&sheet=sheets/9999-B.html").text
    for name in ("schedule.json", "schedule.html"):
        (out / name).unlink()
    assert "· cut off" in draft.view(tab="schedule")
    client.ask("resume", name=draft.name, run=out.name)
    assert client.await_job(lambda job: not job["running"])["finished"]
    assert 'id="workbook"' in draft.view(tab="schedule")


def test_the_preview_finds_what_the_run_would(app, client, folder):
    rows = [f"member,{FORCES},section.depth [m]", *(f"B{number},200,80,-0.6" for number in range(25))]
    with_table(app, client, folder, rows)
    assert all(member.errors for member in leanstruct.batch(folder / "floor.toml", folder / "floor.csv").members)
    faults = app.texts("#table-faults p")
    assert faults[0] == "Members that cannot be calculated: at least 20." and "It must be above 0" in faults[1]


def test_an_export_dropped_on_a_whole_beam_offers_the_study_of_its_sections(app, client, folder):
    client.ask("start", name="schedule/etabs.toml")
    app.start("rc-beam:sp164")
    app.type("value:section.depth", "640")
    app.drop("forces.csv", (folder / "etabs.csv").read_bytes())
    app.click("#convert")
    app.reads(".file b", ["rc-beam-sections.toml"])
    app.wait(lambda: app.all("#combinations"))
    study = tomllib.loads((folder / "rc-beam-sections.toml").read_text("utf-8"))
    assert (study["problem"], study["section"]["depth"], len(study["bars"])) == ("rc-strengthening", "640 mm", 2)
    assert study.keys().isdisjoint({"loads", "beam", "forces"}) and "Load" in app.texts("#message p")[0]
    assert app.value("#table") == "forces.csv" and not app.all("#convert")
