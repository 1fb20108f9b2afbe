import numpy as np
import pytest

from leanstruct.assessment.assess import assess
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import only_objective
from leanstruct.optimizer.local.local_search import local_search
from tests.search.problems import study_of


def sandwich(top, core, bottom):
    """The weaker face governs, so the optimum lies on a kink: 2 t + c / 4 with c t = 1 is least at √2."""
    return {"mass": top + bottom + core / 4, "life": 1 / (core * np.minimum(top, bottom))}


def test_a_search_does_not_creep_along_a_kink():
    study, calls = study_of(sandwich, {"top": (0.1, 3), "core": (1, 10), "bottom": (0.1, 3)}, ["mass"], ["life"]), []
    starts = np.random.default_rng(0).random((10, 1, 3))
    for point in starts:
        archive = Archive.of(study, lambda codes: calls.append(codes) or assess(study, codes), 20_000)
        [start] = archive.evaluate(archive.space.from_unit(point)).tolist()
        end = local_search(archive, start, only_objective(archive), 1e-9, archive.evaluate)
        assert archive.passed[end] and archive.objectives[end, 0] == pytest.approx(2**0.5, rel=1e-5)
    # A search that creeps spends all its trial points, some 200 for each of three or four restarts.
    assert len(calls) < 500 * len(starts)
