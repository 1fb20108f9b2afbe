"""How much composite a design uses, and what it costs."""

from leanstruct.core import Array, Response, Text
from leanstruct.core.dimensions import AREA, COUNT, VOLUME
from leanstruct.objectives.material import cost

AREA_RESPONSE = Response("composite_area", Text("Area of composite", "Площадь композита"), AREA, headline=True)
VOLUME_RESPONSE = Response("composite_volume", Text("Volume of composite", "Объём композита"), VOLUME)
LAYERS_RESPONSE = Response("layers", Text("Layers bonded", "Наклеено слоёв"), COUNT)


def composite_area(layers: Array, width: Array, thickness: Array) -> Array:
    """Return the area of the composite's cross-section, in m²."""
    return layers * width * thickness


def composite_cost(layers: Array, strips: Array, width: Array, length: Array, price: Array, labour: Array) -> Array:
    """Material by the area of one layer, plus labour by the length of each layer of each strip."""
    laid = layers * strips * length * (width > 0)
    return cost([(laid * width, price), (laid, labour)])
