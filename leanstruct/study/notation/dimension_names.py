"""What a message calls each dimension."""

from leanstruct.core import Text
from leanstruct.core.dimensions import Dimension

_RUSSIAN = {
    "number": "число",
    "count": "количество",
    "probability": "вероятность",
    "share": "доля",
    "sum of money": "стоимость",
    "length": "длина",
    "area": "площадь",
    "volume": "объём",
    "section modulus": "момент сопротивления",
    "second moment of area": "момент инерции",
    "curvature": "кривизна",
    "force": "сила",
    "moment": "момент",
    "force per length": "погонная нагрузка",
    "pressure": "давление",
    "stress": "напряжение",
    "modulus": "модуль упругости",
    "axial stiffness": "осевая жёсткость",
    "bending stiffness": "изгибная жёсткость",
    "mass": "масса",
    "mass per length": "погонная масса",
    "mass per area": "масса на единицу площади",
    "density": "плотность",
    "time": "время",
    "rate": "частота",
    "price per length": "цена за единицу длины",
    "price per area": "цена за единицу площади",
    "price per volume": "цена за единицу объёма",
    "price per mass": "цена за единицу массы",
}


def name_of(dimension: Dimension) -> Text:
    """A dimension of the user's own problem is known by its unit."""
    return Text(dimension.name, _RUSSIAN.get(dimension.name, dimension.base))
