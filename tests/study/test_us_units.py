"""A study that is typed in US units stays in them."""

import re

import pytest

import leanstruct
from leanstruct.core.dimensions import MODULUS
from leanstruct.problems.registry import find_problem
from leanstruct.study.notation.quantities import parse_quantity
from leanstruct.study.reading.document import read_document, typed_system
from leanstruct.study.starter import write_starter
from tests.concrete.studies import aci, refusal

STARTER = find_problem("rc-beam").starters["aci440"]
METRIC = re.compile(r"\d ?(mm|m|kN|MPa|GPa)\b(?! \()")
"""A metric quantity that is not followed by its equivalent in brackets."""


def test_the_widths_that_each_zone_is_offered_do_not_turn_it_metric():
    spans = {"beam.length": None, "beam.spans": ["24 ft"] * 4}
    composite = {"catalogue": "generic", "exposure": "indoor", "layers": {"min": 1, "max": 2}}
    study = leanstruct.load(STARTER, spans | {"composite": composite})
    assert str(study.document).count(" mm") > 50 and typed_system(study.document) == "us"


@pytest.mark.parametrize(
    ("document", "system"),
    [
        ({"a": "20 feet", "b": "14'-6\"", "c": "300 mm"}, "us"),
        ({"a": "4000 psi", "b": "70 kip*ft", "title": "3 m"}, "us"),
        ({"a": "300 мм", "b": "60 ksi", "c": "4000 psi"}, "si"),
        ({"a": "5 years", "b": "12 %"}, "si"),
    ],
)
def test_the_lengths_decide_and_then_the_other_quantities(document, system):
    assert typed_system(document) == system


def test_warnings_and_faults_answer_in_its_units():
    (warning,) = aci({"composite.thickness": "0.4 in"}).warnings
    assert "0.4 in is outside the usual" in warning and not METRIC.search(warning)
    assert "-2 in is out of range" in refusal({"section.width": "-2 in"}, aci)
    assert "min, 9 in, is above max, 4 in" in refusal({"composite.width": {"min": "9 in", "max": "4 in"}}, aci)
    assert '"... in"' in refusal({"section.width": None}, aci)


@pytest.mark.parametrize("name", ["rc-beam", "rc-strengthening"])
def test_a_starter_and_its_help_give_no_quantity_in_metric_units_alone(name):
    document = read_document(find_problem(name).starters["aci440"])
    text = write_starter(find_problem(name).variant(document), document)
    assert typed_system(document) == "us" and not METRIC.findall(text) and '"... mm"' not in text


def test_a_picked_design_is_written_in_its_units():
    result = leanstruct.run(aci({"composite.width": {"choices": ["9 in", "12 in"]}, "minimize": ["composite_area"]}))
    assert leanstruct.pick(result).result.document["composite"]["width"] in ("9 in", "12 in")


def test_a_modulus_in_msi():
    assert parse_quantity("24 Msi", MODULUS) == pytest.approx(parse_quantity("24000 ksi", MODULUS))
