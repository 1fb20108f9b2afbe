"""Imperfect frames and arches: capacity and processor time beside OpenSees, on 200 random members."""

import sys
from functools import partial

import numpy as np

import leanstruct
from benchmarks import EXAMPLES
from benchmarks.beam import population
from benchmarks.peer_nonlinear import Peer
from benchmarks.timing import best_seconds
from leanstruct.assessment.assess import assess
from leanstruct.problems.porous.reading import read_unit_weight
from leanstruct.study.study import Study

POPULATION = 1000


def _range(low: object, high: object) -> dict[str, object]:
    return {"min": low, "max": high}


def study_of(structure: str, ends: str) -> Study:
    shared = {"imperfection.ratio": _range(200, 1000), "section.width": "80 mm", "section.aspect": None}
    if structure == "frame":
        sizes = {"frame.height": _range("2 m", "6 m"), "frame.span": _range("1.5 m", "8 m"), "frame.base": ends}
        own = {"section.depth": _range("50 mm", "250 mm"), "load.horizontal": _range(0, 0.02)}
        return leanstruct.load(EXAMPLES / "frame-as-built.toml", shared | sizes | own)
    sizes = {"arch.span": _range("4 m", "10 m"), "arch.rise": _range("80 mm", "2000 mm"), "arch.ends": ends}
    own = {"section.depth": _range("40 mm", "160 mm"), "load.uneven": _range(0, 0.1)}
    return leanstruct.load(EXAMPLES / "arch-lightest.toml", shared | sizes | own)


def by_peer(study: Study, code: np.ndarray) -> tuple[float, float]:
    """The capacity, and the seconds that it took."""
    values = study.values(code[None])
    with np.errstate(all="ignore"):
        analysis = study.problem.evaluate(values).working
    section, amplitude = analysis.section, analysis.amplitude.item()
    given = (
        section.axial_stiffness,
        section.bending_stiffness,
        section.shear_stiffness,
        section.depth,
        analysis.yield_strain,
        read_unit_weight(values) * section.solid_area,
    )
    peer = Peer(*(part.item() for part in given))
    if "frame" in values:
        height, span, horizontal = (values[key].item() for key in ("frame.height", "frame.span", "load.horizontal"))
        return peer.frame(height, span, values.option("frame.base") == "fixed", amplitude, horizontal), peer.seconds
    span, rise, uneven = (values[key].item() for key in ("arch.span", "arch.rise", "load.uneven"))
    return peer.arch(span, rise, values.option("arch.ends") == "fixed", amplitude, uneven), peer.seconds


def main() -> None:
    compared = 5 if "--quick" in sys.argv else 50
    for structure in ("frame", "arch"):
        for ends in ("fixed", "pinned"):
            study = study_of(structure, ends)
            codes = population(study, POPULATION)
            ours = best_seconds(partial(assess, study, codes)) / POPULATION
            capacities, seconds = np.array([by_peer(study, code) for code in codes[:compared]]).T
            difference = assess(study, codes[:compared]).responses["capacity"] / capacities - 1
            print(
                f"{structure}, {ends}: {1e3 * ours:.2f} ms a design; OpenSees {1e3 * seconds.mean():.0f} ms, "
                f"{seconds.mean() / ours:.0f} times as long; "
                f"{compared} capacities differ by {difference.min():+.2%} to {difference.max():+.2%}"
            )


if __name__ == "__main__":
    main()
