"""What the page needs to write any of its designs as a fixed study: TOML with gaps, and what goes in them."""

import functools
import json
import re
from typing import Any

import tomli_w

from leanstruct.core import Array
from leanstruct.core.dimensions import System
from leanstruct.core.variables import Scalar, Variable
from leanstruct.optimizer.space import Space
from leanstruct.results.fixed import fixed_document, typed_value
from leanstruct.results.result import RunData
from leanstruct.study.reading.document import document_text, typed_system

_ENCODE = json.JSONEncoder(ensure_ascii=False).encode
"""Numbers and quantities are written in TOML as in JSON, which is the faster."""


def study_forms(result: RunData, codes: Array) -> dict[str, Any]:
    """A form is a list of pieces of TOML, between which stand the index of a variable or -1 for the title.

    Designs share a form if they agree in the options on which other inputs depend.
    """
    variables, system = result.legend.variables, typed_system(result.document)
    conditioned = result.study.slots.values() if result.study else variables
    switches = {condition.path for entry in conditioned for condition in entry.conditions}
    deciding = [column for column, variable in enumerate(variables) if variable.path in switches]
    kinds = [tuple(row) for row in codes[:, deciding].tolist()]
    examples = {kind: row for row, kind in enumerate(kinds)}
    places = {kind: place for place, kind in enumerate(examples)}
    return {
        "forms": [_form(result, codes[row], switches) for row in examples.values()],
        "formOf": [places[kind] for kind in kinds],
        "literals": [_literals(variable, column, system) for variable, column in zip(variables, codes.T, strict=True)],
    }


def _form(result: RunData, code: Array, switches: set[str]) -> list[str | int]:
    variables = result.legend.variables
    gap = f"gap-{result.study_hash[:16]}:"  # a study cannot contain its own hash
    active = Space(variables).active(code[None])[0]
    chosen = {
        variable.path: variable.value(code[column]) if variable.path in switches else f"{gap}{column}"
        for column, variable in enumerate(variables)
        if active[column]
    }
    pieces = re.split(rf'"{re.escape(gap)}(-?\d+)"', document_text(fixed_document(result, chosen, f"{gap}-1")))
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)]


def _literals(variable: Variable, codes: Array, system: System) -> list[str]:
    @functools.cache
    def literal(code: float) -> str:
        value: Scalar = variable.value(code) if variable.levels else code
        typed = typed_value(variable, value, system)
        return tomli_w.dumps({"v": typed}).removeprefix("v = ").rstrip() if variable.categorical else _ENCODE(typed)

    return [literal(code) for code in codes.tolist()]
