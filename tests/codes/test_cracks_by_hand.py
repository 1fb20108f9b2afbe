"""Crack widths against the steps of SP 63, 8.2.14–8.2.18, worked one section at a time on thin slices."""

from dataclasses import dataclass, replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import brentq

from leanstruct.codes.sp63.crack_analysis import _cracking_strain_limit, find_cracks
from leanstruct.codes.sp63.materials import BarValues, ConcreteValues, Materials
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.outline import BarRow, tee
from tests.codes.by_hand import GPA, KN, MM, MPA

DEPTH, WEB, SLICES = 0.6, 0.3, 1200
STEEL, YIELD, CRACKING = 200 * GPA, 500 * MPA, 0.00015
HEIGHTS = (np.arange(SLICES) + 0.5) / SLICES * DEPTH
DIAGRAM = np.array([(-0.002, -18.5), (-0.6 * 18.5 / 30e3, -11.1), (0, 0), (0.6 * 1.55 / 30e3, 0.93), (1e-4, 1.55)])
"""Strains and stresses in MPa of B25 in service."""


@dataclass(frozen=True)
class Case:
    service: tuple
    sustained: tuple
    """N in kN and M in kN·m."""
    bars: tuple = ((50, 3, 20), (555, 3, 16))
    """The height, the number and the diameter of each row, in mm."""
    flange: float = WEB
    corrosion: float = 0.0
    plain: bool = False
    composite: float = 0.0
    """Its area in mm², on the bottom face."""
    initial_strain: float = 0.0

    def widths(self, heights):
        return np.where(heights > DEPTH - 0.1, self.flange, WEB)

    def rows(self):
        return [(y * MM, count * np.pi * (d * MM) ** 2 / 4, count, d * MM) for y, count, d in self.bars]

    @property
    def centroid(self):
        return np.average(HEIGHTS, weights=self.widths(HEIGHTS))

    def forces(self, bottom, top, tension):
        """N and M for the strains of the two faces."""
        strains = bottom + (top - bottom) * HEIGHTS / DEPTH
        stresses = np.interp(strains if tension else np.minimum(strains, 0), *DIAGRAM.T) * MPA
        pulls, heights = [*(stresses * self.widths(HEIGHTS) * DEPTH / SLICES).reshape(1, -1)], [HEIGHTS]
        for y, area, *_ in self.rows():
            stress = np.clip(STEEL * (bottom + (top - bottom) * y / DEPTH), -YIELD, YIELD)
            pulls, heights = [*pulls, [stress * area * (1 - self.corrosion)]], [*heights, [y]]
        bonded = 230 * GPA * self.composite * MM**2 * max(bottom - self.initial_strain, 0)
        pulls, heights = np.concatenate([*pulls, [bonded]]), np.concatenate([*heights, [0]])
        return -pulls.sum(), pulls @ (self.centroid - heights)

    def cracked_strains(self, axial, moment):
        def at_turn(turn):
            middle = brentq(lambda e: self.forces(e + turn, e - turn, False)[0] - axial, -0.02, 0.02, xtol=1e-10)
            return middle + turn, middle - turn

        return at_turn(brentq(lambda turn: self.forces(*at_turn(turn), False)[1] - moment, -0.004, 0.004, xtol=1e-10))

    def first_crack(self, axial, top):
        """The strain of the other face, and the moment, when one face cracks."""

        def forces(other):
            return self.forces(*((other, CRACKING) if top else (CRACKING, other)), True)

        other = brentq(lambda strain: forces(strain)[0] - axial, -0.003, CRACKING, xtol=1e-12)
        return other, forces(other)[1]


def worked(case, first_on_top, top):
    """The terms of the cracks at one face."""
    service, sustained = (np.array(pair) * KN for pair in (case.service, case.sustained))
    other, cracking_moment = case.first_crack(service[0], first_on_top)
    rows = [(DEPTH - y if top else y, *rest) for y, *rest in case.rows()]
    offset = min(row[0] for row in rows)
    stretched = DEPTH * CRACKING / (CRACKING - other) if top == first_on_top else DEPTH
    zone = min(max(stretched, 2 * offset), DEPTH / 2)
    counted = np.array([row for row in rows if row[0] <= max(min(stretched, DEPTH / 2), offset)])
    steel, (counts, diameters) = counted[:, 1].sum() * (1 - case.corrosion), counted[:, 2:].T
    diameter = counts @ diameters**2 / (counts @ diameters)
    concrete = WEB * zone + top * (case.flange - WEB) * min(zone, 0.1)
    spacing = min(max(0.5 * concrete / steel * diameter, 10 * diameter, 0.1), 40 * diameter, 0.4)
    faces = [case.cracked_strains(*pair) for pair in (service, sustained, (service[0], cracking_moment))]
    near, far = np.array(faces).T[::-1] if top else np.array(faces).T
    strains = near + (far - near) * offset / DEPTH
    if service[0] < 0 and near[2] < far[2]:  # the curvature has reversed: the stress in eccentric tension
        arm = case.centroid if top else DEPTH - case.centroid
        pull = ((-cracking_moment if top else cracking_moment) - service[0] * arm) / (DEPTH - offset)
        strains[2] = min(strains[2], max(pull, 0) / (STEEL * sum(row[1] for row in rows if row[0] <= DEPTH / 2)))
    psi = np.clip(1 - 0.8 * strains[2] / np.maximum(strains[:2], 1e-12), 0.2, 1)
    factors = (0.8 if case.plain else 0.5) * np.where([service[0] < 0, sustained[0] < 0], 1.2, 1)
    widths = factors * psi * np.maximum(strains[:2], 0) * spacing
    return {
        "spacing": [zone, concrete, steel, diameter, spacing],
        "stress": STEEL * strains,
        "long": 1.4 * widths[1],
        "short": 1.4 * widths[1] + max(widths[0] - widths[1], 0),
        "strain_ratio": max(strains[:2].max() * STEEL / YIELD, -np.min(faces[:2]) / 0.0035),
    }


def built(*cases):
    """The materials and the section of a population of cases, which must have the same number of rows."""

    def of(read):
        return np.array([read(case) for case in cases], dtype=float)

    def same(*numbers):
        return (np.array([number], dtype=float) for number in numbers)

    concrete = ConcreteValues(*same(14.5e6, 1, 1, 18.5e6, 1.55e6, 30e9, 0.002, 0.0035, 0.002, CRACKING), False)
    bars, left = [], of(lambda case: 1 - case.corrosion)
    for height, area, count, diameter in of(Case.rows).transpose(1, 2, 0):
        values = same(435e6, 400e6, YIELD, STEEL, 0.025)
        bars.append(BarValues(BarRow(height, area, diameter, count), area * left, *values, False, cases[0].plain))
    web, depth, thickness, modulus, limit = same(WEB, DEPTH, 0.1, 230 * GPA, 0.02)
    materials = Materials(tee(web, depth, of(lambda case: case.flange), thickness), concrete, bars)
    initial, area = of(lambda case: case.initial_strain), of(lambda case: case.composite * MM**2)
    return materials, materials.service_section().strengthened(np.array([False]), area, modulus, limit, initial)


def found(*cases):
    initial = np.array([case.initial_strain for case in cases])
    service, sustained = (
        Forces(*np.array([getattr(case, key) for case in cases]).T * KN) for key in ("service", "sustained")
    )
    return find_cracks("constant-force", *built(*cases), initial, service, sustained)


SAGGING = Case((0, 170), (0, 120))
CASES = {
    "sagging": SAGGING,
    "hogging, with a stretched flange": Case((0, -150), (0, -110), flange=0.5, bars=((50, 2, 12), (555, 7, 18))),
    "sagging, with a compressed flange": replace(SAGGING, flange=0.9),
    "corroded plain bars": replace(SAGGING, corrosion=0.1, plain=True),
    "rows of two diameters": replace(SAGGING, bars=((45, 4, 25), (100, 2, 12), (555, 2, 12))),
    "a row beyond the stretched zone": Case((1500, 330), (1400, 300), bars=((50, 3, 20), (280, 2, 25), (555, 3, 16))),
    "heavy bars": Case((0, 420), (0, 400), bars=((60, 8, 32), (555, 2, 12))),
    "a composite that is bonded early": replace(SAGGING, composite=400),
    "a composite that is bonded late": replace(SAGGING, composite=400, initial_strain=0.0006),
    "short-term tension": Case((-100, 140), (0, 110)),
    "tension that reverses the curvature": Case((-230, 100), (-200, 80), bars=((50, 5, 20), (555, 2, 10))),
    "the same, hogging": Case((-230, -100), (-200, -80), bars=((45, 2, 10), (550, 5, 20))),
    "a reversed sustained moment": Case((0, 170), (0, -110)),
    "both faces in tension": Case((-250, 45), (-240, 40), bars=((50, 4, 20), (555, 3, 16))),
    "rows on both sides of the middle, in tension": Case(
        (-300, 60), (-280, 55), bars=((50, 4, 20), (280, 2, 16), (320, 2, 25), (555, 3, 16))
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_cracks_of_a_section(name):
    case = CASES[name]
    cracks, on_top = found(case), case.service[1] < 0
    expected = [worked(case, on_top, top) for top in (on_top, not on_top)[: len(cracks.faces)]]
    assert cracks.onset.top.item() == on_top and cracks.onset.cracked.item()
    for face, own in zip(cracks.faces, expected, strict=True):
        assert np.concatenate(list(vars(face.spacing).values())) == pytest.approx(own["spacing"], rel=2e-4)
        assert face.stress.ravel() == pytest.approx(own["stress"], rel=1e-3)
        assert [face.long.item(), face.short.item()] == pytest.approx([own["long"], own["short"]], rel=2e-3, abs=1e-9)
    for key in ("long", "short", "strain_ratio"):
        assert getattr(cracks, key).item() == pytest.approx(max(own[key] for own in expected), rel=2e-3)
    assert cracks.steel_stress.item() == pytest.approx(max(own["stress"][0] for own in expected), rel=1e-3)
    other_face = [case.cracked_strains(*np.array(pair) * KN)[not on_top] for pair in (case.service, case.sustained)]
    assert len(cracks.faces) == 1 + (max(other_face) > 0)


def test_the_sustained_forces_are_also_taken_alone_if_either_has_an_axial_force():
    assert found(SAGGING).sustained_alone is None
    for case in (CASES["short-term tension"], Case((0, 170), (-80, 120))):
        alone = worked(replace(case, service=case.sustained), False, False)
        assert found(case, SAGGING).sustained_alone[0] == pytest.approx(alone["long"], rel=2e-3)


def test_the_sustained_forces_may_crack_a_section_that_the_service_forces_do_not():
    cracks, alone = found(Case((1500, 130), (0, 120))), worked(Case((0, 120), (0, 120)), False, False)
    assert cracks.long.item() == pytest.approx(alone["long"], rel=2e-3) and cracks.steel_stress.item() == 0


def test_a_face_that_does_not_crack_has_no_width_and_one_without_bars_has_no_limit():
    assert found(Case((0, 30), (0, 20))).short.item() == 0
    widths = [found(Case((0, -60), (0, -20), bars=((50, 3, 20), (y, 5, 25)))).long.item() for y in (295, 300, 305)]
    assert np.isinf(widths).tolist() == [True, False, False]
    assert np.isinf(found(Case((0, 170), (0, -60), bars=((50, 3, 20), (295, 5, 25)))).long.item())
    assert found(Case((0, -20), (0, -10), bars=((50, 3, 20), (295, 5, 25)))).long.item() == 0


@pytest.mark.parametrize("top", [False, True])
@pytest.mark.parametrize(("middle_row", "near_area"), [(295, 2000), (305, 1500)])
def test_the_limit_on_the_strain_at_cracking_is_that_of_a_tie(top, middle_row, near_area):
    """200 kN of tension, 300 mm from the far face, and 17 kN·m: 77 kN·m over 550 mm is 140 kN in the near bars."""
    rows = [(50, 1500), (middle_row, 500), (555, 30)]
    bars = tuple((600 - y if top else y, area / (np.pi * 10**2 / 4), 10) for y, area in rows)
    materials, section = built(Case((0, 0), (0, 0), bars=bars))
    sign = -1 if top else 1

    def limit(axial, moment, curvature):
        forces = Forces(np.array([axial * KN]), np.array([sign * moment * KN]))
        plane = SimpleNamespace(curvature=np.array([sign * curvature]))
        return _cracking_strain_limit(materials, section, np.array([top]), forces, plane).item()

    assert limit(-200, 17, -1e-3) == pytest.approx(140 * KN / (STEEL * near_area * MM**2))
    assert limit(-200, -70, -1e-3) == 0
    assert limit(-200, 17, 1e-3) == limit(0, 17, -1e-3) == np.inf


def test_the_bars_of_a_section_in_compression_keep_their_stress():
    case = Case((2000, 40), (1800, 30))
    bottom, top = case.cracked_strains(2000 * KN, 40 * KN)
    assert bottom < 0
    assert found(case).faces[0].stress[0].item() == pytest.approx(STEEL * (bottom + (top - bottom) / 12), rel=1e-3)


def test_each_section_of_a_population_cracks_as_it_does_alone():
    cases = [case for case in CASES.values() if len(case.bars) == 2 and not case.plain] + [Case((0, 30), (0, 20))]
    together, alone = found(*cases), [found(case) for case in cases]
    for key in ("long", "short", "steel_stress", "strain_ratio"):
        assert getattr(together, key) == pytest.approx([getattr(own, key).item() for own in alone], rel=1e-6)


def test_the_design_section_takes_the_factored_strengths():
    one = np.ones(1)
    strains = [strain * one for strain in (0.0015, 0.0035, 0.002, 0.00008)]
    concrete = ConcreteValues(
        20 * MPA * one, 0.9 * one, 0.8 * one, 26 * MPA * one, 2 * MPA * one, 30 * GPA * one, *strains, True
    )
    assert concrete.tensile_peak_strain.item() == 0.00008
    section = Materials(tee(one, one, one, one / 10), concrete, []).design_section()
    stresses = [section.concrete.stress(strain * one).item() / MPA for strain in (0.0001, -0.00075, -0.003)]
    assert stresses == pytest.approx([0, -7.2, -14.4])
