"""What the frame and the arch do alike: from their limit loads to the reliability check."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from leanstruct.constraints.reliability import Reliability
from leanstruct.core.arrays import Array, Indices
from leanstruct.core.calculation import Calculation, Chapter
from leanstruct.core.dimensions import Dimension
from leanstruct.core.errors import Fault
from leanstruct.core.evaluation import Evaluation, Objection, Remark, Response, State
from leanstruct.core.figures import Drawing
from leanstruct.core.problem import Baseline, Document, Problem, Setting
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.first_passage import crossing_rate
from leanstruct.mechanics.porous.section import Averages, PorousSection
from leanstruct.objectives.material import mass
from leanstruct.problems.porous import drawings, material, steps, words
from leanstruct.problems.porous.measured import expand_measurements
from leanstruct.problems.porous.working import Limits, Working

STOCKY = 100
"""The slenderness below which the frame paper does not trust elastic buckling."""


class PorousMember(Problem):
    load_dimension: Dimension
    table: str
    """The table that holds the structure's own sizes."""
    baseline = Baseline(
        Text("the lightest solid design", "легчайшая сплошная конструкция"),
        {"porosity": {"law": "uniform", "p0": 0}},
        objectives=("mass", "solid_area"),
    )

    @abstractmethod
    def limits(self, values: Values, section: PorousSection, yield_strain: Array) -> Limits: ...

    @abstractmethod
    def limits_chapter(self, values: Values, working: Working) -> Chapter: ...

    def expand(self, document: Document, folder: Path) -> Iterable[str]:
        return expand_measurements(document, folder, self.load_dimension)

    def responses_for(self, values: Values) -> Sequence[Response]:
        braced = f"{self.table}.lateral_length" not in values
        return [response for response in self.responses if not (braced and response.name == "lateral_buckling_load")]

    def objections(self, values: Values) -> Iterator[Objection]:
        yield from material.size_objections(values.table("section"))
        yield from material.porosity_objections(values)
        load = values.table("load")
        if ("alpha" in load, "beta" in load) != ("crossing_rate" not in load,) * 2:
            yield Objection(
                Fault("load.alpha", "the load needs alpha and beta, or crossing_rate", "Give one of the two")
            )
        else:
            key = "load.alpha" if "alpha" in load else "load.crossing_rate"
            yield Objection(Fault(key, "the load never changes in time", "Give a rate above zero"), _rate(load) == 0)

    def evaluate(self, values: Values) -> Evaluation:
        profile, law, load = material.read_profile(values), material.read_law(values), values.table("load")
        section = material.read_section(values.table("section"), Averages.of(profile, law))
        yield_strain = values["material.yield_strength"] / section.averages.solid_modulus
        limits = self.limits(values, section, yield_strain)
        lateral = np.full(1, np.inf) if limits.lateral is None else limits.lateral
        loads = np.array(np.broadcast_arrays(limits.buckling, limits.first_yield, lateral))
        crossings = _rate(load) * values["reliability.service_life"]
        reliability = Reliability(loads.min(axis=0), load["mean"], load["std"], crossings, values["reliability.norm"])
        mode = np.choose(loads.argmin(axis=0), [limits.mode, words.YIELD, words.LATERAL])
        working = Working(profile, law, section, yield_strain, limits, _rate(load), reliability)
        return Evaluation(
            _responses(values, working),
            [reliability.check("reliability.norm")],
            [State("limit_state", Text("Limited by", "Предельное состояние"), words.MODES, mode)],
            [*limits.remarks, *_remarks(values, working, mode), *material.law_remarks(profile, law)],
            working=working,
        )

    def summary(self, values: Values, evaluation: Evaluation, setting: Setting) -> Text:
        reliability: Reliability = evaluation.working.reliability
        wording = words.MEETS if reliability.utilization.item() <= 1 else words.MISSES
        sentence = wording.format(
            capacity=self.load_dimension.text(reliability.capacity.item(), setting.system),
            required=self.load_dimension.text(reliability.required_capacity.item(), setting.system),
            mode=list(words.MODES.values())[evaluation.states[0].index.item()],
        )
        lead = words.NOTHING_PASSES if setting.searched and not setting.passed else Text("{sentence}")
        return (words.BY_ESTIMATE if values.option("theory") == "energy" else lead).format(sentence=sentence)

    def sketch(self, values: Values) -> Drawing:
        return drawings.section_drawing(*material.read_sizes(values.table("section")), material.read_profile(values))

    def calculation(self, values: Values, evaluation: Evaluation) -> Calculation:
        working: Working = evaluation.working
        curve = drawings.reliability_charts(values, working, self.evaluate)
        chapters = [
            steps.section_chapter(values, working),
            self.limits_chapter(values, working),
            steps.reliability_chapter(values, working, self.load_dimension, curve),
            steps.mass_chapter(values, evaluation),
        ]
        return Calculation(steps.ASSUMPTIONS, steps.NOT_CHECKED, chapters)


def _rate(load: Values) -> Array:
    return load["crossing_rate"] if "crossing_rate" in load else crossing_rate(load["alpha"], load["beta"])


def _responses(values: Values, working: Working) -> dict[str, Array]:
    section, limits, reliability = working.section, working.limits, working.reliability
    return {
        "mass": sum((mass(area, length, values["material.density"]) for area, length in limits.members), np.zeros(1)),
        "solid_area": section.solid_area,
        "material_saving": section.averages.porosity,
        "bending_stiffness": section.bending_stiffness,
        "axial_stiffness": section.axial_stiffness,
        "buckling_load": limits.buckling,
        "yield_load": limits.first_yield,
        **({} if limits.lateral is None else {"lateral_buckling_load": limits.lateral}),
        "capacity": reliability.capacity,
        "required_capacity": reliability.required_capacity,
        "safety_factor": reliability.capacity / reliability.mean,
        "reliability": reliability.probability,
        "failure_probability": reliability.failure_probability,
        "reliability_index": reliability.index,
        "slenderness": limits.slenderness,
        **limits.responses,
    }


def _remarks(values: Values, working: Working, mode: Indices) -> Iterator[Remark]:
    limits, required = working.limits, working.reliability.required_capacity
    yield Remark(words.BRACED, limits.lateral is None, warning=False)
    yield Remark(words.YIELD_ASSUMED, (mode == words.YIELD) & (working.profile.peak > 0), warning=False)
    yield Remark(words.STOCKY, (mode < words.YIELD) & (limits.slenderness < STOCKY), warning=False)
    if values.option("theory") == "energy":
        yield Remark(words.ENERGY)
        yield Remark(words.ENERGY_MISLEADS, (limits.exact_buckling < required) & (required <= limits.buckling))
