"""The N–M diagrams of random sections against an independent integration over fibres."""

import math

import numpy as np
import pytest

from tests.column import fibres
from tests.column.columns import aci, circle, loads, sp
from tests.column.fibres import Fibres
from tests.concrete.studies import check

SHORT = {"column.length": "0.9 m"}


def random_section(rng, material):
    """The study's changes, the fibres of each way in which its bars may lie, and the sizes that confinement needs."""
    diameter, offset, count = rng.choice([16, 20, 28]), rng.integers(45, 65), int(rng.integers(2, 5))
    each, own = math.pi * diameter**2 / 4, material | {"diameter": f"{diameter} mm", "offset": f"{offset} mm"}
    if rng.random() < 0.35:
        size, count = rng.integers(350, 700), count + 4
        turns = [2 * math.pi * (np.arange(count) + half) / count for half in (0, 0.5)]
        rings = [
            [((size / 2 - offset) * math.sin(a), (size / 2 - offset) * math.cos(a), each) for a in t] for t in turns
        ]
        return (
            circle(size) | {"bars": [own | {"count": count}]},
            [Fibres.circle(size, ring) for ring in rings],
            {"diameter": size},
        )
    width = rng.integers(300, 600)
    depth = round(width * rng.uniform(0.75, 1.4))
    xs, y = np.linspace(offset - width / 2, width / 2 - offset, count), depth / 2 - offset
    bars = [(x, side * y, each) for x in xs for side in (1, -1)] + [(x, 0, each) for x in xs[[0, -1]]]
    changes = {"section": {"width": f"{width} mm", "depth": f"{depth} mm", "corner_radius": "30 mm"}}
    changes["bars"] = [own | {"count": 2 * count + 2, "across": count}]
    sizes = {"sides": (width, depth), "radius": 30, "ratio": len(bars) * each / (width * depth)}
    return changes, [Fibres.rectangle(width, depth, bars)], sizes


@pytest.mark.parametrize("seed", range(12))
def test_sp_with_and_without_wraps(seed):
    rng = np.random.default_rng(seed)
    changes, sections, sizes = random_section(rng, {"class": "A500"})
    share = rng.uniform(0.04, 0.1) if seed % 2 else rng.uniform(0.11, 1.2)
    eccentricity = share * 2 * sections[0].half[1]
    forces = {"forces": {"design": loads(1000, eccentricity)}, "factors.accidental_eccentricity": "0 mm"}
    design = check(changes | SHORT | forces | {"wraps.layers": 5}, sp)
    gain = 0.65 * 0.85 * (fibres.confined(15, 5 * 230e3 * 0.167, 0.004, **sizes)[0] - 15) * (share <= 0.1)
    for name, strength in (("unstrengthened_load_factor", 11.5), ("load_factor", 11.5 + gain)):
        laws = fibres.three_lines(strength, 27500), fibres.steel(435, 400)
        axial = min(section.at_eccentricity(laws, fibres.sp_limit, eccentricity)[0][0] for section in sections)
        assert design[name] * 1e6 == pytest.approx(axial, rel=0.003)


def aci_factor(section, strength, sizes, layers, eccentricity):
    """The bare and the wrapped φPn in N."""
    laws = fibres.lam_and_teng(strength), fibres.steel(420, 420)
    steel, reach = section.bars[2].sum(), (section.half[1] - section.bars[1].min()) / (2 * section.half[1])
    area = 4 * section.half[0] * section.half[1] * (math.pi / 4 if section.round else 1)
    (axial, _, _), least = section.at_eccentricity(laws, lambda _: 0.003, eccentricity)
    phi = np.interp(-least, [0.0021, 0.005], [0.65, 0.9])
    bare = min(phi * axial, 0.52 * (0.85 * strength * (area - steel) + 420 * steel))
    stiffness = layers * 227500 * 0.33
    alone = fibres.confined(strength, stiffness, 0.55 * 0.95 * 0.0167, **sizes)[0]
    peak, limit, _ = fibres.confined(strength, stiffness, 0.004, **sizes)

    def point(law, near, far_bars):
        return 0.65 * section.forces((law, laws[1]), near, near - (near + far_bars) / reach)[0][:2]

    law = fibres.lam_and_teng(strength, (peak - strength) / limit)
    corners = [
        (0.52 * (0.85 * alone * (area - steel) + 420 * steel), 0),
        point(law, limit, 0),
        point(law, limit, 0.0021),
    ]
    forces, moments = np.array([*corners, point(laws[0], 0.003, 0.0021)]).T
    if eccentricity > moments[-1] / forces[-1]:
        return bare, bare
    # Along a straight line of the diagram, 1/N is linear in M/N.
    last = 3 if moments[2] / forces[2] > moments[3] / forces[3] else 4
    return bare, max(bare, 1 / np.interp(eccentricity, (moments / forces)[:last], 1 / forces[:last]))


@pytest.mark.parametrize("seed", range(16))
def test_aci_with_and_without_wraps(seed):
    rng = np.random.default_rng(100 + seed)
    changes, sections, sizes = random_section(rng, {"strength": "420 MPa"})
    strength, layers = rng.integers(22, 45), int(rng.integers(6, 12))
    eccentricity = (0.02 + 0.9 * (seed / 15) ** 2) * 2 * sections[0].half[1]
    materials = {"concrete.strength": f"{strength} MPa", "wraps.layers": layers, "wraps.thickness": "0.33 mm"}
    materials["wraps.modulus"] = "227500 MPa"
    design = check(changes | SHORT | materials | {"forces.design": loads(1000, eccentricity)}, aci)
    expected = np.min([aci_factor(section, strength, sizes, layers, eccentricity) for section in sections], axis=0)
    assert 1e6 * np.array([design["unstrengthened_load_factor"], design["load_factor"]]) == pytest.approx(
        expected, rel=0.004
    )


@pytest.mark.parametrize(("first", "second"), [(20, 15), (80, 60), (150, 150), (900, 700)])
def test_two_moments_are_on_the_safe_side_of_a_turning_neutral_axis(first, second):
    """At 150 mm both ways the reciprocal load formula would give 6 % too much."""
    section = Fibres.rectangle(400, 400, [(x, y, math.pi * 100) for x in (-155, 155) for y in (-155, 155)], cells=60)
    laws = fibres.three_lines(11.5, 27500), fibres.steel(435, 400)
    axial = section.in_both_planes(laws, fibres.sp_limit, first, second)[0][0] / 1e3
    changes = SHORT | {"forces": {"design": loads(axial, axial * first / 1e3, axial * second / 1e3)}, "wraps.layers": 0}
    factor, squash = check(changes | {"factors.light_biaxial": True}, sp)["load_factor"], 11.5 * 400**2 + 16e4 * math.pi
    # Neither of the two terms of the sum can exceed the true utilisation.
    assert 0.5 < factor <= 1
    if 1e3 * axial > 0.55 * squash:
        alone = [section.at_eccentricity(laws, fibres.sp_limit, own)[0][0] for own in (first, second)]
        assert factor * 1e3 * axial == pytest.approx(1 / (1 / alone[0] + 1 / alone[1] - 1 / squash), rel=0.002)


@pytest.mark.parametrize(("first", "second"), [(30, 20), (80, 80), (150, 60), (200, 200), (450, 300)])
def test_two_moments_on_a_wrapped_column_stay_within_its_confined_fibres(first, second):
    steps = np.linspace(-254, 254, 4)
    section = Fibres.rectangle(
        609.6, 609.6, [(x, y, 817.3) for x in steps for y in steps if 254 in (abs(x), abs(y))], 60
    )
    peak, limit, _ = fibres.confined(44.82, 6 * 227527 * 0.3302, 0.004, (609.6, 609.6), radius=25.4, ratio=0.0264)
    laws = fibres.lam_and_teng(44.82, (peak - 44.82) / limit), fibres.steel(413.7, 413.7)
    (axial, _, _), least = section.in_both_planes(laws, lambda _: limit, first, second)
    phi = np.interp(-least, [0.00207, 0.005], [0.65, 0.9])
    assert check({"forces.design": loads(4000, 4 * first, 4 * second)}, aci)["load_factor"] * 4e6 <= phi * axial


@pytest.mark.parametrize(("first", "second"), [(110, 70), (285, 38), (240, 70)])
def test_two_moments_do_not_keep_the_phi_of_one_plane(first, second):
    section = Fibres.rectangle(400, 500, [(x, y, math.pi * 64) for x in (-155, 155) for y in (-205, 205)], cells=60)
    laws = fibres.lam_and_teng(44.82), fibres.steel(413.7, 413.7)
    (axial, _, _), least = section.in_both_planes(laws, lambda _: 0.003, first, second)
    changes = {"section.width": "400 mm", "section.depth": "500 mm", "wraps.layers": 0}
    changes |= {"bars.0.count": 4, "bars.0.diameter": "16 mm", "bars.0.offset": "45 mm"}
    factor = check(SHORT | changes | {"forces.design": loads(1000, first, second)}, aci)["load_factor"]
    assert factor * 1e6 <= np.interp(-least, [0.00207, 0.005], [0.65, 0.9]) * axial


def test_a_small_second_moment_changes_little():
    one, two = (check({"forces.design": loads(9000, 300, second)}, aci)["load_factor"] for second in (0, 1))
    assert two == pytest.approx(one, rel=0.002)


def test_unequal_faces_take_the_accidental_eccentricity_to_their_weaker_side():
    rows = [
        {"class": "A500", "face": face, "count": 3, "diameter": f"{diameter} mm", "offset": "50 mm"}
        for face, diameter in (("bottom", 12), ("top", 28))
    ]
    bars = [(x, y, math.pi * d**2 / 4) for x in (-150, 0, 150) for y, d in ((150, 12), (-150, 28))]
    laws = fibres.three_lines(11.5, 27500), fibres.steel(435, 400)
    weaker = Fibres.rectangle(400, 400, bars).at_eccentricity(laws, fibres.sp_limit, 400 / 30)[0][0]
    design = check(SHORT | {"bars": rows, "wraps.layers": 0, "forces": {"design": loads(1000, 1)}}, sp)
    assert design["load_factor"] * 1e6 == pytest.approx(weaker, rel=0.002)


def test_the_plane_of_the_width_is_the_section_turned():
    sizes = {"bars.0.count": 10, "column.length": "5 m"}
    upright = {"section.depth": "550 mm", "bars.0.across": 3, "forces": {"design": loads(2000, 0, -60)}}
    turned = {"section.width": "550 mm", "bars.0.across": 4, "forces": {"design": loads(2000, 60)}}
    assert check(sizes | upright, sp)["load_factor"] == pytest.approx(check(sizes | turned, sp)["load_factor"])
