"""Local searches that share the calls of the model take the steps that each would take alone."""

from functools import partial

import numpy as np
import pytest

from leanstruct.assessment.assess import assess
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import only_objective
from leanstruct.optimizer.local.local_search import local_search
from leanstruct.optimizer.local.lockstep import run_in_lockstep
from tests.search import problems


def steps_and_calls(study, interleaved):
    calls = []

    def counting(codes):
        calls.append(len(codes))
        return assess(study, codes)

    archive = Archive.of(study, counting, 20_000)
    starts = archive.evaluate(archive.space.from_unit(np.random.default_rng(0).random((6, len(archive.space)))))
    goal, steps = only_objective(archive), [[] for _ in starts]

    def search(start, asked, evaluate):
        def recording(designs):
            asked.append(designs.tolist())
            return evaluate(designs)

        end = local_search(archive, int(start), goal, 1e-9, recording)
        return archive.designs[end].tolist()

    tasks = [partial(search, start, asked) for start, asked in zip(starts, steps, strict=True)]
    ends = run_in_lockstep(archive.evaluate, tasks) if interleaved else [task(archive.evaluate) for task in tasks]
    return steps, ends, len(calls)


@pytest.mark.parametrize("make", [problems.spring, problems.cantilever])
def test_interleaved_local_searches_take_the_same_steps_as_serial_ones(make):
    (steps, ends, calls), (serial_steps, serial_ends, serial_calls) = (
        steps_and_calls(make(), i) for i in (True, False)
    )
    assert min(map(len, steps)) > 3
    assert steps == serial_steps and ends == serial_ends
    assert calls < serial_calls / 2
