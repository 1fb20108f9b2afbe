"""A member gets the design that its own study would."""

import numpy as np
import pytest

import leanstruct
from leanstruct.problems.registry import find_problem
from tests.batch.schedules import EXAMPLES, FIXED, FLOOR, HEADER, alone, table


def assert_same(found, expected):
    assert found.variables == {k: v if isinstance(v, str) else pytest.approx(v) for k, v in expected.variables.items()}
    assert found.responses == pytest.approx(expected.responses, rel=1e-6)
    assert (found.passed, found.governing) == (expected.passed, expected.governing)
    assert found.utilization == pytest.approx(expected.utilization, rel=1e-6)


def test_random_members_in_one_array(tmp_path):
    random, rows, expected = np.random.default_rng(1), [], {}
    for name in "ABCDEFGH":
        depth, grade = int(random.integers(500, 700)), random.choice(["B20", "B30"])
        existing, moments = int(random.integers(40, 110)), random.integers(150, 380, random.integers(1, 4)).tolist()
        rows += [f"{name},{existing},{moment},{depth},{grade}" for moment in moments]
        own = {"section.depth": f"{depth} mm", "concrete.class": str(grade)}
        expected[name] = alone(existing, *moments, overrides=own)
    random.shuffle(rows)
    schedule = leanstruct.batch(FLOOR, table(tmp_path, *rows, header=f"{HEADER},section.depth [mm],concrete.class"))
    assert [member.name for member in schedule.members] == list(dict.fromkeys(row[0] for row in rows))
    assert {design.passed for design in expected.values()} == {True, False}
    for name, design in expected.items():
        assert_same(schedule[name].designs[0], design)


def test_the_governing_combination_is_named(tmp_path):
    rows = "B1,100,229,wind", "B1,100,271,snow", "B1,100,120,dead"
    schedule = leanstruct.batch(FLOOR, table(tmp_path, *rows, header=f"{HEADER},Combination"))
    design = schedule.to_json()["members"][0]["designs"][0]
    assert (design["governing_row"], schedule.table["combination"].tolist()) == (3, ["snow"])
    shares = [row["utilization"] / design["checks"]["strength"]["utilization"] for row in design["combinations"]]
    assert shares == pytest.approx([229 / 271, 1, 120 / 271])


def test_rows_with_their_own_existing_forces(tmp_path):
    design = leanstruct.batch(FLOOR, table(tmp_path, "B1,10,260", "B1,150,255"))["B1"].designs[0]
    each = [
        alone(
            *moments,
            overrides=dict(zip(FIXED, (design["composite.layers"], f"{design['composite.width']} m"), strict=True)),
        )
        for moments in ((10, 260), (150, 255))
    ]
    assert design.passed
    assert design.utilization == pytest.approx(max(one.utilization for one in each))
    assert design["composite_area"] == max(alone(10, 260)["composite_area"], alone(150, 255)["composite_area"])


def test_each_face_gets_its_own_design(tmp_path):
    member = leanstruct.batch(FLOOR, table(tmp_path, "B1,90,245", "B1,-70,-190", "B1,90,200"))["B1"]
    assert [(part.name, part.rows) for part in member.parts] == [("bottom", [2, 4]), ("top", [3])]
    assert_same(member.parts[0].design, alone(90, 245, 200))
    assert_same(member.parts[1].design, alone(-70, -190))


def test_a_face_that_the_study_leaves_bare_does_not_pass(tmp_path):
    rows = table(tmp_path, "B1,90,245", "B1,-70,-190")
    member = leanstruct.batch(FLOOR, rows, overrides={"composite.face": "bottom"})["B1"]
    assert not member.feasible
    assert any("top" in warning for warning in member.designs[0].warnings)


def test_a_check_a_search_and_a_front(tmp_path):
    rows = table(tmp_path, "B1,100,229", "B1,100,262")
    for overrides in (FIXED, {"composite.width": {"min": "0 mm", "max": "300 mm"}}):
        found = leanstruct.batch(FLOOR, rows, overrides=overrides)["B1"].designs[0]
        assert_same(found, alone(100, 229, 262, overrides=overrides))
    both = {"maximize": ["load_factor"], "forces": {"existing": {"M": "100 kN*m"}, "design": {"M": "262 kN*m"}}}
    front = leanstruct.run(leanstruct.load(FLOOR, both)).designs
    assert [d.variables for d in leanstruct.batch(FLOOR, rows, overrides=both)["B1"].designs] == [
        d.variables for d in front
    ]


def test_columns_for_a_range_a_limit_and_a_variable(tmp_path):
    header = f"{HEADER},composite.width.max [mm],limits.load_factor.min,composite.layers"
    schedule = leanstruct.batch(FLOOR, table(tmp_path, "A,100,250,150,1,", "B,100,250,300,1.1,4", header=header))
    assert_same(schedule["A"].designs[0], alone(100, 250, overrides={"composite.width.max": "150 mm"}))
    own = {"limits.load_factor.min": 1.1, "composite.layers": 4}
    assert_same(schedule["B"].designs[0], alone(100, 250, overrides=own))


def test_a_catalogue(tmp_path):
    own = {
        "composite": {"catalogue": "generic", "exposure": "indoor", "layers": {"min": 1, "max": 3}},
        "minimize": ["cost"],
    }
    schedule = leanstruct.batch(FLOOR, table(tmp_path, "A,100,250", "B,90,300"), overrides=own)
    assert_same(schedule["B"].designs[0], alone(90, 300, overrides=own))
    assert_same(schedule["A"].designs[0], alone(100, 250, overrides=own))


def test_one_frame_passes_the_loads_of_every_row(tmp_path):
    study = next(iter(find_problem("porous-frame").starters.values()))
    rows = table(tmp_path, "F,900,20", "F,700,90", header="member,load.mean [kN],load.std [kN]")
    member = leanstruct.batch(study, rows, overrides={"porosity.p0": 0.2})["F"]
    worse = leanstruct.load(study, {"porosity.p0": 0.2, "load.mean": "700 kN", "load.std": "90 kN"})
    assert_same(member.designs[0], leanstruct.run(worse).best)
    assert member.parts[0].governing() == 1


def test_the_loads_of_a_beam_are_alternatives_and_do_not_add_up(tmp_path):
    study = leanstruct.load(EXAMPLES / "beam-least-depth.toml", {"section.depth": "600 mm"})
    rows = table(tmp_path, "A,4", "A,6", header="member,loads.0.value [kN/m]")
    expected = leanstruct.run(leanstruct.load(study.document, {"loads.0.value": "6 kN/m"})).best
    assert_same(leanstruct.batch(study, rows)["A"].designs[0], expected)


def test_an_export_is_mapped_with_its_units_and_signs():
    schedule = leanstruct.batch(EXAMPLES / "schedule" / "export.toml", EXAMPLES / "schedule" / "export.csv")
    assert_same(schedule["14"].designs[0], alone(0.4 * 279.5, 279.5, overrides={"forces.design.0.N": "-4.6 kN"}))
    assert schedule.unused_columns == ["V2"]
    assert schedule.feasible
