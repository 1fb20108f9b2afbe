"""Results as each released format stored them. Never regenerate these: they stand for users' folders."""

import csv
import json
from pathlib import Path

import pytest

import leanstruct

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("format-*/*/result.json"))


def holds(now, then):
    """Later releases may add keys."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], part) for key, part in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_stored_result_opens_whole_and_its_study_still_runs(folder, tmp_path):
    stored = json.loads((folder / "result.json").read_text(encoding="utf-8"))
    result = leanstruct.load_result(folder)
    now = result.to_json() | {"format": stored["format"]}
    assert holds(now | {"warnings": [own for own in now["warnings"] if own != result.outdated]}, stored)

    with (folder / "history.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert result.history["max_utilization"].tolist() == [float(row["max_utilization"]) for row in rows]

    assert result.study.digest == stored["study_hash"]
    assert leanstruct.run(result.study).feasible == stored["feasible"]
    assert list(result.save(tmp_path).glob("*.html"))


def test_an_earlier_beam_opens_with_a_note_that_it_lacks_todays_checks(tmp_path):
    beam = leanstruct.load_result(Path(__file__).parent / "format-1" / "beam")
    assert "inclined_bending" not in beam.best.checks
    assert "inclined sections" in beam.outdated and beam.warnings.count(beam.outdated) == 1
    assert "inclined_bending" in leanstruct.pick(beam).result.best.checks
    assert leanstruct.load_result(beam.save(tmp_path)).warnings == beam.warnings
    assert leanstruct.run(beam.study).outdated is None
    assert leanstruct.load_result(Path(__file__).parent / "format-1" / "check").outdated is None
