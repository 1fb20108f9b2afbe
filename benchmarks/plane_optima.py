"""Whether optima that were found with wide ranges carry their loads in OpenSees, whatever the imperfection.

Each is loaded there with every one of its modes, with the mixture that we find worst, and with random mixtures.
"""

import sys
import time

import numpy as np

import leanstruct
from benchmarks.peer_plane import PeerFrame
from benchmarks.plane import analysis_of
from leanstruct.mechanics.plane.imperfections import scaled
from leanstruct.mechanics.plane.modes import buckling_modes
from tests.plane.studies import BASE, COLUMN, LEANING, TWO_STOREYS, member, node

MIXTURES = 5 if "--quick" in sys.argv else 20
DEPTH, PORES = {"min": "10 mm", "max": "400 mm"}, {"min": 0, "max": 0.5}
SQUARE = {"aspect": 1, "depth": DEPTH, "porosity": {"p0": 0.4}}
TAPERED = {"width": "60 mm", "depth": {"count": 4, **DEPTH}, "porosity": {"law": "asymmetric", "p0": PORES}}
TRUSS = {"span": "6 m", "depth": {"min": "0.2 m", "max": "3 m"}, "panels": 3, "pattern": "warren"}
TRUSS |= {"top": "chords", "bottom": "chords", "diagonals": "web"}
STUDIES = {
    "tapered column": COLUMN | {"sections": {"main": TAPERED}, "column": COLUMN["column"] | {"base": "fixed"}},
    "leaning column": LEANING
    | {
        "sections": {"main": SQUARE, "leaning": SQUARE},
        "members": [member("A", "B"), member("B", "C", "leaning", hinges="both"), member("D", "C", "leaning")],
    },
    "two storeys": TWO_STOREYS
    | {
        "sections": {
            name: {"width": "50 mm", "depth": DEPTH, "porosity": {"p0": 0.4}} for name in TWO_STOREYS["sections"]
        },
        "loads": [{"node": "roof", "y": "-200 kN"}, {"node": "floors", "y": "-200 kN"}],
    },
    **{
        f"{joints} truss": BASE
        | {
            "sections": {"chords": SQUARE, "web": SQUARE},
            "truss": TRUSS | {"joints": joints},
            "loads": [{"node": "top", "y": "-60 kN"}],
        }
        for joints in ("pinned", "rigid")
    },
    "gable with free nodes": BASE
    | {
        "structure": {"axis": "4 m"},
        "sections": {"main": SQUARE},
        "nodes": [
            node("A", 0, 0, "pinned"),
            {"name": "B", "x": {"min": "0.5 m", "max": "3.5 m"}, "y": {"min": "0.05 m", "max": "3 m"}},
            {"name": "C", "x": "4 m", "y": {"min": "0.05 m", "max": "4 m"}},
            {"name": "D", "mirror": "B"},
            {"name": "E", "mirror": "A", "support": "pinned"},
        ],
        "members": [member(start, end) for start, end in ("AB", "BC", "CD", "DE")],
        "loads": [{"node": name, "y": "-30 kN"} for name in "BCD"],
    },
}


def main() -> None:
    chosen = [name for name in STUDIES if name in sys.argv] or STUDIES
    for name in chosen:
        start = time.process_time()
        study = leanstruct.load(STUDIES[name] | {"minimize": ["mass"]})
        result = leanstruct.run(study, budget=2000)
        seconds, analysis = time.process_time() - start, analysis_of(study, result.codes[0])
        found, peer = analysis.capacities[0], PeerFrame(analysis, elements=32)

        def carried(shape: np.ndarray, analysis=analysis, peer=peer) -> float:
            return peer.capacity(scaled(analysis.members, analysis.runs, shape, analysis.imperfection))

        modes = buckling_modes(analysis.linear[0], found.mode_count.item()).shapes
        modes = np.array([scaled(analysis.members, analysis.runs, mode, analysis.imperfection) for mode in modes])
        amplitudes = np.random.default_rng(0).normal(size=(MIXTURES, len(modes)))
        singly = min(carried(sign * mode) for mode in modes for sign in (1, -1))
        mixed = min(carried(np.tensordot(own, modes, 1)) for own in amplitudes)
        print(
            f"{name}: {result.best.responses['mass']:.1f} kg in {seconds:.0f} s ({result.method.outcome}), "
            f"{len(modes)} modes. "
            f"Ours {analysis.load_factor.item():.4f} singly and {analysis.capacity.item():.4f} mixed. "
            f"OpenSees {singly:.4f} singly, "
            f"{mixed:.4f} with random mixtures, {carried(found.imperfection):.4f} with our worst",
            flush=True,
        )


if __name__ == "__main__":
    main()
