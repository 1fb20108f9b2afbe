"""The ready-made distributions that a study can name."""

from functools import partial

from leanstruct.codes import scatter_models as known
from leanstruct.core import Text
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
MODEL_NAMES = {
    "jcss-concrete": Text("strength of concrete, JCSS", "прочность бетона, JCSS"),
    "jcss-bars": Text("strength of bars, JCSS", "прочность арматуры, JCSS"),
    "jcss-concrete-size": Text("size of a concrete section, JCSS", "размер бетонного сечения, JCSS"),
    "jcss-bar-position": Text("position of bars, JCSS", "положение арматуры, JCSS"),
    "jcss-bar-area": Text("area of bars, JCSS", "площадь арматуры, JCSS"),
    "jcss-steel-yield": Text("yield strength of steel, JCSS", "предел текучести стали, JCSS"),
    "jcss-steel-modulus": Text("modulus of steel, JCSS", "модуль упругости стали, JCSS"),
    "composite-strength": Text("strength of a composite", "прочность композита"),
    "dead-load": Text("dead load", "постоянная нагрузка"),
    "live-load-us": Text("live load, US codes", "временная нагрузка, нормы США"),
    "live-load-eurocode": Text("live load, Eurocode", "временная нагрузка, Еврокод"),
}
