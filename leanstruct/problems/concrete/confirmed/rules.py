"""Every value and rule that no source confirmed, under the name by which an office's file confirms it."""

from collections.abc import Mapping
from dataclasses import dataclass

from leanstruct.codes.sp164.composite import CONFIRMED_EXPOSURE_FACTORS, EXPOSURE_FACTORS
from leanstruct.core import Text

UNCONFIRMED_CLASSES = ("A300", "B22.5")
_SP63, _SP164, _ACI318, _ACI440 = (
    Text("SP 63", "СП 63"),
    Text("SP 164", "СП 164"),
    Text("ACI 318"),
    Text("ACI 440.2R-17"),
)


@dataclass(frozen=True)
class Rule:
    source: Text
    """Where it is believed to stand."""
    path: str = ""
    """The input that replaces it, if one does."""
    checks: tuple[str, ...] = ()
    """The checks that cite it."""
    label: Text | None = None
    """Only a rule that no step states has a label. It is listed wherever one of its checks is made."""


def _at(code: Text, clause: str) -> Text:
    return Text("{code}, {clause}", "{code}, п. {clause}").format(code=code, clause=clause)


def exposure_name(exposure: str, fibre: str, form: str) -> str:
    """Return the name of one cell of the table of γf1."""
    return f"gamma_f1_{exposure}_{fibre}_{form}"


def class_name(grade: str) -> str:
    return f"class_{grade.replace('.', '_')}"


_SHARED = {
    "flange_overhang": Rule(_SP63, "beam.flange_overhang"),
    "face_share": Rule(_ACI318, "beam.face_share"),
    "redistribution_limit": Rule(_SP63, "beam.redistribution_limit"),
    "bar_development": Rule(_SP63),
    "layer_step": Rule(_at(_ACI440, "14.1"), "anchorage.step"),
    "peeling_share": Rule(_at(_ACI440, "14.1"), "anchorage.peeling_share", ("peeling",)),
    "clamp_area": Rule(_at(_ACI440, "14.1")),
    "strip_lap": Rule(_ACI440, "layout.lap", ("lap",)),
    "wrap_spacing": Rule(_at(_ACI440, "11.4"), "wraps.max_spacing"),
    "circle_in_shear": Rule(_ACI318),
    "two_moments": Rule(_SP63),
    **{key: Rule(_at(_ACI440, "12.1"), f"confinement.{key}") for key in ("max_aspect", "max_side", "max_strength")},
}
_OF_SP = {
    "longest_projection": Rule(_SP63, "shear.longest_projection"),
    "least_projection": Rule(_at(_SP63, "8.1.35"), "shear.least_projection"),
    "live_share": Rule(_SP63, "shear.live_share"),
    "development_length": Rule(_at(_ACI440, "14.1"), "anchorage.development_length", ("anchorage", "cut_off")),
    "accidental_eccentricity": Rule(
        _at(_SP63, "8.1.7"), "factors.accidental_eccentricity", ("accidental_eccentricity",)
    ),
    "crack_limits": Rule(_at(_SP63, "8.2.6")),
    "confined_strength": Rule(_SP164),
    **{key: Rule(_SP164, f"confinement.{key}") for key in ("max_eccentricity", "max_slenderness")},
    "composite_loss": Rule(
        _SP164,
        checks=("composite_loss",),
        label=Text("The loads that act once the composite is lost", "Нагрузки при потере композита"),
    ),
    **{class_name(grade): Rule(_SP63) for grade in UNCONFIRMED_CLASSES},
    **{
        exposure_name(*cell): Rule(_at(_SP164, "5.1"))
        for cell in EXPOSURE_FACTORS
        if cell not in CONFIRMED_EXPOSURE_FACTORS
    },
}
_OF_ACI = {
    "flange_overhang": Rule(_ACI318, "beam.flange_overhang"),
    "redistribution_limit": Rule(_at(_ACI318, "6.6.5"), "beam.redistribution_limit"),
    "bar_development": Rule(_at(_ACI318, "25.4.2")),
    "two_moments": Rule(_ACI318),
    "shallow_depth": Rule(_ACI318, "shear.shallow_depth"),
    "deflection_limits": Rule(
        Text("ACI 318, table 24.2.2", "ACI 318, таблица 24.2.2"),
        checks=("deflection_live", "deflection_after_partitions"),
    ),
    "groove_size": Rule(_at(_ACI440, "14.3"), checks=("groove_cover", "groove_face")),
    "groove_development": Rule(_at(_ACI440, "14.3")),
    "slenderness": Rule(_at(_ACI318, "6.6.4.5"), checks=("stability",)),
    "spiral_factors": Rule(_ACI318),
    "service_stresses": Rule(_at(_ACI440, "12.1.3"), checks=("service_concrete", "service_steel")),
    "cut_off": Rule(
        _at(_ACI440, "14.1"),
        checks=("anchorage",),
        label=Text("Where the composite may end", "Место обрыва композита"),
    ),
}
RULES: Mapping[str, Mapping[str, Rule]] = {"sp164": _SHARED | _OF_SP, "aci440": _SHARED | _OF_ACI}
"""By design code, and then by name."""
