"""What a package can be made from, what it refuses, and which files it leaves alone."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app
from leanstruct.results.result import Method
from tests.concrete.studies import beam, pair
from tests.report.reading import ENDINGS, said_in, squeezed, table_of
from tests.sheets.page import example

STORED = Path(__file__).parents[1] / "stored" / "format-1"
TABLE = """member,forces.design.M [kN*m],length [m],quantity
B1,200,4,3
B2,900,5,1
B3,oops,5,1
"""


def command(*words):
    return CliRunner().invoke(app, ["report", *map(str, words)])


def says(file, *phrases):
    said = said_in(file)
    assert [phrase for phrase in phrases if squeezed(phrase) not in said] == []


@pytest.fixture
def run(tmp_path):
    return leanstruct.run(beam({"composite.length": "4 m"})).save(tmp_path / "run")


@pytest.fixture
def schedule(tmp_path):
    (tmp_path / "beams.csv").write_text(TABLE)
    return leanstruct.batch(beam(), tmp_path / "beams.csv", tmp_path / "beams")


def test_a_schedule_is_reported_from_its_folder_alone(schedule, tmp_path):
    (tmp_path / "beams.csv").unlink()
    done = command(schedule.folder, "--out", tmp_path / "a.html", "--out", tmp_path / "a.xlsx")
    assert done.exit_code == 1 and "B2: FAILS\nB3: NOT CALCULATED\nMembers that pass: 1 of 3." in done.output
    says(tmp_path / "a.html", "M = 200 kN·m ≤", "M = 900 kN·m >", "oops")
    assert "OUTDATED" not in said_in(tmp_path / "a.html")
    [line] = table_of(tmp_path / "a.xlsx", "Pieces")
    assert (line["Member"], line["Cut length, mm"], line["Like members"]) == ("B1", 4000, 3)
    assert line["Area in the calculation, m²"] == pytest.approx(
        next(own.total for own in schedule.bill.lines if own.dimension.base == "m^2")
    )
    assert [own["Member"] for own in table_of(tmp_path / "a.xlsx", "Left out")] == ["B2", "B3"]
    assert leanstruct.report(schedule, tmp_path / "b.xlsx").failing == ["B2", "B3"]


def test_a_member_is_left_out_whole_if_one_of_its_faces_fails(tmp_path):
    (tmp_path / "beams.csv").write_text("member,forces.design.M [kN*m],length [m]\nB1,200,4\nB1,-900,4\n")
    written = leanstruct.report(leanstruct.batch(beam(), tmp_path / "beams.csv"), tmp_path / "a.xlsx")
    assert {name: own.en for name, own in written.marked.items()} == {
        "B1 (bottom)": "ANOTHER PART FAILS",
        "B1 (top)": "FAILS",
    }
    assert table_of(tmp_path / "a.xlsx", "Pieces") == []


def test_a_schedule_of_an_earlier_release_is_shown_as_it_was_stored(schedule, tmp_path):
    (schedule.folder / "studies.jsonl").unlink()
    written = leanstruct.report(schedule.folder, [tmp_path / f"a.{ending}" for ending in ENDINGS])
    assert written.failing == ["B2", "B3"]
    says(tmp_path / "a.pdf", "shown as it was stored", f"Strength {schedule['B1'].designs[0].utilization:.3f} passes")


def test_runs_of_an_earlier_release_are_reported(tmp_path):
    written = leanstruct.report(
        [STORED / name for name in ("check", "optimum", "front")], [tmp_path / "a.html", tmp_path / "a.dxf"]
    )
    assert written.members == 3
    says(tmp_path / "a.html", "its knee, is shown")
    assert "asitwasstored" not in said_in(tmp_path / "a.html")


def test_a_result_that_today_s_calculation_contradicts_is_outdated_and_not_for_signing(run, tmp_path):
    failing = leanstruct.run(beam({"forces.design": pair(300)})).save(tmp_path / "failing")
    shutil.copy(failing / "study.toml", run)
    written = leanstruct.report(run, tmp_path / "a.html")
    assert not written.passed and [own.en for own in written.marked.values()] == ["FAILS; OUTDATED"]
    says(tmp_path / "a.html", "was edited after the run", "gives 1.170", "not for signing")


def test_a_beam_from_before_today_s_checks_is_outdated(results, tmp_path):
    folder = results[0].save(tmp_path / "run")
    stored = json.loads((folder / "result.json").read_text("utf-8"))
    (folder / "result.json").write_text(json.dumps(stored | {"version": "0.2.0"}))
    assert [own.en for own in leanstruct.report(folder, tmp_path / "a.xlsx").marked.values()] == ["OUTDATED"]


def test_a_stopped_search_is_marked_and_not_for_signing(tmp_path):
    stopped = replace(leanstruct.run(example("rc-required-area")), method=Method("interrupted"))
    assert [own.en for own in leanstruct.report(stopped, tmp_path / "a.html").marked.values()] == ["UNFINISHED"]
    says(tmp_path / "a.html", "The search was stopped", "not for signing")
    assert "Signature" not in said_in(tmp_path / "a.html")


def test_any_problem_can_be_reported(tmp_path):
    own = leanstruct.define(lambda size: {"mass": size}, inputs={"size": "kg"}, responses={"mass": "kg"})
    folder = leanstruct.run(leanstruct.load({"size": "2 kg"}, problem=own)).save(tmp_path / "own")
    runs = [leanstruct.run(example("frame-check")), folder]
    leanstruct.report(runs, [tmp_path / f"a.{ending}" for ending in ENDINGS])
    says(tmp_path / "a.docx", "as it was stored", "2 kg")
    leanstruct.report(runs, tmp_path / "a.xlsx", problem=own)
    masses = [line["In all"] for line in table_of(tmp_path / "a.xlsx", "Works and consumables") if line["Unit"] == "kg"]
    assert masses == pytest.approx([runs[0].best["mass"], 2])


@pytest.mark.parametrize("ending", ENDINGS)
def test_only_its_own_untouched_files_are_replaced(run, tmp_path, ending):
    file = tmp_path / f"a.{ending}"
    assert [command(run, "--out", file).exit_code for _ in range(2)] == [0, 0]
    edited = file.read_bytes().replace(b"leanstruct-report", b"another  program ")
    file.write_bytes(edited)
    done = command(run, "--out", tmp_path / "b.html", "--out", file)
    assert done.exit_code == 2 and "was edited since" in done.output
    assert file.read_bytes() == edited and {own.name for own in tmp_path.iterdir()} == {"run", file.name}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["run", "--out", "a.txt"], "End its name in .pdf"),
        (["nowhere", "--out", "a.pdf"], "no such folder"),
        (["run/study.toml", "--out", "a.pdf"], "this is a file"),
        ([".", "--out", "a.pdf"], "holds no results"),
        (["run", "--out", "a.pdf", "--frame", "--paper", "letter"], "needs A4"),
        (["run", "--out", "run/study.toml/a.pdf"], "cannot be written"),
    ],
)
def test_a_bad_request_is_refused(run, monkeypatch, words, cause):
    monkeypatch.chdir(run.parent)
    done = command(*words)
    assert done.exit_code == 2 and cause in done.output


@pytest.mark.parametrize("kept", [5, 600, -40])
def test_a_schedule_whose_studies_are_cut_short_is_refused(schedule, tmp_path, kept):
    file = schedule.folder / "studies.jsonl"
    file.write_bytes(file.read_bytes()[:kept])
    with pytest.raises(leanstruct.StudyError, match="damaged"):
        leanstruct.report(schedule.folder, tmp_path / "a.html")
    assert not (tmp_path / "a.html").exists()


@pytest.mark.parametrize("typed", ["many", 0, "1,200", -2])
def test_the_number_of_like_members_must_be_a_plain_number(typed):
    with pytest.raises(leanstruct.StudyError, match="above zero"):
        beam({"project.quantity": typed})
