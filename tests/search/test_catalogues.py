"""Searches over categorical variables, against optima that are found without a search."""

from pathlib import Path

import pytest

import leanstruct
from benchmarks.catalogues import cantilever

NINE_VARIABLES = Path(__file__).parents[2] / "benchmarks" / "nine-variables.toml"


@pytest.mark.parametrize("seed", range(3))
def test_nearly_every_start_leaves_a_dear_laminate_for_a_sheet_of_another_width(seed):
    """Two layers of 300 mm, 6 m long, at 32 a square metre and 9 a metre of labour. The best laminate costs 702."""
    result = leanstruct.run(leanstruct.load(NINE_VARIABLES), seed=seed)
    assert result.best["cost"] == pytest.approx(2 * 6 * (0.3 * 32 + 9))
    assert result.method.outcome == "searched, converged"
    assert result.method.evidence.agreeing >= 0.8 * result.method.evidence.starts


def test_each_segment_of_a_cantilever_gets_its_best_material_and_sizes():
    study, least = cantilever(3)
    assert leanstruct.run(study, budget=10_000).best["cost"] == pytest.approx(least, rel=1e-9)
