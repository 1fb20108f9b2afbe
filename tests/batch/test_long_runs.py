"""Schedules that take long: their progress, what an interruption leaves, and how the work grows."""

import re
from dataclasses import replace

import numpy as np
import pytest

import leanstruct
from leanstruct.jobs.batch import answers
from leanstruct.problems.concrete.beam.problem import RcBeam
from leanstruct.problems.concrete.problem import RcStrengthening
from tests.batch.schedules import EXAMPLES, FIXED, FLOOR, table
from tests.batch.test_beams import BEAMS, LOADS, STIRRUPS

ETABS = EXAMPLES / "schedule" / "etabs.toml"


def test_a_page_whose_sheets_were_stopped_says_so_and_has_no_dead_links(tmp_path):
    def stop(phase):
        if str(phase) == "Writing the calculation sheets: 1 of 3":
            raise KeyboardInterrupt

    path, out = table(tmp_path, "B1,90,230", "B2,90,235", "B3,90,240"), tmp_path / "out"
    with pytest.raises(KeyboardInterrupt), leanstruct.reporting_to(stop):
        leanstruct.batch(FLOOR, path, out, sheets=True)
    page = (out / "schedule.html").read_text(encoding="utf-8")
    assert "sheets are not finished" in page and 'href="sheets' not in page and not (out / "schedule.json").exists()
    assert leanstruct.batch(FLOOR, path, out, sheets=True).resumed == 3
    page = (out / "schedule.html").read_text(encoding="utf-8")
    links = re.findall(r'href="(sheets[^"]+)"', page)
    assert "not finished" not in page and len(links) == 3 and all((out / link).exists() for link in links)


@pytest.fixture
def calls(monkeypatch):
    """The sizes of the populations that a schedule evaluates to confirm and to word its answers."""
    sizes, evaluate = [], answers.evaluate_cases

    def counted(cases, *others):
        sizes.append(len(cases))
        return evaluate(cases, *others)

    monkeypatch.setattr(answers, "evaluate_cases", counted)
    return sizes


def test_many_beams_are_worded_without_a_call_each_and_stored_in_several_blocks(tmp_path, calls):
    path, seen = table(tmp_path, *(f"B{n},6,12.5,{9 + n / 12:.2f}" for n in range(104)), header=LOADS), []
    schedule = leanstruct.batch(
        BEAMS, path, overrides={"composite.layers": 1}, progress=lambda done, _: seen.append(done)
    )
    assert seen == [100, 104] and len(calls) < 20 and all(member.designs[0].summary for member in schedule.members)


def test_the_calls_do_not_grow_with_the_combinations(calls):
    counts = []
    for number in (60, 200):
        combinations = {f"combinations.C{n}": {"Dead": 1.1, "Live": 1 + n / 1000} for n in range(number)}
        leanstruct.batch(ETABS, ETABS.with_suffix(".csv"), overrides=combinations | FIXED)
        counts.append(len(calls))
        calls.clear()
    assert counts[0] == counts[1]


def random_beams(random):
    study = EXAMPLES / "member-three-spans.toml"
    rows = [
        f"B{n},{random.uniform(4, 7):.1f},{random.choice([550, 600, 700])},{random.uniform(1, 9):.1f}" for n in range(8)
    ]
    return (
        RcBeam,
        study,
        "member,beam.spans.0 [m],section.depth [mm],loads.1.value [kPa]",
        rows,
        {"composite.strips": 1},
    )


def random_sections(random):
    rows = [f"B{n},{random.uniform(-300, 400):.0f},{random.uniform(20, 330):.0f}" for n in range(40)]
    wraps = {"wraps": {"layers": {"min": 0, "max": 2}, "width": "100 mm", "spacing": "200 mm"}}
    overrides = STIRRUPS | wraps | {"forces.existing.M": "0 kN*m"}
    return RcStrengthening, FLOOR, "member,forces.design.M [kN*m],forces.design.Q [kN]", rows, overrides


@pytest.mark.parametrize("members", [random_beams, random_sections])
def test_an_answer_cut_from_its_block_reads_as_if_it_was_evaluated_alone(tmp_path, monkeypatch, members):
    problem, study, header, rows, overrides = members(np.random.default_rng(3))

    def summaries():
        schedule = leanstruct.batch(study, table(tmp_path, *rows, header=header), overrides=overrides)
        return [member.designs[0].summary for member in schedule.members]

    cut = summaries()
    monkeypatch.setattr(problem, "schedule_rules", replace(problem.schedule_rules, divisible=False))
    assert cut == summaries() and len(set(cut)) > 5
