"""The problems, in two halves. The search's settings may be tuned on the first, and never on the second.

Of g1 to g24, two are left out: g20 has no known feasible design, and g22 has 19 equalities in 22 variables.
"""

from benchmarks.published.parts import PARTS
from benchmarks.published.problem import Published, from_pymoo
from benchmarks.published.trusses import TRUSSES

# fmt: off
HALVES = {
    "tuning": (
        "g2", "g4", "g6", "g7", "g10", "g12", "g13", "g14", "g15", "g18", "g21", "rastrigin", "rosenbrock",
        "tension spring", "compression spring", "pressure vessel", "stepped cantilever", "10 bars",
        "10 bars, 42 sizes", "52 bars, 64 sizes", "72 bars, stepped",
        "zdt1", "zdt3", "zdt4", "ctp4", "ctp8", "mw3", "mw5", "tnk", "osy", "dtlz2", "dtlz7", "10 bars, front",
        "ctp1", "ctp3", "ctp7", "mw1", "mw4", "mw6", "mw10", "mw12", "truss2d", "dtlz5",
    ),
    "held-out": (
        "g1", "g3", "g5", "g8", "g9", "g11", "g16", "g17", "g19", "g23", "g24", "ackley", "schwefel",
        "hollow cantilever", "welded beam", "speed reducer", "3 bars", "concrete beam",
        "10 bars, 64 sizes", "25 bars, 30 sizes", "72 bars, 64 sizes",
        "zdt2", "zdt6", "ctp2", "ctp6", "mw2", "mw7", "bnh", "kursawe", "welded_beam", "carside", "dtlz1",
        "25 bars, front", "ctp5", "mw8", "mw9", "mw11", "mw13", "mw14", "srn", "dtlz4", "dtlz6", "c2dtlz2",
    ),
}
# fmt: on
_VARIABLES = {"rastrigin": 5, "schwefel": 5, "rosenbrock": 10, "ackley": 10}
"""Of the functions that take any number of them. Their optimum is zero."""


def published(name: str) -> Published:
    if name in _VARIABLES:
        return from_pymoo(name, 0.0, n_var=_VARIABLES[name])
    return next((problem for problem in (*PARTS, *TRUSSES) if problem.name == name), None) or from_pymoo(name)
