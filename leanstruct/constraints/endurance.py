"""Life and damage under repeated loading."""

from leanstruct.constraints.limits import allowed_check
from leanstruct.core import Array, Check, Text

LIFE_ALLOWANCE = 1.02
"""Covers the numerical error of the damage rate, which goes as a high power of the stress."""

_KINETIC = Text("η_k = η_{k−1} + A·S^α/(1 − γ·η_k)^β")


def life_check(name: str, label: Text, required: Array, life: Array) -> Check:
    """In half-cycles. The first does no damage, so the allowance applies to the others."""
    return Check(name, label, _KINETIC, (1 + LIFE_ALLOWANCE * (required - 1)) / life)


def damage_check(name: str, label: Text, damage: Array, allowed: Array, path: str) -> Check:
    return allowed_check(name, label, _KINETIC, LIFE_ALLOWANCE * damage, allowed, path)
