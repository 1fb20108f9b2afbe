"""On seeded random beams, a dense scan over all patterns of live load finds nothing worse than the product does."""

from functools import cache

import numpy as np
import pytest

from tests.member.beams import checked, random_beam, utilization
from tests.member.judge import sp_shear
from tests.member.scan import Scan

BEAMS = [(seed, code) for seed in range(5) for code in ("sp164", "aci440")]
CLOSE = 1e-3
EVERY = 7
"""Sections are checked at every seventh point of the scan, which is every 17 mm, and beside each jump."""


@cache
def analysed(seed, code):
    document = random_beam(seed, code)
    return Scan.of(document), checked(document)


def combinations(scan):
    return ("design",) if scan.sp else ("design", "dead_only")


def bonded(found, top, x):
    """Where all layers lie, by the ends that the product reports."""
    there = np.zeros(x.shape, dtype=bool)
    for zone in found.evaluation.working.zones:
        if zone.zone.top == top and zone.present.item():
            there |= (x >= -zone.strips.last_ends[0]) & (x <= zone.strips.last_ends[1])
    return there


def flange_width(scan):
    spans = np.diff([position for position, _ in scan.supports])
    return np.array([min(0.7, 0.25 + 2 * spans.min() / (6 if scan.sp else 8))])


@pytest.mark.parametrize(("seed", "code"), BEAMS)
def test_the_envelopes(seed, code):
    scan, found = analysed(seed, code)
    moments, shears = (
        np.array(
            [
                scan.total(p, name, effect, sign)
                for p in scan.patterns()
                for name in combinations(scan)
                for sign in (1, -1)
            ]
        )
        for effect in (1, 2)
    )
    for name, scanned in (("sagging_moment", moments), ("hogging_moment", -moments), ("shear_force", np.abs(shears))):
        assert found.design[name] == pytest.approx(max(scanned.max(), 0), rel=2e-4, abs=1.0), name


@pytest.mark.parametrize(("seed", "code"), BEAMS)
def test_every_section(seed, code):
    scan, found = analysed(seed, code)
    x, existing, worst = scan.x, scan.existing, {}
    sampled = (np.arange(len(x)) % EVERY == 0) | (np.abs(x / 0.05 - np.round(x / 0.05)) < 1e-4)
    names = ("long_term", "service", "sustained") if scan.sp else ("dead", "live")
    for top, sign in ((False, 1), (True, -1)):
        cases = []
        for pattern in scan.patterns():
            design = sign * np.max([sign * scan.total(pattern, name, 1, sign) for name in combinations(scan)], axis=0)
            at = np.flatnonzero(sampled & (sign * design > 1) & (sign * scan.total(pattern, "service") > 0))
            own = {name: scan.total(pattern, name, 1, sign) for name in names}
            own = {name: sign * np.maximum(sign * m, 0) if scan.sp else m for name, m in own.items()}
            cases.append((at, {name: m[at] for name, m in (own | {"design": design, "existing": existing}).items()}))
        at = np.concatenate([at for at, _ in cases])
        if not len(at):
            continue
        moments = {name: np.concatenate([own[name] for _, own in cases]) for name in cases[0][1]}
        covered = bonded(found, top, x[at])
        layers = covered * float(scan.document["composite"]["layers"])
        for check in scan.sections(top, at, moments, layers, flange_width(scan)).checks:
            if not check.name.startswith("range."):
                for name, where in ((check.name, covered), ("cut_off", ~covered)):
                    worst[name] = max(worst.get(name, 0), np.max(check.utilization * where))
    for name, scanned in worst.items():
        assert scanned <= utilization(found.design, name) * (1 + CLOSE) + 1e-9, name
    assert worst["cut_off"] <= 1
    assert worst["strength"] >= utilization(found.design, "strength") * (1 - 0.01)


@pytest.mark.parametrize("seed", range(5))
def test_inclined_sections(seed):
    scan, found = analysed(seed, "sp164")
    ours = utilization(found.design, "shear")
    assert 0.93 * ours <= sp_shear(scan) <= ours * (1 + CLOSE)


@pytest.mark.parametrize("seed", range(5))
def test_aci_shear(seed):
    scan, found = analysed(seed, "aci440")
    x, height, root = scan.x, scan.values["section.depth"].item(), np.sqrt(28) * 1e6
    *bottom, top = scan.bar_areas(x)
    rows = scan.values.rows("stirrups")
    stirrups = np.where(
        x <= rows[0]["end"], *(420e6 * np.pi * row["diameter"] ** 2 / 2 / row["spacing"] for row in rows)
    )
    cases = [(pattern, name) for pattern in scan.patterns() for name in combinations(scan)]
    moments, shears = (np.array([scan.total(*case, effect) for case in cases]) for effect in (1, 2))
    sagging, hogging = moments.max(axis=0) > 1, moments.min(axis=0) < -1
    # The rule takes the bars of the weaker stretched face, and the least effective depth in each span or overhang.
    bays = np.searchsorted([row["position"].item() for row in scan.values.rows("supports")], x)
    depth = height - np.where(np.isin(bays, bays[sagging]), 0.05, 0.045)
    area = np.minimum(np.where(sagging, sum(bottom), np.inf), np.where(hogging, top, np.inf))
    by_bars = 0.66 * (area / (0.25 * depth)) ** (1 / 3)
    size = np.minimum(np.sqrt(2 / (1 + 0.004 * depth * 1e3)), 1)
    counted = stirrups * (np.where(x <= rows[0]["end"], 0.15, rows[1]["spacing"]) <= depth)
    factor = np.where(counted >= 0.35e6 * 0.25, np.maximum(0.17, by_bars), size * by_bars)
    capacity = 0.75 * (factor * root * 0.25 * depth + counted * depth)
    worst = (np.abs(shears).max(axis=0) / capacity).max()
    assert utilization(found.design, "shear") == pytest.approx(worst, rel=CLOSE)


def cracked_inertia(widths, heights, layers):
    """By bisection on slices. `layers` holds the depth and the transformed area of each."""
    low, high = np.zeros_like(layers[0][1]), np.full_like(layers[0][1], heights[-1])
    for _ in range(40):
        axis = (low + high) / 2
        lever = np.maximum(axis[:, None] - heights, 0)
        over = (lever * widths).sum(axis=1) * (heights[1] - heights[0]) > sum(area * (d - axis) for d, area in layers)
        low, high = np.where(over, low, axis), np.where(over, axis, high)
    return (lever**2 * widths).sum(axis=1) * (heights[1] - heights[0]) + sum(
        area * (d - axis) ** 2 for d, area in layers
    )


@pytest.mark.parametrize("seed", range(5))
def test_deflection_under_every_pattern(seed):
    """By ACI 318-19, with the composite working only against what is added after bonding."""
    scan, found = analysed(seed, "aci440")
    x, height, modulus = scan.x, scan.values["section.depth"].item(), 4700e6 * np.sqrt(28)
    y = (np.arange(200) + 0.5) * height / 200
    flange = flange_width(scan) if "flange_width" in scan.document["section"] else 0.25
    widths = 0.25 + (flange - 0.25) * np.clip((0.1 - y) / (height / 200) + 0.5, 0, 1)
    centroid = (widths * y).sum() / widths.sum()
    gross = (widths * (y - centroid) ** 2).sum() * height / 200
    patterns, (*bottom, top), bay = list(scan.patterns()), scan.bar_areas(x), np.searchsorted(scan.edges, x)
    composite = scan.document["composite"]["layers"] * 0.2 * 0.167e-3 * 230e9 / modulus
    kinds, kind = np.unique(sum(bottom), return_inverse=True)
    faces = []
    for sign, own, tension, compression, depth, other, distance in (
        (1, widths, kinds, top[:1] + 0 * kinds, height - 0.05, 0.045, height - centroid),
        (-1, widths[::-1], top[:1] + 0 * kinds, kinds, height - 0.045, 0.05, centroid),
    ):
        envelope = np.max([sign * scan.total(pattern, "service") for pattern in patterns], axis=0)
        greatest = np.array([max(envelope[bay == number].max(), 1e-9) for number in range(1, bay.max() + 1)])[bay - 1]
        uncracked = np.minimum(2 / 3 * 0.62e6 * np.sqrt(28) * gross / distance / greatest, 1)
        bars = [(depth, tension * 200e9 / modulus), (other, compression * 200e9 / modulus)]
        bare, strengthened = (cracked_inertia(own, y, [*bars, (height, area)])[kind] for area in (0, composite))
        strengthened = np.where(bonded(found, sign < 0, x), strengthened, bare)
        flexibilities = [(1 - uncracked**2 * (1 - i / gross)) / (modulus * i) for i in (bare, strengthened)]
        faces.append((sign, *flexibilities, 2 / (1 + 50 * compression / (own[0] * depth))[kind]))
    existing, worst = scan.existing, 0.0
    for pattern in patterns:
        curvature = 0
        for sign, bare, strengthened, creep in faces:
            for name, factor in (("service", 1), ("sustained", creep)):
                moment = np.maximum(sign * scan.total(pattern, name), 0)
                before = np.clip(sign * existing, 0, moment)
                curvature = curvature + sign * factor * (bare * before + strengthened * (moment - before))
        worst = max(worst, np.abs(scan.deflection(curvature)).max())
    assert found.design["deflection"] == pytest.approx(worst, rel=0.01)
