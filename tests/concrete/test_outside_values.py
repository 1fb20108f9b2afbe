import numpy as np
import pytest

from benchmarks.peer_section import PeerSection, sagging_capacity
from leanstruct.mechanics.deformation.capacity import capacity, limiting_material
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.population import take
from leanstruct.verification.concrete import comparisons
from tests.concrete.sections import Drawn

SECTIONS = 200


def test_the_published_values():
    found = list(comparisons())
    assert len(found) == 14
    assert [comparison for comparison in found if not comparison.holds] == []


def in_structuralcodes(drawn):
    """One design, in N and mm."""
    rows = zip(drawn.heights, drawn.areas, strict=True)
    flange = (drawn.flange_width.item() * 1e3, drawn.flange_depth.item() * 1e3)
    return PeerSection(
        width=drawn.width.item() * 1e3,
        depth=drawn.depth.item() * 1e3,
        flange=flange if drawn.flange_width > drawn.width else None,
        concrete_strength=drawn.strength.item() / 1e6,
        concrete_modulus=drawn.modulus.item() / 1e6,
        bars=[(height.item() * 1e3, area.item() * 1e6) for height, area in rows if area > 0],
        steel_strength=drawn.steel.item() / 1e6,
        steel_compressive_strength=min(drawn.steel.item() / 1e6, 400),
        composite_area=drawn.composite.item() * 1e6,
        composite_modulus=drawn.composite_modulus.item() / 1e6,
        composite_limit=drawn.limit.item(),
        initial_strain=drawn.initial.item(),
    ).build()


def test_random_sections_agree_with_structuralcodes():
    """The peer finds M at a given N. Our load factor for that pair must then be 1.

    N stops short of compressing the whole section, where the peer does not have the lower strain limit of SP 63.
    """
    drawn = Drawn.at_random(2024, SECTIONS)
    drawn.top[:] = False
    share = np.random.default_rng(1).uniform(-0.5, 0.5, SECTIONS)
    axial = share * np.where(share < 0, drawn.steel * drawn.areas[0], drawn.strength * drawn.width * drawn.depth)
    peers = (in_structuralcodes(take(drawn, np.array([index]))) for index in range(SECTIONS))
    moment = np.array([-sagging_capacity(peer, n).m_y / 1e3 for peer, n in zip(peers, axial, strict=True)])
    section = drawn.section()
    limit = capacity(section, Forces(axial, moment))
    assert limit.factor == pytest.approx(1, rel=5e-4)
    assert (drawn.flange_width > drawn.width).sum() > 50
    assert np.bincount(limiting_material(section, limit.plane)).min() > 3
