"""Bars and strips in grooves, faces that carry traffic, and makers' systems."""

import math

import pytest

import leanstruct
from leanstruct.core.dimensions import FOOT, INCH, KIP
from leanstruct.problems.concrete.system import IN_GROOVES
from tests.concrete.studies import SHEET, aci, beam, check, evaluated, refusal, said
from tests.sheets.checker import assert_sheet_holds

CARBON = {"fibre": "carbon", "strength": "250 ksi", "modulus": "19230 ksi", "rupture_strain": 0.013}
BAR = CARBON | {"form": "nsm-bar", "diameter": "0.375 in", "area": "0.1 in^2"}
STRIP = CARBON | {"form": "nsm-strip", "thickness": "2 mm", "height": "16 mm"}


def grooved(changes=None):
    return aci({"composite": BAR | {"exposure": "indoor", "count": 3, "offset": "0.3 in"}} | (changes or {}))


def test_three_bars_in_the_beam_of_example_16_3():
    found = evaluated(grooved())
    design = found.design
    assert design["compression_depth"] == pytest.approx(5.26 * INCH, rel=0.005)
    assert design["ultimate_moment"] == pytest.approx(331 * KIP * FOOT, rel=0.005)
    assert design["composite_strain"] == pytest.approx(0.7 * 0.95 * 0.013)
    # The cracked elastic section has its neutral axis at 7.18 in, and 0.00061 at the soffit.
    assert design["initial_strain"] == pytest.approx(0.00061 * (23.7 - 7.18) / (24 - 7.18), rel=0.01)
    assert design.checks["groove_face"].utilization == pytest.approx((3 + 2 * 2 + 8) * 1.5 * 0.375 / 12)
    length = IN_GROOVES.development_length(found.evaluation.working.section.composite, 0.0)
    force = 0.1 * 19230 * 0.7 * 0.95 * 0.013 * KIP
    assert length == pytest.approx(force / (math.pi * 0.375 * INCH * 6.9e6))


def test_grooves_on_top_mirror_those_in_the_soffit():
    mirrored = {f"forces.{key}.M": f"-{m} kip*ft" for key, m in (("existing", 72), ("dead", 72), ("live", 130))}
    top = check(mirrored | {"bars.0.face": "top", "forces.design": {"M": "-294.4 kip*ft"}}, grooved)
    for name, verdict in check(make=grooved).checks.items():
        assert top.checks[name].utilization == pytest.approx(verdict.utilization), name


def test_a_groove_must_fit_the_cover_and_the_face():
    bars = {"bars.0.area": None, "bars.0.count": 3, "bars.0.diameter": "1.128 in"}
    cover = (2.5 - 0.564) * INCH - 0.010
    assert check(bars, grooved).checks["groove_cover"].utilization == pytest.approx(0.5625 * INCH / cover)
    assert "stirrups of 10 mm" in said(bars, grooved)
    assert not check({"composite.cover": "0.5 in"}, grooved).passed
    assert not check({"composite.offset": "2 in"}, grooved).passed
    assert not check({"composite.count": 6}, grooved).passed
    assert "stand out" in refusal({"composite.offset": "0.1 in"}, grooved)
    assert "more than its sizes" in refusal({"composite.area": "0.3 in^2"}, grooved)


@pytest.mark.parametrize("product", [BAR, STRIP])
def test_the_sheet_of_grooves_holds(product):
    assert_sheet_holds(aci({"composite": product | {"exposure": "indoor", "count": 3}}))


def test_one_search_weighs_grooves_against_strips_with_the_cost_of_cutting(tmp_path):
    (tmp_path / "products.csv").write_text(
        "марка,волокно,вид,толщина [mm],диаметр [mm],модуль [GPa],прочность [MPa],"
        "цена [1/m^2],цена за метр [1/m],система\n"
        "Plate,carbon,laminate,1.2,,165,2800,300,,A\nRod,carbon,стержень,,10,140,2000,,5,B\n",
        encoding="utf-8",
    )
    layout = {"layers": 1, "width": {"min": "0 mm", "max": "300 mm", "step": "50 mm"}, "count": {"min": 0, "max": 5}}
    composite = layout | {"catalogue": str(tmp_path / "products.csv"), "exposure": "indoor"}

    def cheapest(**more):
        return leanstruct.run(aci({"composite": composite | more, "minimize": ["cost"]})).best

    cheap, dear, deck = cheapest(cutting="3 /m"), cheapest(cutting="90 /m"), cheapest(cutting="90 /m", traffic=True)
    assert [design["composite.product"] for design in (cheap, dear, deck)] == ["Rod", "Plate", "Rod"]
    assert cheap["cost"] == pytest.approx(cheap["grooves"] * (5 + 3))


def test_refusals():
    assert "only bars and strips in grooves" in refusal({"composite.traffic": True}, aci)
    assert "composite.count" in refusal({"composite.count": None}, grooved)
    assert "composite.diameter" in refusal({"composite.diameter": None}, grooved)
    under_sp = {key: part for key, part in BAR.items() if key != "rupture_strain"} | {"count": 2, "exposure": "indoor"}
    assert "no rule of SP 164" in refusal({"composite": under_sp})


def test_strips_and_wraps_belong_to_one_system():
    wraps = SHEET | {"layers": 1, "width": "100 mm"}
    study = {"composite.system": "North", "forces.design.Q": "50 kN"}
    assert "one member takes one system" in refusal(study | {"wraps": wraps | {"system": "South"}})
    beam(study | {"wraps": wraps | {"system": "north"}})
    beam(study | {"wraps": wraps})
