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
    assert holds(result.to_json() | {"format": stored["format"]}, stored)

    with (folder / "history.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert result.history["max_utilization"].tolist() == [float(row["max_utilization"]) for row in rows]

    assert result.study.digest == stored["study_hash"]
    assert leanstruct.run(result.study).feasible == stored["feasible"]
    assert list(result.save(tmp_path).glob("*.html"))
