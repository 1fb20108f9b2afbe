"""For every example and starter: each formula gives its result, forces add up, and each check ends in a condition."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.space import Space
from leanstruct.problems.registry import BUILT_IN, find_problem
from tests.porous.studies import arch, frame
from tests.sheets.checker import assert_sheet_holds
from tests.sheets.formulas import assert_formulas_hold, steps_of

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))
STARTERS = [path for name in BUILT_IN for path in find_problem(name).starters.values()]


@pytest.mark.parametrize("path", [*EXAMPLES, *STARTERS], ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_each_formula_gives_its_result(path):
    study = leanstruct.load(path)
    space = Space(study.variables)
    codes = space.from_unit(np.random.default_rng(0).random((12 if len(space) else 1, len(space))))
    if study.scatter:  # each design takes seconds to sample, and its steps are those of a study without scatter
        codes = space.from_unit(np.full((1, len(space)), 0.5))
    evaluated = codes if study.scatter else codes[~assess(study, codes).failed][:3]
    if not len(evaluated):  # in a beam of many zones, some zone nearly always draws a width that does not exist
        evaluated = leanstruct.run(study).codes[:1]
    assert len(evaluated)
    for code in evaluated:
        assert_sheet_holds(study, code)


@pytest.mark.parametrize(
    "study",
    [
        frame({"frame.lateral_length": "2 m", "girder": {"width": "80 mm", "depth": "150 mm"}}),
        frame({"theory": "energy"}),
        arch({"arch.lateral_length": "3 m", "arch.ends": "fixed"}),
    ],
)
def test_the_steps_that_no_example_prints(study):
    assert_sheet_holds(study)


@pytest.mark.parametrize("misprint", ["E_I b h^2 / 6", "E_I b d^3 / 12"])
def test_a_misprint_is_caught(misprint):
    (step,) = (step for step in steps_of(frame()) if step.formula == "E_I b h^3 / 12")
    with pytest.raises(AssertionError):
        assert_formulas_hold([replace(step, formula=misprint)])


def test_every_structure_has_an_example():
    assert {leanstruct.load(path).problem.name for path in EXAMPLES} == set(BUILT_IN)
