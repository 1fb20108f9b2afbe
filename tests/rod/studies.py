"""Small rod studies for the tests. The constants are illustrative, near duralumin and PTFE."""

import numpy as np

from leanstruct.assessment.assess import evaluate_groups
from leanstruct.jobs.load import load

FACE = {"G": 26.7e9, "K": 80e9, "yield": 0.0045, "a": 0.96, "n": 2.34}
FILLER = {"G": 90e6, "K": 4.7e9, "yield": 0.033, "a": 0.905, "n": 1.48}
SINGLE = {"core.thickness": "0 mm", "bottom.thickness": "0 mm"}
THIN = {"top.thickness": "0.5 mm", "bottom.thickness": "0.8 mm", "core.thickness": "100 mm"}


def young(material):
    return 9 * material["K"] * material["G"] / (3 * material["K"] + material["G"])


def _material(constants, density):
    return {
        "shear_modulus": f"{constants['G']} Pa",
        "bulk_modulus": f"{constants['K']} Pa",
        "yield_strain": constants["yield"],
        "density": f"{density} kg/m^3",
        "plasticity": {"a": constants["a"], "exponent": constants["n"]},
        "masing": {"q": 2.02, "kappa": 0.03},
    }


def study(*changes):
    document = {
        "problem": "sandwich-rod",
        "rod": {"length": "1 m", "width": "100 mm", "supports": "clamped"},
        "materials": {"face": _material(FACE, 2780), "filler": _material(FILLER, 2150)},
        "top": {"thickness": "30 mm", "material": "face"},
        "core": {"thickness": "180 mm", "material": "filler"},
        "bottom": {"thickness": "20 mm", "material": "face"},
        "load": {"pressure": "250 kPa"},
    }
    return load(document, {key: value for change in changes for key, value in change.items()})


def outcome(*changes):
    return list(evaluate_groups(study(*changes), np.zeros((1, 0))))[-1]


def evaluated(*changes):
    group = outcome(*changes)
    assert not group.reason
    return group.evaluation


def answers(*changes):
    """The responses, and each check's utilisation under `u_` and its name."""
    evaluation = evaluated(*changes)
    found = {name: number.item() for name, number in evaluation.responses.items()}
    return found | {f"u_{check.name}": check.utilization.item() for check in evaluation.checks}
