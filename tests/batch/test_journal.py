import math

import pytest

from leanstruct.jobs.batch.journal import JOURNAL, Journal
from leanstruct.results.design import Design, Verdict
from leanstruct.results.folder import opened
from leanstruct.results.schedule.member import Answer, Finding


@pytest.mark.parametrize("reserve", [1.5, math.inf, -math.inf])
def test_a_finding_is_recalled_as_it_was_found(tmp_path, reserve):
    checks = {"strength": Verdict(1.25, False), "shear": Verdict(0.0, True, applies=False)}
    design = Design(
        {"layers": 2}, {"reserve": reserve}, checks, "strength", {"face": "top"}, None, None, ["wet"], [], []
    )
    findings = {"key": Finding([Answer(design, [1.25, 0.5], [])], "enumerated, exact", 35)}
    with opened(tmp_path, [JOURNAL]) as folder:
        first, second = Journal(folder, "stamp"), Journal(folder, "stamp")
        first.open(resume=False)
        first.add(findings, {})
        first.close()
        second.open(resume=True)
    assert second.findings == findings
