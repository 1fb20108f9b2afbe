"""What the explorer says of a concrete member."""

import leanstruct
from leanstruct.reports.explorer.page import explorer_page
from tests.pages.test_explorer import data_of


def test_variables_of_zones_and_of_wraps_are_told_apart():
    labels = {v.path: v.label for v in leanstruct.load("examples/member-three-spans.toml").variables}
    assert (labels["zones.span_2.layers"].en, labels["zones.support_3.width"].ru) == (
        "Span 2: layers",
        "Опора 3: ширина",
    )
    assert labels["wraps.layers"].en == "Wraps: layers"
    for language in ("en", "ru"):
        assert len({label.say(language) for label in labels.values()}) == len(labels)


def test_each_design_of_a_beam_has_its_own_elevation():
    result = leanstruct.run("examples/member-cost-front.toml")
    sketches = data_of(explorer_page(result))["sketches"][: len(result.designs)]
    assert all("composite" in sketch for sketch in sketches)
    assert sketches[0] != sketches[-1]
