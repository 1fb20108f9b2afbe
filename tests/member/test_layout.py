"""What is laid can be built: its steps, its way past obstacles, its laps, its wraps and clamps, and its one system."""

import numpy as np
import pytest

import leanstruct
from leanstruct.core.figures import Chart, Circle
from leanstruct.problems.concrete.beam.sheet.pieces import axes_of, clamps_of, strips_of, wraps_of
from tests.member.beams import BARE, SHEET, SHORT, TWO_SPANS, checked, design, document, utilization
from tests.member.test_search import RANGES
from tests.member.test_theory import ACI, WRAPS

TEE = {"section.shape": "tee", "section.flange_width": "1200 mm", "section.flange_depth": "100 mm"}
HELD = {"anchorage.held": True}
WEAK_WEB = {"stirrups.spacing": "400 mm", "loads.0.value": "30 kN/m", "loads.1.value": "30 kN/m", "bars.0.count": 4}
CORRIDOR = {"beam.length": None, "beam.spans": ["6.6 m", "2.4 m", "6.6 m"], "loads.0.value": "22 kN/m"} | HELD
BAR = {"fibre": "carbon", "form": "nsm-bar", "diameter": "0.375 in", "modulus": "19230 ksi", "strength": "250 ksi"}


def layout(*changes, **base):
    return checked(document(*changes, **base)).evaluation.working.layout


def test_us_lengths_come_in_steps_of_two_inches():
    (strips,) = strips_of(layout({"loads.1.value": "1 klf"}, HELD, base=ACI))
    inches = np.array(strips.layers) / 0.0254
    assert inches / 2 == pytest.approx(np.round(inches / 2)) and inches[1, 0] - inches[0, 0] == pytest.approx(6)


def test_a_strip_has_a_least_length():
    barely = {
        "loads.1.value": "16.4 kN/m",
        "cracks.long_limit": "0.6 mm",
        "cracks.short_limit": "0.6 mm",
        "composite.layers": 1,
        "stirrups.spacing": "50 mm",
    } | HELD
    assert design(barely, {"layout.least_length": "0 m"})["span_1_length"] < 3
    found = design(barely, {"layout.least_length": "3 m"})
    assert (found["span_1_start"], found["span_1_length"]) == pytest.approx((1.5, 3))


def test_strips_that_meet_lap_by_a_length_that_is_checked():
    left, right = (stack.layers[-1] for stack in strips_of(layout(CORRIDOR)) if stack.zone.top)
    assert (left[1], right[0]) == pytest.approx((7.95, 7.65))
    assert utilization(design(CORRIDOR), "lap") == pytest.approx(np.sqrt(0.334 * 230e3 / np.sqrt(18.5)) / 150)
    butting = design(CORRIDOR, {"zones.support_2.end": "7.8 m", "zones.support_3.start": "7.8 m"})
    assert not butting.checks["lap"].passed and not butting.checks["cut_off"].passed


@pytest.mark.parametrize(
    ("change", "passes"),
    [
        ({"beam.supported_by": "beams"}, True),
        ({"beam.supported_by": "columns"}, False),
        ({"beam.supported_by": "columns"} | TEE, True),
        ({"beam.supported_by": "columns", "beam.column_width": "800 mm"} | TEE, False),
        ({"beam.top": "inaccessible"}, False),
        ({"beam.top": "traffic"}, False),
        ({"obstacles": [{"kind": "wall", "position": "6 m", "width": "250 mm"}]}, False),
        ({"obstacles": [{"kind": "wall", "position": "1 m", "width": "250 mm"}]}, True),
        ({"obstacles": [{"kind": "beam", "position": "2.4 m", "width": "200 mm"}]}, True),
        ({"obstacles": [{"kind": "beam", "position": "2.4 m", "width": "200 mm", "depth": "700 mm"}]}, False),
        ({"obstacles": [{"kind": "wall-below", "position": "2.4 m", "width": "120 mm"}]}, False),
    ],
    ids=str,
)
def test_strips_must_get_past_what_is_in_their_way(change, passes):
    checks = design(TWO_SPANS, HELD, {"beam.support_width": "400 mm"}, change).checks
    assert ("obstacles" not in checks or checks["obstacles"].passed) == passes


def test_strips_on_top_lie_on_both_sides_of_a_column():
    columns = {
        "beam.supported_by": "columns",
        "beam.support_width": "400 mm",
        "composite.strips": 2,
        "composite.width": "100 mm",
    }
    found = checked(document(TWO_SPANS, HELD, TEE, columns))
    soffit, top, _ = (
        axes_of(found.values, found.evaluation.working, own.zone) for own in found.evaluation.working.zones
    )
    assert (soffit, top) == (pytest.approx([-0.075, 0.075]), pytest.approx([-0.25, 0.25]))


def test_composite_on_top_gets_a_warning_until_the_study_says_what_supports_the_beam():
    said, unsaid = design(TWO_SPANS, {"beam.supported_by": "walls"}), design(TWO_SPANS)
    assert [any("beam.supported_by" in warning for warning in own.warnings) for own in (said, unsaid)] == [False, True]


def test_no_more_wraps_count_than_are_laid():
    """A beam that comes in beside the support leaves room for one wrap, which carries 2 t w Ef εfe."""
    load = {"kind": "point", "case": "live", "value": "75 kip", "position": "12 in"}
    near = {
        "loads.0.value": "0.3 klf",
        "loads.1": load,
        "wraps": SHEET | {"layers": 1, "width": "4 in", "spacing": "8 in"},
    } | BARE
    free = design(near, base=ACI)
    assert free["wrap_strips"] == 3 and free["wrap_shear"] == pytest.approx(2 * 0.167 * 101.6 * 920 * 21.5 / 8)
    blocked = design(near, {"obstacles": [{"kind": "beam", "position": "18 in", "width": "24 in"}]}, base=ACI)
    assert blocked["wrap_strips"] == 1 and blocked["wrap_shear"] == pytest.approx(2 * 0.167 * 101.6 * 920)


def test_wraps_keep_clear_of_an_incoming_beam_and_lose_the_gap():
    incoming = {"obstacles": [{"kind": "beam", "position": "0.55 m", "width": "300 mm"}]}
    edges = np.array([left for run in wraps_of(layout(WEAK_WEB, WRAPS, HELD, incoming)) for left in run.positions])
    assert ((edges + 0.1 <= 0.4 + 1e-9) | (edges >= 0.7 - 1e-9)).all()
    assert utilization(design(WEAK_WEB, WRAPS, HELD, incoming), "shear") > utilization(
        design(WEAK_WEB, WRAPS, HELD), "shear"
    )


def test_each_stretch_gets_its_own_spacing():
    load = {"kind": "point", "case": "live", "value": "90 kN", "factor": 1.2, "position": "1.8 m", "sustained": 0}
    uneven = WEAK_WEB | HELD | {"loads": [*document()["loads"], load]} | {"loads.0.value": "32 kN/m"}
    wraps = {"wraps": {"layers": 1, "width": "100 mm", "spacing": "100 mm"}}
    uniform, own = (layout(uneven, wraps, more) for more in ({}, {"wraps.widest_spacing": "250 mm"}))
    left, right = wraps_of(own)
    assert left.spacing < right.spacing and own.wrap_count < uniform.wrap_count
    assert design(uneven, wraps, {"wraps.widest_spacing": "250 mm"}).checks["shear"].passed


def test_a_clamp_stands_at_the_places_of_the_wraps_and_replaces_them():
    study = WEAK_WEB | {
        "wraps": {"layers": 1, "width": "150 mm", "spacing": "200 mm"},
        "composite.layers": 1,
        "loads.1.value": "36 kN/m",
    }
    laid, apart = layout(study), layout(study, HELD)
    places = {round(left, 6) for run in wraps_of(apart) for left in run.positions}
    clamp = next(clamps_of(laid))
    assert round(clamp.start, 6) in places and clamp.spacing == pytest.approx(0.2)
    assert next(strips_of(laid)).layers[0][0] == pytest.approx(clamp.start)
    kept = {round(left, 6) for run in wraps_of(laid) for left in run.positions}
    assert kept == {x for x in places if not any(run.start - 0.06 < x < run.end for run in clamps_of(laid))}
    assert len(kept) == laid.wrap_count < len(places)


def test_full_wraps_may_not_cut_off_the_flange():
    full = WEAK_WEB | TEE | {"wraps": {"layers": 1, "width": "100 mm", "scheme": "full"}}
    assert utilization(design(full), "range.flange_slots") == pytest.approx(2)
    assert design(full, {"wraps.spacing": "200 mm"}).checks["range.flange_slots"].passed


def test_one_member_takes_one_system():
    """Each maker has the cheaper product for one job: the first for strips, and the second for wraps."""
    products = [
        SHEET | {"name": name, "system": system, "widths": [width], "price": f"{price} /m^2"}
        for name, system, width, price in (
            ("A1", "A", "300 mm", 10),
            ("A2", "A", "100 mm", 200),
            ("B1", "B", "300 mm", 40),
            ("B2", "B", "100 mm", 20),
        )
    ]
    composite = {"products": products, "exposure": "indoor", "layers": {"min": 1, "max": 3}}
    wraps = {"layers": {"min": 1, "max": 2}, "spacing": "200 mm"}
    study = document(
        WEAK_WEB, HELD, {"composite": composite, "wraps": wraps, "minimize": ["cost"], "cracks.short_limit": "0.6 mm"}
    )
    best = leanstruct.run(study).best
    assert best.passed and best["composite.product"][0] == best["wraps.product"][0]
    mixed = {"composite.product": "A1", "wraps.product": "B2", "composite.width": "300 mm", "wraps.width": "100 mm"}
    fixed = {"composite.layers": 1, "wraps.layers": 2, "minimize": None}
    assert not design(mixed, fixed, base=study).checks["one_system"].passed


def test_a_symmetric_beam_gets_a_symmetric_layout_also_on_a_front():
    three = {"beam.length": None, "beam.spans": ["6 m", "7.3 m", "6 m"], "loads.0.value": "14 kN/m"} | HELD
    result = leanstruct.run(document(three, RANGES, {"minimize": ["cost", "deflection"]}))
    assert len(result.designs) > 3
    for found in result.designs:
        for left, right in (("span_1", "span_3"), ("support_2", "support_3")):
            assert found[f"{left}_length"] == pytest.approx(found[f"{right}_length"])
            if found[f"{left}_length"]:
                assert found[f"{left}_start"] + found[f"{right}_start"] + found[f"{left}_length"] == pytest.approx(19.3)


def test_a_surface_under_traffic_takes_only_grooves_which_need_no_clamps():
    deck = {"beam.length": None, "beam.spans": ["24 ft", "24 ft"], "beam.top": "traffic", "loads.1.value": "1.3 klf"}
    deck["bars"] = [*ACI["bars"], ACI["bars"][0] | {"face": "top", "area": "2.2 in^2"}]
    products = [BAR | {"name": "Bar"}, SHEET | {"name": "Sheet"}]
    composite = {
        "products": products,
        "exposure": "indoor",
        "cover": "1.5 in",
        "layers": 1,
        "width": "12 in",
        "count": {"min": 0, "max": 4},
    }
    best = leanstruct.run(document(deck, {"composite": composite, "minimize": ["composite_volume"]}, base=ACI)).best
    assert best["zones.support_2.product"] == "Bar" and best["support_2_length"] > 0 and best["support_2_clamps"] == 0
    assert best.passed and best.checks["groove_face"].utilization > 0


def test_the_development_length_of_a_bar_in_a_groove_sets_its_cut_off():
    grooved = {"composite": BAR | {"exposure": "indoor", "count": 3}, "layout.step": "0 in", "loads.1.value": "1 klf"}
    (zone,) = checked(document(grooved, base=ACI)).evaluation.working.zones
    length = 0.375 * 25.4 / 4 * 0.7 * 0.95 * 250 * 6.89476 / 6.9 / 1e3
    assert zone.strips.first_ends - zone.anchorage.cut_off == pytest.approx(length, rel=1e-5)


def test_in_a_fire_the_bare_beam_carries_the_sustained_loads_with_what_is_left_of_its_steel():
    """The bars yield, so the capacity is close to the rectangular block's with the normative strengths."""
    force = 0.5 * 500e6 * 942.5e-6
    found = design({"fire": {"steel": 0.5, "concrete": 1}, "bars": document()["bars"][:1]})
    assert utilization(found, "fire") == pytest.approx(
        32e3 * 4.5 / (force * (0.55 - force / (2 * 18.5e6 * 0.3))), rel=0.01
    )


@pytest.mark.parametrize(
    "changes",
    [
        (WEAK_WEB, WRAPS, {"wraps.width": "200 mm"}),
        (TWO_SPANS, {"beam.supported_by": "beams", "beam.support_width": "400 mm"}),
    ],
)
def test_the_charts_of_a_passing_beam_keep_its_envelope_under_its_strength(changes):
    found = checked(document(*changes, {"cracks.short_limit": "0.6 mm", "cracks.long_limit": "0.6 mm"}))
    calculation = leanstruct.load(document()).problem.calculation(found.values, found.evaluation)
    moment, shear = [item for chapter in calculation.chapters for item in chapter.items if isinstance(item, Chart)][:2]
    assert found.design.passed
    assert (shear.curves[0].y[1:-1] <= shear.curves[-1].y).all()
    envelope, strengths = moment.curves[0].y, np.array([curve.y for curve in moment.curves[1:]])
    sagging, hogging = envelope[: len(envelope) // 2], envelope[: len(envelope) // 2 - 1 : -1]
    assert (sagging <= strengths.max(axis=0)).all() and (hogging >= strengths.min(axis=0).clip(max=0)).all()


def test_the_section_shows_the_bars_of_two_rows_at_one_level_apart():
    found = checked(document(SHORT, {"bars": [*document()["bars"], document()["bars"][0] | {"count": 2}]}))
    calculation = leanstruct.load(document()).problem.calculation(found.values, found.evaluation)
    shapes = [
        shape for chapter in calculation.chapters for item in chapter.items for shape in getattr(item, "shapes", ())
    ]
    assert len({shape.centre for shape in shapes if isinstance(shape, Circle) and shape.centre[1] < 0.1}) == 5
