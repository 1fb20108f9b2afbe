"""Reading a study of a whole beam, and its answers alone and among others."""

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.space import Space
from tests.member.beams import SHEET, SHORT, TWO_SPANS, design, document, random_beam
from tests.sheets.checker import assert_sheet_holds

STIRRUPS = {"class": "A240", "legs": 2, "diameter": "8 mm", "spacing": "150 mm"}
LAMINATE = {"composite.form": "laminate", "wraps": {"layers": 1, "width": "100 mm"}}
CATALOGUE = {"composite": {"catalogue": "generic", "exposure": "indoor", "layers": 1}, "minimize": ["cost"]}


@pytest.mark.parametrize(
    ("change", "key", "words"),
    [
        ({"loads.0.factor": None}, "loads.0.factor", "missing"),
        ({"loads.0.case": None}, "loads.0.case", "missing"),
        ({"beam.length": None}, "beam.length", "beam.spans"),
        ({"beam.spans": ["3 m", "4 m"]}, "beam.length", "sum of beam.spans"),
        (TWO_SPANS | {"supports": [{"position": "0 m"}]}, "supports", "already places"),
        ({"supports": [{"position": "1 m"}]}, "supports", "mechanism"),
        ({"loads.0.end": "7 m"}, "loads.0.end", "off the beam"),
        ({"loads": []}, "loads", "no load"),
        ({"loads.0.kind": "area", "loads.0.value": "4 kPa"}, "beam.tributary_width", "missing"),
        ({"bars.0.start": "1 m", "bars.1.start": "0.5 m"}, "bars", "no bars"),
        ({"bars.0.start": "4 m", "bars.0.end": "3 m"}, "bars.0.end", "right of its start"),
        ({"bars.0.spacing": "100 mm"}, "bars.0", "one of the three"),
        ({"stirrups": [STIRRUPS, STIRRUPS | {"end": "1 m"}]}, "stirrups.1", "overlap stirrups.0"),
        ({"stirrups.diameter": None}, "stirrups", "legs and diameter"),
        ({"zones.span_2.layers": 1}, "zones.span_2", "no such zone"),
        ({"zones.middle.layers": 1}, "zones.middle", "span_N"),
        (TWO_SPANS | {"composite.start": "1 m"}, "composite.start", "several zones"),
        ({"composite.width": "350 mm"}, "composite.width", "wider than its face"),
        ({"composite.spacing": "500 mm"}, "composite.spacing", "only in a slab"),
        ({"beam.slab": True, "wraps": {"layers": 1, "width": "100 mm"}}, "wraps", "slab"),
        (LAMINATE, "wraps", "laminate"),
        ({"wraps": {"layers": 1, "width": "300 mm", "spacing": "200 mm"}}, "wraps.width", "wider than their spacing"),
        ({"wraps": {"layers": 1, "width": "100 mm", "height": "700 mm"}}, "wraps.height", "higher than the web"),
        ({"wraps": {"layers": 1, "width": "100 mm", "thickness": "1 mm"}}, "wraps.modulus", "missing"),
        (CATALOGUE | {"wraps": {"layers": 1, "product": "Generic carbon shet 300"}}, "wraps.product", "Did you mean"),
        (CATALOGUE | {"anchorage.clamp": "Generic carbon laminate 1.2"}, "anchorage.clamp", "no product"),
        (CATALOGUE | TWO_SPANS | {"zones.span_1.product": "Mine"}, "zones.span_1.product", "no product"),
        (CATALOGUE | TWO_SPANS | {"bars.0.offset": "700 mm"}, "bars.0.offset", "outside the section"),
        (
            {
                "bars.0": {
                    "class": "A500",
                    "face": "bottom",
                    "area": "900 mm^2",
                    "offset": "50 mm",
                    "ends": "cut",
                    "end": "5 m",
                }
            },
            "bars.0.diameter",
            "development length",
        ),
        (
            {"obstacles": [{"kind": "beam", "position": "7 m", "width": "200 mm"}]},
            "obstacles.0.position",
            "off the beam",
        ),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_bad_input_is_refused_with_its_cause(change, key, words):
    with pytest.raises(leanstruct.StudyError) as refusal:
        leanstruct.load(document(change))
    assert any(fault.key == key and words in str(fault) for fault in refusal.value.faults), str(refusal.value)


def test_aci_refuses_a_sustained_live_load_that_its_limit_would_miss():
    study = document({"loads.1.sustained": 1}, base=random_beam(0, "aci440"))
    with pytest.raises(leanstruct.StudyError, match="sustained_live"):
        leanstruct.load(study)
    assert leanstruct.load(document({"factors.sustained_live": True}, base=study))


def test_a_live_load_with_no_share_is_all_sustained_under_sp():
    silent, whole = design({"loads.1.sustained": None}), design({"loads.1.sustained": 1})
    assert silent.responses == whole.responses and len(silent.warnings) == len(whole.warnings) + 1


def test_spans_supports_and_spans_of_zero_say_the_same():
    listed = {"beam.spans": None, "beam.length": "12 m", "supports": [{"position": f"{x} m"} for x in (12, 0, 6)]}
    expected = design(TWO_SPANS).responses
    for change in (listed, {"beam.spans": ["6 m", "6 m", "0 m"]}):
        found = design(TWO_SPANS, change).responses
        assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_the_study_as_run_reads_back_the_same():
    study = leanstruct.load(document(TWO_SPANS, CATALOGUE, {"wraps": {"layers": {"min": 0, "max": 1}}}))
    assert leanstruct.load(study.document).variables == study.variables
    assert len(study.variables) == 9


@pytest.mark.parametrize("code", ["sp164", "aci440"])
def test_a_beam_gets_the_same_answer_alone_as_among_others(code):
    change = {
        "beam.length": "14 m",
        "supports": [
            {"position": {"choices": ["0 m", "1 m"]}},
            {"position": {"min": "5 m", "max": "9 m"}},
            {"position": "14 m"},
        ],
        "section.depth": {"min": "450 mm", "max": "700 mm"},
        "composite.layers": {"min": 0, "max": 2},
        "wraps": {"layers": {"min": 0, "max": 1}, "width": "100 mm", "spacing": "200 mm"},
        "beam.deflection_ratio": 250,
        "minimize": ["composite_volume"],
    }
    study = leanstruct.load(document(change, base=random_beam(3, code)))
    codes = Space(study.variables).from_unit(np.random.default_rng(1).random((5, len(study.variables))))
    together = assess(study, codes)
    assert not together.failed.any()
    for row, own in enumerate(codes):
        alone = assess(study, own[None])
        for mine, theirs in ((alone.responses, together.responses), (alone.utilizations, together.utilizations)):
            assert {name: x[0] for name, x in mine.items()} == pytest.approx(
                {name: x[row] for name, x in theirs.items()}
            )


@pytest.mark.parametrize(
    "study",
    [
        *(random_beam(seed, code) for seed in (0, 1) for code in ("sp164", "aci440")),
        document(SHORT, {"wraps": SHEET | {"scheme": "full", "layers": 1, "width": "100 mm", "spacing": "200 mm"}}),
        document(SHORT, {"wraps": {"scheme": "sides", "layers": 2, "width": "100 mm", "angle": 45}}),
        document({"stirrups.diameter": "6 mm", "composite.layers": 0}),
        document({"factors.edition": "2014"}, base=random_beam(2, "aci440")),
        document({"loads.0.value": "-5 kN/m", "loads.1.value": "0 kN/m"}),
        document({"loads.0.value": "0 kN/m", "loads.1.value": "0 kN/m"}),
    ],
    ids=lambda _: "",
)
def test_the_steps_that_no_example_prints(study):
    assert_sheet_holds(leanstruct.load(study))
