import csv
import io
import json
import re

import openpyxl
import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct import StudyError
from leanstruct.cli.app import app
from tests.batch.schedules import EXAMPLES, FIXED, FLOOR, HEADER, table

NAMES = ["=B3", "+1", "-2", "@A", "007", "#N/A", "<img src=x>", "../Б 2"]


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    rows = [f"{name},100,240,6,2" for name in NAMES] + ["weak,100,900,6,1", "no\x07length,100,240,,1", "bad,100,?,6,1"]
    members = table(folder, *rows, header=f"{HEADER},length [m],quantity")
    leanstruct.batch(FLOOR, members, folder / "out", overrides=FIXED, sheets=True)
    return folder / "out"


def test_text_stays_text_in_the_workbook(out):
    cells = [row[0] for row in openpyxl.load_workbook(out / "schedule.xlsx")["Schedule"].iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells[: len(NAMES)]] == [(name, "s") for name in NAMES]


def test_text_stays_text_in_the_csv(out):
    rows = list(csv.DictReader(io.StringIO((out / "schedule.csv").read_text("utf-8-sig"))))
    assert [row["member"] for row in rows[:5]] == ["'=B3", "'+1", "'-2", "'@A", "007"]
    assert [row["status"] for row in rows[-3:]] == ["FAILS", "passes", "BAD INPUT"]
    assert "row 12" in rows[-1]["remarks"]


def test_the_overview_links_every_sheet_and_escapes_names(out):
    page = (out / "schedule.html").read_text("utf-8")
    sheets = list((out / "sheets").iterdir())
    assert len(re.findall('href="sheets/', page)) == len(sheets) == len(NAMES) + 2
    assert not any("<img" in text for text in (page, *(sheet.read_text("utf-8") for sheet in sheets)))


def test_the_bill_counts_only_what_passes_and_has_a_length(out):
    bill = json.loads((out / "schedule.json").read_text("utf-8"))["materials"]
    area = len(NAMES) * 2 * 6 * 2 * 0.2
    assert {line["unit"]: line["amount"] for line in bill["lines"]} == pytest.approx(
        {"m^2": area, "m^3": area * 167e-6}
    )
    assert bill["left_out"] == ["weak", "no\x07length", "bad"]
    assert "weak" in (out / "materials.csv").read_text("utf-8")


def test_a_russian_schedule_opens_in_russian_excel(tmp_path):
    leanstruct.batch(FLOOR, table(tmp_path, "Б1,100,240"), tmp_path / "out", lang="ru")
    assert re.search(r"Б1;нижняя;проходит;.*;0,9\d+;", (tmp_path / "out" / "schedule.csv").read_text("utf-8"))


def test_resume_skips_what_is_finished_and_unchanged(tmp_path):
    def run(*rows, **options):
        members = table(tmp_path, *rows, header=f"{HEADER},concrete.class,length [m]")
        return leanstruct.batch(FLOOR, members, tmp_path / "out", **options)

    def stop(done, total):
        raise KeyboardInterrupt

    rows = "A,100,240,B25,6", "A,100,255,B25,6", "B,100,260,B30,5"
    whole = run(*rows).to_json()
    files = {name: (tmp_path / "out" / name).read_bytes() for name in ("schedule.csv", "schedule.html")}
    with pytest.raises(KeyboardInterrupt):
        run(*rows, progress=stop)
    assert not (tmp_path / "out" / "schedule.csv").exists()
    with (tmp_path / "out" / "progress.jsonl").open("a") as journal:
        journal.write('\n{"stamp": "cut sh')
    assert json.dumps(run(*rows, resume=True).to_json()) == json.dumps(whole | {"resumed": 1})
    assert files == {name: (tmp_path / "out" / name).read_bytes() for name in files}
    changed = run("B,100,900,B30,5", *rows[:2], resume=True)
    assert (changed.resumed, changed["B"].feasible, changed["A"].parts[0].rows) == (1, False, [3, 4])
    assert run(*rows, resume=True, overrides={"section.width": "350 mm"}).resumed == 0


def test_resume_takes_no_verdict_from_another_version(tmp_path, monkeypatch):
    members = table(tmp_path, "A,100,240")
    with monkeypatch.context() as earlier:
        earlier.setattr("leanstruct.jobs.batch.journal.__version__", "0.2.0")
        leanstruct.batch(FLOOR, members, tmp_path / "out")
        assert leanstruct.batch(FLOOR, members, tmp_path / "out", resume=True).resumed == 1
    assert leanstruct.batch(FLOOR, members, tmp_path / "out", resume=True).resumed == 0


def test_a_users_file_is_never_overwritten(tmp_path):
    (members := tmp_path / "schedule.csv").write_text(f"{HEADER}\nA,100,240")
    with pytest.raises(StudyError, match="not leanstruct's"):
        leanstruct.batch(FLOOR, members, tmp_path)
    assert members.read_text().endswith("A,100,240")


@pytest.mark.parametrize(("rows", "status"), [((), 0), (("weak,100,900",), 1), (("weak,100,900", "bad,100,[red]"), 2)])
def test_exit_status(tmp_path, rows, status):
    command = ["batch", str(FLOOR), str(table(tmp_path, "007,100,240", *rows)), "--out", str(tmp_path / "out")]
    shown, printed = (CliRunner().invoke(app, [*command, *more]) for more in ([], ["--json"]))
    assert (shown.exit_code, printed.exit_code) == (status, status)
    assert f"pass: 1 of {1 + len(rows)}" in shown.stdout
    assert [m["status"] for m in json.loads(printed.stdout)["members"]] == ["passes", "fails", "error"][: status + 1]
    assert ('row 4, column "forces.design.M [kN*m]": "[red]"' in printed.stderr) == (status == 2)


def test_the_example_as_russian_excel_saves_it(tmp_path):
    text = (example := EXAMPLES / "schedule" / "floor.csv").read_text()
    saved = "Ведомость усилий;;\r\n" + re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";")).replace(
        " [kN*m]", ", кН·м"
    )
    (tmp_path / "saved.csv").write_bytes(saved.encode("cp1251"))
    plain, russian = (leanstruct.batch(FLOOR, file) for file in (example, tmp_path / "saved.csv"))
    assert plain.feasible
    assert (russian.table.equals(plain.table), russian.bill) == (True, plain.bill)


def test_resume_notices_a_change_to_a_file_that_a_cell_names(tmp_path):
    catalogue = tmp_path / "products.csv"
    members = table(tmp_path, f"A,50,270,{catalogue}", header=f"{HEADER},composite.catalogue")
    from_catalogue = {f"composite.{key}": None for key in ("fibre", "form", "thickness", "modulus", "strength")}

    def run(thickness):
        header = "name,fibre,form,thickness [mm],modulus [GPa],strength [MPa]"
        catalogue.write_text(f"{header}\nX,carbon,sheet,{thickness},230,3600")
        schedule = leanstruct.batch(FLOOR, members, tmp_path / "out", overrides=from_catalogue, resume=True)
        return schedule.resumed, schedule.feasible

    assert [run(thickness) for thickness in (0.167, 0.167, 0.001)] == [(0, True), (1, True), (0, False)]
