"""The ready-made distributions that a study can name."""

from functools import partial

from leanstruct.codes import scatter_models as known
from leanstruct.core.scatter import Model


def proportional(name: str, distribution: str, bias: float, cov: float, unconfirmed: bool = False) -> Model:
    return Model(name, distribution, partial(known.proportional, bias, cov), unconfirmed=unconfirmed)


MODELS = {
    model.name: model
    for model in (
        Model("jcss-concrete", "lognormal", known.concrete_strength, "Pa"),
        Model("jcss-bars", "normal", known.bar_strength, "Pa"),
        Model("jcss-concrete-size", "normal", known.concrete_size, "m"),
        Model("jcss-bar-position", "normal", known.bar_position, "m"),
        proportional("jcss-bar-area", "normal", 1, 0.02),
        proportional("jcss-steel-yield", "lognormal", 1, 0.07),
        proportional("jcss-steel-modulus", "lognormal", 1, 0.03),
        proportional("composite-strength", "weibull", 1, 0.1),
        proportional("dead-load", "normal", 1.05, 0.1, unconfirmed=True),
        proportional("live-load-us", "gumbel", 1, 0.25, unconfirmed=True),
        proportional("live-load-eurocode", "gumbel", 0.6, 0.35, unconfirmed=True),
    )
}
