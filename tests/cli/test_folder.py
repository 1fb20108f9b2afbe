import json
from pathlib import Path

import pytest

import leanstruct
from leanstruct.results.folder import Folder
from tests.cli.test_run import CHECK, OPTIMUM
from tests.porous.studies import FRONT, frame
from tests.search.problems import study_of


def test_each_run_gets_a_folder_of_its_own(command):
    command("run", OPTIMUM), command("run", OPTIMUM)
    assert sorted(path.name for path in Path().iterdir()) == ["frame-optimal-p0-results", "frame-optimal-p0-results-2"]
    written = {path.name for path in Path("frame-optimal-p0-results").iterdir()}
    assert {"study.toml", "result.json", "front.csv", "history.csv", "explorer.html", "sheet.html"} <= written


@pytest.mark.parametrize("edited", [False, True])
@pytest.mark.parametrize("name", ["study.toml", "front.csv", "history.csv"])
def test_a_file_that_leanstruct_did_not_write_is_never_overwritten(command, name, edited):
    command("run", CHECK, "--out", "out") if edited else Path("out").mkdir()
    Path("out", name).write_text("mine")
    done = command("run", CHECK, "--out", "out")
    assert done.exit_code == 2 and name in done.stderr
    assert Path("out", name).read_text() == "mine"


def test_a_second_run_leaves_no_verdict_of_the_first(command):
    command("run", OPTIMUM, "--out", "out")
    Path("out/notes.txt").write_text("mine")
    assert command("run", CHECK, "--out", "out", "--set", "load.mean=5 MN").exit_code == 1
    assert not Path("out/explorer.html").exists() and Path("out/notes.txt").read_text() == "mine"
    assert not leanstruct.load_result("out").feasible


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    folder = Folder(tmp_path)
    folder.write("a.txt", "old")
    monkeypatch.setattr("os.fsync", lambda _: (_ for _ in ()).throw(OSError("full")))
    with pytest.raises(OSError, match="full"):
        folder.write("a.txt", "new")
    assert {path.name for path in tmp_path.iterdir()} == {"a.txt", ".leanstruct"}
    assert (tmp_path / "a.txt").read_text() == "old"


def test_a_saved_result_reopens_with_every_digit(tmp_path):
    laws = {"porosity.law": {"choices": ["parabolic", "core"]}, "porosity.core": {"min": 0.1, "max": 0.9, "step": 0.1}}
    result = leanstruct.run(frame(FRONT | laws), budget=500)
    stored = leanstruct.load_result(result.save(tmp_path))
    assert stored.history[result.history.columns].equals(result.history)
    assert stored.front.equals(result.front) and stored.legend == result.legend


def test_names_stay_text_in_a_spreadsheet_and_come_back_as_they_were(tmp_path):
    names = ["=1+1", "'quoted", 'Б-2, "новая"']
    study = study_of(lambda name: {"mass": len(name)}, {"name": {"choices": names}}, ["mass"], kinds={"name": names})
    leanstruct.run(study, tmp_path)
    assert (tmp_path / "front.csv").read_text(encoding="utf-8").splitlines()[1].startswith("'=1+1,")
    assert leanstruct.load_result(tmp_path).history["name"].tolist() == names


@pytest.mark.parametrize(
    ("change", "said"), [({"format": 2}, "Upgrade"), ({"designs": [{}]}, "damaged"), ({"designs": []}, "damaged")]
)
def test_a_result_that_cannot_be_trusted_is_refused(tmp_path, change, said):
    leanstruct.run(frame(), tmp_path)
    stored = tmp_path / "result.json"
    stored.write_text(json.dumps(json.loads(stored.read_text(encoding="utf-8")) | change))
    with pytest.raises(leanstruct.StudyError, match=said):
        leanstruct.load_result(tmp_path)
