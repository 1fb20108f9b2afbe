"""A problem whose front is known in closed form, and whose names are as awkward as a user's can be.

With x the depth in metres: mass = 100·x·factor kg and sag = (1 − x)² m. Scaled, the front is (x, (1 − x)²), whose
knee is at x = 1/2, where its slope is −1.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

import leanstruct
from leanstruct.core import Check, Conflict, Evaluation, Fault, Remark, Response, Text, Values
from leanstruct.core.dimensions import LENGTH, MASS
from leanstruct.core.figures import Drawing, Label, Measure, Polygon
from leanstruct.core.inputs import Name, Number, Numbers, Option, Table, When
from leanstruct.core.problem import Problem
from leanstruct.jobs.results import Result

TITLE = 'Roof </script><b>bold</b> & "quoted" <!-- $x$'
CHEAP, DEAR = "</script><b>T_300</b>", "=1+1 <img src=x onerror=alert(1)>"


class Toy(Problem):
    name = "toy"
    title = Text("Toy beam", "Учебная балка")
    inputs = (
        Number("depth", Text("Depth", "Высота"), LENGTH, symbol="h_0"),
        Number("load", Text("Load", "Нагрузка"), default=0.5),
        Name("product", Text("Product", "Материал")),
        Table(
            "web",
            Text("Web", "Стенка"),
            (
                Option(
                    "kind",
                    Text("Kind", "Вид"),
                    ("plain", "ribbed"),
                    default="plain",
                    names={"plain": Text("without ribs", "без рёбер")},
                ),
                Number("pitch", Text("Pitch"), LENGTH, when=When("kind", "ribbed")),
                Numbers("ribs", Text("Ribs"), Number("rib", Text("Rib")), when=When("kind", "ribbed")),
            ),
        ),
    )
    responses = (
        Response("mass", Text("Mass", "Масса"), MASS),
        Response("sag", Text("Sag", "Прогиб"), LENGTH),
        Response("price", Text("Price", "Цена")),
    )

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        yield Conflict(Fault("depth", "it does not fit under the roof"), values["depth"] > 1.5)

    def evaluate(self, values: Values) -> Evaluation:
        x, dear = values["depth"], values.option("product") == DEAR
        ribs = 1 + sum(values.numbers("web.ribs"), np.zeros(1)) if "web.ribs" in values else 0
        responses = {"mass": 100 * x * (1.3 if dear else 1) + ribs, "sag": (1 - x) ** 2, "price": 3 - x - dear}
        checks = [
            Check("shear", Text("Shear", "Срез"), Text("Clause 7"), values["load"] * (1 - x) * (2.5 if dear else 1)),
            Check("weight", Text("Weight", "Вес"), Text("Clause 8"), 0.5 * x),
        ]
        remarks = [Remark(Text("It is deep.", "Большая высота."), x > 0.9)]
        failures = np.where(values["load"] > 100, np.nan, 0)
        return Evaluation(responses | {"price": responses["price"] + failures}, checks, remarks=remarks)

    def sketch(self, values: Values) -> Drawing:
        h = values["depth"].item()
        outline = Polygon([(0, 0), (0.3, 0), (0.3, h), (0, h)], "concrete")
        name = Label((0.3, h / 2), Text(values.option("product")), "right")
        return Drawing(Text("Section"), [outline, Measure((0, 0), (0, h), "left"), name])


FRONT = {
    "title": TITLE,
    "minimize": ["mass", "sag"],
    "depth": {"min": "0 mm", "max": "1000 mm", "step": "50 mm"},
    "product": {"choices": [CHEAP, DEAR]},
}
"""21 designs, numbered by depth from 0 to 1000 mm. With the dear product, 4 depths fail and 17 are dominated."""

CHECK = {"title": TITLE, "depth": "400 mm", "product": CHEAP}


def run_toy(document: dict[str, Any], out: Any = None, **options: Any) -> Result:
    return leanstruct.run(leanstruct.load(document, problem=Toy()), out, **options)
