"""What the explorer says of a concrete member."""

import leanstruct
from leanstruct.reports.explorer.page import explorer_page
from tests.pages.test_explorer import data_of


def test_variables_of_zones_and_of_wraps_are_told_apart():
    labels = {v.path: v.label for v in leanstruct.load("examples/member-three-spans.toml").variables}
    assert (labels["zones.span_2.layers"].en, labels["zones.support_3.layers"].ru) == (
        "Span 2: layers",
        "Опора 3: число слоёв",
    )
    assert labels["wraps.layers"].en == "Wraps: layers"
    for language in ("en", "ru"):
        assert len({label.say(language) for label in labels.values()}) == len(labels)


def test_each_design_of_a_beam_has_its_own_elevation():
    result = leanstruct.run("examples/member-cost-front.toml")
    sketches = data_of(explorer_page(result))["sketches"][: len(result.designs)]
    assert all("composite" in sketch for sketch in sketches)
    assert sketches[0] != sketches[-1]


def test_no_strengthening_names_no_product_and_no_check_of_it():
    """Under a light live load the beam passes as it is, so the cheapest design is no strengthening."""
    light = {"loads.1.value": "8 kN/m", "composite.labour": "9 USD/m"}
    result = leanstruct.run(leanstruct.load("examples/member-cost-front.toml", light))
    columns = {column["name"]: column for column in data_of(explorer_page(result))["columns"]}
    for name in ("composite.product", "composite.layers", "composite.width", "utilization.composite_loss"):
        assert columns[name]["values"][0] is None and columns[name]["values"][1] is not None
    assert (columns["cost"]["values"][0], columns["cost"]["unit"]) == (0, "USD")
    assert "Generic" not in result._repr_html_().split("<th>1</th>")[1].split("</tr>")[0]
    assert "does not apply" in result.plot(design=1).data[0].text


def test_a_rejected_bare_design_has_no_check_of_the_composite_either():
    data = data_of(explorer_page(leanstruct.run("examples/rc-aci-cheapest.toml")))
    columns = {column["name"]: column for column in data["columns"]}
    bare = [row for row, cost in enumerate(columns["cost"]["values"]) if cost == 0]
    assert bare and columns["utilization.service_composite"]["absent"] == bare
    assert {data["layers"][row] for row in bare} == {"failing"}
