"""What `rc-strengthening` does in the same way under every design code."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from pathlib import Path

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import MONEY, SURFACE, VOLUME
from leanstruct.core.errors import Fault
from leanstruct.core.evaluation import Evaluation, Material, Objection, Response, State
from leanstruct.core.figures import Drawing
from leanstruct.core.inputs import Input
from leanstruct.core.problem import Document, Problem, Setting
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.catalogue import read_catalogue
from leanstruct.problems.concrete.choices import offer_products
from leanstruct.problems.concrete.composite import (
    bonded_on_top,
    product_objections,
    read_composite,
    read_product,
    width_objections,
)
from leanstruct.problems.concrete.drawings import section_drawing
from leanstruct.problems.concrete.inputs import BONDED_FACE
from leanstruct.problems.concrete.member import read_rows
from leanstruct.problems.concrete.summary import summary
from leanstruct.problems.section import FACES, read_outline, section_objections

_OVERLOADED = Fault(
    "forces.existing",
    "these forces exceed the capacity of the bare section, which could not be standing under them",
    "Check their sign and unit and the bars, or give the forces that remain after unloading",
)


class Strengthening(Problem):
    name = "rc-strengthening"
    title = Text("Concrete section strengthened with a composite", "Усиление железобетонного сечения композитом")
    product_inputs: Sequence[Input]

    @abstractmethod
    def missing_inputs(self, values: Values) -> Iterable[Fault]:
        """Optional inputs that the code needs for this study."""

    @abstractmethod
    def code_objections(self, values: Values) -> Iterable[Objection]:
        """Numbers that the code cannot work with."""

    @abstractmethod
    def existing_load_factor(self, values: Values) -> Array: ...

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        if not isinstance(composite := document.get("composite"), dict):
            return ()
        warnings = read_catalogue(document, folder, self.product_inputs) if "catalogue" in composite else []
        offer_products(composite, document.get("decimal"))
        return warnings

    def responses_for(self, values: Values) -> Sequence[Response]:
        priced = "price" in read_product(values)
        return [response for response in self.responses if priced or response.name != "cost"]

    def parts(self, values: Values) -> State | None:
        if "composite.face" in values:
            return None
        return State("composite.face", BONDED_FACE, FACES, bonded_on_top(values).astype(np.intp))

    def unused(self, values: Values) -> Iterable[str]:
        chosen = read_product(values).path()
        return [row.path() for row in values.rows("composite.products") if row.path() != chosen]

    def materials(self, values: Values, evaluation: Evaluation) -> Iterator[Material]:
        composite = read_composite(values)
        yield Material(composite.title, composite.layers * composite.width, SURFACE, per_length=True)
        yield Material(Text("Volume of composite", "Объём композита"), composite.area, VOLUME, per_length=True)
        if composite.cost is not None:
            whole = values.given("composite.length")
            yield Material(COST_RESPONSE.label, composite.cost, MONEY, per_length=not whole)

    def objections(self, values: Values) -> Iterator[Objection]:
        """Each stage needs the keys, and the last also the numbers, that the earlier ones have found sound."""
        incomplete = list(product_objections(values)) or [Objection(fault) for fault in self.missing_inputs(values)]
        unsound = list(section_objections(values))
        yield from (*incomplete, *unsound)
        if incomplete or any(objection.where is True for objection in unsound):
            return
        steel = sum((area for _, _, area in read_rows(values, read_outline(values))), np.zeros(1))
        plain = Objection(Fault("bars", "the section has no bars", "Give at least one row some area"), steel <= 0)
        others = [plain, *self.code_objections(values)]
        yield from (*others, *width_objections(values))
        raised = [objection.where for objection in (*unsound, *others) if np.any(objection.where)]
        excused = reduce(np.logical_or, raised, np.zeros(1, dtype=bool))
        if not excused.all():
            yield Objection(_OVERLOADED, (self.existing_load_factor(values) < 1) & ~excused)

    def summary(self, values: Values, evaluation: Evaluation, setting: Setting) -> Text:
        return summary(values, evaluation, setting)

    def sketch(self, values: Values) -> Drawing:
        return section_drawing(values)
