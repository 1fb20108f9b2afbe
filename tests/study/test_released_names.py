"""A problem that was written against an earlier release, with the names of that time, is still heard."""

import dataclasses
import pickle

import pytest

import leanstruct
from leanstruct.core import Check, Evaluation, Fault, Objection, Response, Text
from leanstruct.core.dimensions import LENGTH
from leanstruct.core.inputs import Number
from leanstruct.problems.concrete.beam.problem import RcBeam
from leanstruct.problems.porous.problem import PorousFrame


class Tie(leanstruct.Problem):
    name, title = "tie", Text("Tie")
    inputs = (Number("span", Text("Span"), LENGTH), Number("most", Text("Longest span"), LENGTH))
    responses = (Response("sag", Text("Sag"), LENGTH),)
    member_length = "span"

    def objections(self, values):
        yield from super().objections(values)
        yield Objection(Fault("span", "is too long", mend="Shorten it"), values["span"] > 10)

    def evaluate(self, values):
        return Evaluation(
            {"sag": values["span"] / 100}, [Check("sag", Text("Sag"), Text(""), values["span"] / values["most"])]
        )

    def layout_drawing(self, values):
        return self.name


def test_its_objections_refuse_a_study():
    with pytest.raises(leanstruct.StudyError) as refusal:
        leanstruct.load({"span": "12 m", "most": "5 m"}, problem=Tie())
    (fault,) = refusal.value.faults
    assert fault.mend == fault.remedy == dataclasses.asdict(fault)["mend"] == "Shorten it"


def test_a_schedule_sets_its_length(tmp_path):
    (tmp_path / "ties.csv").write_text("member,length [m],most [m]\nT1,4,5\nT2,6,5\n", encoding="utf-8")
    schedule = leanstruct.batch(leanstruct.load({"span": "1 m", "most": "5 m"}, problem=Tie()), tmp_path / "ties.csv")
    assert [member.designs[0].utilization for member in schedule.members] == pytest.approx([0.8, 1.2])


def test_its_drawing_is_offered_also_after_pickling():
    assert pickle.loads(pickle.dumps(Tie())).views.layout(None) == "tie"


def test_it_may_override_the_objections_of_a_built_in_problem():
    class Stricter(PorousFrame):
        def objections(self, values):
            return ["own"]

    assert Stricter().conflicts(None) == ["own"]


def test_it_keeps_the_other_rules_of_the_built_in_problem_that_it_extends():
    class Longer(RcBeam):
        member_length = "beam.spans"

        def __init__(self):
            super().__init__()
            self.chunks_a_block = 3

    rules = Longer().schedule_rules
    assert (rules.member_length, rules.chunks_a_block, rules.one_row_a_member) == ("beam.spans", 3, True)
    assert RcBeam().schedule_rules.member_length == "beam.length"
