"""Improving a search's approximation of reliability by sampling the designs that it found."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from leanstruct.assessment.scatter.approximate import distance, first_order_indices
from leanstruct.assessment.scatter.limit_states import Mapper
from leanstruct.assessment.scatter.verify import sample
from leanstruct.core import Array
from leanstruct.core.risk import Risk
from leanstruct.core.scatter import Anchor, Approximation, Ray, Scatter
from leanstruct.reliability.design_points import GREATEST_INDEX, PARALLEL
from leanstruct.study.study import Study

NEAR, NEAR_A_SMOOTH_OPTIMUM = 0.05, 0.4
"""An anchor replaces any that is this near, so that the noise of two does not make a false slope between them."""
MOST_RAYS_OF_A_CHECK = 8
RELEVANT = 2.0
"""A design point that is this much beyond the target is kept only as its check's one ray."""


def learn(study: Study, codes: Array, accuracy: float, stream: int, mapper: Mapper = map) -> Study:
    """The study with these designs as anchors.

    Their design points are added to the rays, and replace only those that are parallel to them. Replacing all, as
    sequential optimisation and reliability assessment (SORA) does, can cycle for ever.
    """
    scatter = study.scatter
    assert scatter
    known = scatter.approximation or Approximation()
    rays, anchors = list(known.rays), list(known.anchors)
    far = max(target.index for target in scatter.targets.values()) + RELEVANT
    smooth = len(study.objectives) == 1 and not any(variable.levels for variable in study.variables)
    near = NEAR_A_SMOOTH_OPTIMUM if smooth else NEAR
    for code in codes:
        values = study.values(code[None])
        found = sample(study, replace(scatter, accuracy=accuracy), values, stream, mapper, accuracy > scatter.accuracy)
        nearest = min((ray.index for ray in found.rays), default=GREATEST_INDEX)
        for ray in found.rays:
            first = ray is next(other for other in found.rays if other.check == ray.check)
            if ray.index < max(far, nearest + 1) or (first and all(other.check != ray.check for other in rays)):
                rays = _with_ray(rays, ray, far - RELEVANT + 1)
        usable = [risk for risk in found.risks if risk.reached and -1 < risk.index < GREATEST_INDEX]
        anchor = Anchor(values, {r.system: r.index for r in usable}, {r.system: _error(r, scatter) for r in usable})
        anchors = [*(other for other in anchors if distance(study, values, other.values).item() > near), anchor]
    scatter = replace(scatter, approximation=replace(known, anchors=tuple(anchors)))
    shifted = tuple(_shifted(study, scatter, anchor, rays) for anchor in anchors)
    return study.knowing(replace(known, rays=tuple(rays), anchors=shifted))


def _with_ray(rays: Sequence[Ray], new: Ray, near: float) -> list[Ray]:
    """A ray from a design that is much safer than needed does not replace one that is `near` the target."""

    def parallel(ray: Ray) -> bool:
        return sum(part * ray.direction.get(name, 0) for name, part in new.direction.items()) > PARALLEL

    if new.index > near and any(ray.check == new.check and ray.index <= near and parallel(ray) for ray in rays):
        return list(rays)
    own = [ray for ray in rays if ray.check == new.check and not parallel(ray)]
    return [*(ray for ray in rays if ray.check != new.check), *own[1 - MOST_RAYS_OF_A_CHECK :], new]


def _error(risk: Risk, scatter: Scatter) -> float:
    """The standard error of an index near the target, from δβ = δPf/φ(β)."""
    from scipy.special import erfcx

    return float(max(risk.variation, scatter.accuracy) * np.sqrt(np.pi / 2) * erfcx(risk.target / np.sqrt(2)))


def _shifted(study: Study, scatter: Scatter, anchor: Anchor, rays: Sequence[Ray]) -> Anchor:
    with np.errstate(all="ignore"):
        first = first_order_indices(study, scatter, anchor.values, rays)
    return replace(
        anchor, shifts={s: index - first[s].index.item() for s, index in anchor.indices.items() if s in first}
    )
