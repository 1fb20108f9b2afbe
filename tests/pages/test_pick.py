import json
import tomllib
from dataclasses import replace

import numpy as np
import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app
from leanstruct.core import StudyError
from leanstruct.jobs.pick import NothingToPick
from leanstruct.problems.registry import find_problem
from leanstruct.results.choice import ends, knee
from leanstruct.results.design import Verdict
from tests.pages.toy import CHEAP, DEAR, FRONT, TITLE, Toy, run_toy

RIBBED = {"kind": {"choices": ["plain", "ribbed"]}, "pitch": "1 m", "ribs": {"count": 2, "choices": [0, 1]}}


@pytest.fixture(scope="module")
def front():
    return run_toy(FRONT)


@pytest.mark.parametrize(
    ("rule", "depth"),
    [
        ({}, 0.5),
        ({"number": 1}, 0.0),
        ({"number": 21}, 1.0),
        ({"weights": {"mass": 1}}, 0.0),
        ({"weights": {"SAG": 3, "mass": 0}}, 1.0),
        ({"weights": {"mass": 1, "sag": 2}}, 0.75),  # x + 2(1 − x)² is least at 3/4
        ({"where": "sag <= 90 mm"}, 0.7),  # met exactly, but for the last bit
        ({"where": "sag < 9 см"}, 0.75),
        ({"where": "mass ≤ 0,031 t"}, 0.3),
        ({"where": "depth = 0.35 m"}, 0.35),
        ({"where": "sag <= 160 mm", "knee": True}, 0.8),  # a parabola's knee is midway between its ends
        ({"where": ["mass >= 20 kg", "sag >= 160 mm"]}, 0.4),
        ({"where": "governing = weight", "weights": {"mass": 1}}, 0.55),
        ({"where": "utilization.shear <= 0.1", "weights": {"mass": 1}}, 0.8),
    ],
)
def test_rules(front, rule, depth):
    picked = leanstruct.pick(front, **rule)
    assert picked.number == round(depth / 0.05) + 1
    assert picked.result.kind == "check"
    assert picked.result.best["mass"] == pytest.approx(100 * depth)


def test_a_hollow_front_has_its_middle_for_a_knee():
    angles = np.linspace(0, np.pi / 2, 11)
    points = np.column_stack([np.sin(angles), np.cos(angles)])
    assert (knee(points), ends(points)) == (5, [0, 10])


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ({"number": 0}, "Count from 1 to 21"),
        ({"number": 22}, "Count from 1 to 21"),
        ({"number": 2, "knee": True}, "without other rules"),
        ({"weights": {"mas": 1}}, 'Did you mean "mass"'),
        ({"weights": {"mass": -1, "sag": 2}}, "none below zero"),
        ({"weights": {"mass": float("nan")}}, "finite"),
        ({"weights": {"mass": 0}}, "one above"),
        ({"where": "mass 5"}, "is not a condition"),
        ({"where": "mass => 5 kg"}, "is not a condition"),
        ({"where": "mass > 5"}, "needs its unit"),
        ({"where": "mass > 5 mm"}, "not a unit of mass"),
        ({"where": "sagg > 5 mm"}, 'Did you mean "sag"'),
        ({"where": "governing > shear"}, "names have no order"),
        ({"where": "governing != sheer"}, 'Did you mean "shear"'),
    ],
)
def test_bad_requests(front, rule, said):
    with pytest.raises(StudyError, match=said) as raised:
        leanstruct.pick(front, **rule)
    assert not isinstance(raised.value, NothingToPick)


def test_nothing_to_pick(front):
    with pytest.raises(NothingToPick, match="offers mass 0 kg to 100 kg"):
        leanstruct.pick(front, where="mass > 100 kg")
    with pytest.raises(NothingToPick):
        leanstruct.pick(run_toy(FRONT | {"limits": {"price": {"max": 0.5}}}), number=1)


def test_the_fixed_study_drops_what_is_inactive_and_keeps_the_limits(tmp_path):
    limits = {"sag": {"max": "250 mm"}}
    run_toy(FRONT | {"web": RIBBED, "limits": limits, "search": {"seed": 3}}, tmp_path / "run")
    picked = leanstruct.pick(tmp_path / "run", tmp_path / "out", number=1, problem=Toy())
    assert tomllib.loads((tmp_path / "out/study.toml").read_text("utf-8")) == {
        "title": f"{TITLE}, design 1",
        "depth": "500 mm",
        "product": CHEAP,
        "web": {"kind": "plain"},
        "limits": limits,
    }
    assert picked.result.best.checks["sag_max"] == Verdict(1.0, True)
    assert not picked.result.warnings
    assert "PASSES" in (tmp_path / "out/sheet.html").read_text("utf-8")


def test_a_repeated_range_becomes_a_list():
    result = run_toy(FRONT | {"web": RIBBED | {"kind": "ribbed"}, "minimize": ["price", "mass"]})
    document = leanstruct.pick(result, where=f"product = '{DEAR}'", weights={"price": 1}).result.document
    assert document["web"] == {"kind": "ribbed", "pitch": "1 m", "ribs": [0, 0]}


def test_a_warning_about_a_file_stays_with_the_design(tmp_path):
    class Reading(Toy):
        def expand(self, document, folder):
            return ["Two rows of the table were left out."] if document.pop("table", None) else []

    picked = leanstruct.pick(leanstruct.run(leanstruct.load(FRONT | {"table": "a.csv"}, problem=Reading())), tmp_path)
    assert picked.result.warnings == ["Two rows of the table were left out."]
    assert "Two rows of the table" in (tmp_path / "sheet.html").read_text("utf-8")


def test_the_verdict_is_not_taken_from_the_search():
    result = run_toy(FRONT)
    forged = replace(result.designs[0], variables={"depth": 0.0, "product": DEAR})
    picked = leanstruct.pick(replace(result, designs=[forged, *result.designs[1:]]), number=1)
    assert not picked.result.feasible
    assert "another utilisation for shear" in picked.result.warnings[-1]


@pytest.fixture(scope="module")
def frame_run(tmp_path_factory):
    study = tomllib.loads(next(iter(find_problem("porous-frame").starters.values())).read_text())
    depth = {"min": "100 mm", "max": "200 mm", "step": "10 mm"}
    changes = {"minimize": ["mass"], "maximize": ["capacity"], "section.depth": depth, "porosity.p0": 0.1}
    return leanstruct.run(leanstruct.load(study, changes), tmp_path_factory.mktemp("frame"))


def command(*arguments):
    return CliRunner().invoke(app, ["pick", *map(str, arguments)])


def test_the_command_writes_a_study_that_runs(frame_run):
    wanted = frame_run.designs[2]
    done = command(
        frame_run.folder, "--where", f"capacity >= {wanted['capacity'] / 1000 - 1} kN", "--json", "--lang", "ru"
    )
    printed, folder = json.loads(done.stdout), frame_run.folder / "design-3"
    assert (done.exit_code, printed["pick"]["number"], printed["pick"]["folder"]) == (0, 3, str(folder))
    assert leanstruct.run(folder / "study.toml").best.responses == pytest.approx(wanted.responses)
    assert "Исходные данные" in (folder / "sheet.html").read_text("utf-8")


def test_exit_statuses(frame_run, tmp_path):
    assert "Design 1: the best weighted sum" in command(frame_run.folder, "--weights", "mass=1,5, capacity=0").stdout
    assert command(frame_run.folder, "--where", "mass < 1 kg").exit_code == 1
    for bad in (["--weights", "mass"], ["--weights", "mass=1,mass=2"], ["--out", frame_run.folder]):
        assert command(frame_run.folder, *bad).exit_code == 2
    assert command(tmp_path / "nowhere").exit_code == 2


def test_a_file_of_the_users_is_never_overwritten(frame_run, tmp_path):
    assert command(frame_run.folder, "--out", tmp_path).exit_code == 0
    assert command(frame_run.folder, "--out", tmp_path).exit_code == 0
    (tmp_path / "sheet.html").write_text("signed")
    assert command(frame_run.folder, "--out", tmp_path, "--number", 1).exit_code == 2
    assert (tmp_path / "sheet.html").read_text() == "signed"


def test_a_study_edited_since_the_search_is_refused(frame_run, tmp_path):
    study = frame_run.save(tmp_path) / "study.toml"
    study.write_text(study.read_text("utf-8").replace("p0 = 0.1", "p0 = 0.2"), "utf-8")
    done = command(tmp_path)
    assert (done.exit_code, "not the one" in done.stderr) == (2, True)
