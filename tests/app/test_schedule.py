"""How the app shows a spreadsheet, and what its controls do to the study's mapping."""

import io
import re
import tomllib

import pytest
from openpyxl import Workbook

import leanstruct
from tests.app.serving import Draft

UNUSED = {"target": "", "unit": "", "factor": ""}


@pytest.fixture
def floor(client):
    return Draft.started(client, "schedule/floor.toml")


def on_schedule(draft, action, keys=(), **controls):
    draft.edit(action, list(keys), **controls)
    return draft.view(tab="schedule")


def test_what_the_table_gives_is_not_missing_in_the_form(floor):
    html = floor.view()
    assert 'id="faults"' not in html and "Run the schedule" in html
    floor.table = ""
    assert 'id="faults"' in floor.view()


def test_a_column_may_have_two_uses_and_lose_them(client):
    draft = Draft.started(client, "schedule/export.toml")
    columns = draft.document["columns"]
    on_schedule(draft, "column", header="M3", **UNUSED)
    assert draft.document["columns"].keys() == {"member", "combination", "forces.design.N", "ignore"}
    uses = {"target": ["forces.design.M", "forces.existing.M"], "unit": ["kN*m"] * 2, "factor": ["", "0,4"]}
    assert "Members: 3." in on_schedule(draft, "column", header="M3", **uses)
    assert draft.document["columns"] == columns


def test_mapping_one_more_force_of_an_export_keeps_the_others(client, folder):
    draft = Draft.started(client, "schedule/etabs.toml")
    before = leanstruct.batch(draft.document, folder / draft.table).members
    recognised = re.search("name=\"recognised\" value='(.*?)'", draft.view(tab="schedule"))[1]
    draft.edit("column", [], header="T", recognised=recognised, **UNUSED)
    after = leanstruct.batch(draft.document, folder / draft.table).members
    assert [member.to_json() for member in after] == [member.to_json() for member in before]
    draft.edit("column", [], header="V2", recognised=recognised, **UNUSED | {"target": "forces.design.Q"})
    assert draft.document["columns"].keys() >= {"member", "forces.design.N", "forces.design.M", "forces.design.Q"}
    assert draft.document["columns"]["forces.design.N"]["sign"] == -1


def test_a_doubtful_header_stops_the_table_until_it_is_decided(floor, folder):
    (folder / floor.table).write_text(
        "member,forces.design.M [kN*m],forces.existing.M [kN*m],section.depht\nB1,2,1,3\n"
    )
    html = floor.view(tab="schedule")
    assert 'id="table-faults"' in html and html.count("selected disabled") == 1
    assert 'id="table-faults"' not in on_schedule(floor, "column", header="section.depht", **UNUSED)


def test_load_cases_are_combined_by_their_factors(client):
    draft = Draft.started(client, "schedule/etabs.toml")
    on_schedule(draft, "combinations")
    html = on_schedule(draft, "combinations", ["ULS 1"], name="Own", case=["Dead", "Live"], factor=["1,35", ""])
    assert draft.document["combinations"]["Own"] == {"Dead": 1.35} and 'id="table-faults"' not in html


def test_a_worksheet_can_be_chosen(floor, client):
    book, data = Workbook(), io.BytesIO()
    for name, members in (("First", 1), ("Second", 2)):
        sheet = book.create_sheet(name)
        sheet.append(["member", "forces.design.M [kN*m]", "forces.existing.M [kN*m]"])
        for number in range(members):
            sheet.append([f"B{number}", 200, 80])
    book.save(data)
    assert client.upload("этаж 2.xlsx", data.getvalue()).status == 200
    assert "Members: 2." in floor.view(tab="schedule", table={"name": "этаж 2.xlsx", "worksheet": "Second"})


@pytest.mark.parametrize("data", [b"", b"PK\x03\x04 cut short", bytes(range(256))])
def test_a_file_that_is_no_table_is_said_to_be_so(floor, client, data):
    client.upload("damaged.xlsx", data)
    assert 'id="table-faults"' in floor.view(tab="schedule", table={"name": "damaged.xlsx"})


def test_results_are_marked_as_old_when_the_table_changes(floor, client, folder):
    started = client.ask("run", **floor.message, table={"name": floor.table, "sheets": True})
    assert client.await_job(lambda job: not job["running"])["finished"]
    table = {"name": floor.table} | started
    assert 'id="workbook"' in (html := floor.view(tab="schedule", table=table)) and 'id="outdated"' not in html
    sheet = next((folder / started["result"] / "sheets").iterdir())
    assert client.request(f"results/{started['result']}/sheets/{sheet.name}").data == sheet.read_bytes()
    (folder / floor.table).write_text((folder / floor.table).read_text().replace("235", "935"))
    assert 'id="outdated"' in floor.view(tab="schedule", table=table)


def test_bars_that_end_within_the_span_do_not_go_into_the_study_of_its_sections(client, folder):
    draft = Draft.started(client, "rc-beam:sp164")
    draft.edit("add", "bars")
    draft.edit("set", "bars.1.end", value="1.5", unit="m")
    answer = client.ask("convert", **draft.message, problem="rc-strengthening")
    study = tomllib.loads((folder / answer["name"]).read_text("utf-8"))
    assert [row | {"ends": "cut"} for row in study["bars"]] == [draft.document["bars"][0], draft.document["bars"][2]]
    assert "Row of bars 2" in answer["left_out"]
    client.ask("start", name="schedule/etabs.toml")
    study["combinations"] = {"ULS": {"Dead": 1.1, "Live": 1.2}, "existing": "Dead"}
    assert len(leanstruct.batch(study, folder / "etabs.csv")["L2/B2"].parts) == 2


def test_forces_that_the_load_cases_could_give_point_to_the_combinations(client):
    draft = Draft.started(client, "schedule/etabs.toml")
    html = on_schedule(draft, "combinations", ["existing"], name="existing", case="Dead", factor="")
    assert 'data-path="combinations"' in re.search('id="table-faults".*?</div>', html, re.S)[0]


def test_each_phase_of_a_schedule_is_named(floor, folder):
    (folder / floor.table).write_text("member,forces.design.M [kN*m],forces.existing.M [kN*m]\nB1,2,1\nB2,3,1\n")
    phases = []
    with leanstruct.reporting_to(phases.append):
        leanstruct.batch(floor.document, folder / floor.table, folder / "out", sheets=True)
    assert list({phase.name: str(phase) for phase in phases}.values()) == [
        "Reading the table…",
        "Checking the members' inputs…",
        "Designing the members: 2 of 2",
        "Writing the schedule…",
        "Writing the calculation sheets: 2 of 2",
    ]
