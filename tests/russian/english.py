"""Finds the English in output that should be Russian."""

import re
from functools import cache

from leanstruct.core.inputs import Numbers, Table
from leanstruct.problems.registry import BUILT_IN, find_problem
from leanstruct.study.build import COMMON_KEYS
from leanstruct.study.reading.document import read_document
from leanstruct.study.reading.goals import SEARCH_INPUTS
from leanstruct.study.reading.project import PROJECT
from leanstruct.study.scatter.models import MODELS

NAMES = """leanstruct new run sweep sensitivity compare table pick plot batch report verify app Python LaTeX Matplotlib
    JSON TOML CSV TSV SVG PNG PDF svg png pdf xlsx xls ods docx dxf html letter
    UTF Excel Word Dask ACI ETABS SAP OpenSees OpenCS structuralcodes doi Ctrl NaN NAME"""
KEYS = """min max step choices true false count scatter distribution cov std mean reliability index norm combinations
    header unit sign factor codes ignore where member combination station storey case_type step_type quantity"""
SYMBOLS = "exp sin cos sqrt Mcr Mns Mnf Rbn Rsc ldf qsw crc ult kip ksi psi psf lbf klf"
"""Symbols of three letters or more, and the units that have no Russian name."""
_NOT_PROSE = re.compile(
    r"""(?x)
    "[^"\n]*" | '[^' \n]*' | `[^`\n]*`          # quoted as typed
    | --[\w-]+ | \S*[/\\]\S* | \w+(?:[.|_]\w+)+  # options, paths, files and dotted keys
    | \[+[^\]\n]*\]+                             # tables of a study, and keys in headers
    """
)


def _variants():
    for problem in map(find_problem, BUILT_IN):
        yield from (problem.variant(read_document(path)) for path in problem.starters.values())


def _nested(inputs):
    for spec in inputs:
        yield spec
        yield from _nested(spec.inputs if isinstance(spec, Table) else [spec.item] if isinstance(spec, Numbers) else ())


def all_inputs():
    return list(_nested([*SEARCH_INPUTS, PROJECT, *(spec for variant in _variants() for spec in variant.inputs)]))


@cache
def keys_and_names():
    """What a study itself is written in."""
    words = [NAMES, KEYS, SYMBOLS, *MODELS, "laboratory-beams", *COMMON_KEYS, *BUILT_IN]
    words += [word for spec in all_inputs() for word in (spec.key, *getattr(spec, "options", ()))]
    words += [response.name for variant in _variants() for response in variant.responses]
    return set(re.findall("[A-Za-z]+", " ".join(words)))


def english_in(output, typed=""):
    """The lines that have a Latin word of three letters or more which is no key or name, and was not typed.

    Two keys in a row, with only a space between them, are English too: "dead load".
    """
    own = set(re.findall("[A-Za-z]+", typed))
    output = re.sub(r"Generic [a-z ]*(sheet|laminate)", "", output)  # the names of the built-in products
    allowed, found = keys_and_names() | own, []
    for line in output.splitlines():
        prose = _NOT_PROSE.sub("|", line)
        foreign = set(re.findall("[A-Za-z]{3,}", prose)) - allowed
        phrases = re.findall(r"\b([a-z]{2,}) ([a-z]{2,})\b", prose)
        if foreign or any(
            " ".join(pair) not in typed and not {"leanstruct", "pymoo", "optuna"} & set(pair) for pair in phrases
        ):
            found.append(line)
    return found
