"""A plug-in with the least that a problem must have: no tables, starter or drawing."""

from leanstruct.core import Check, Evaluation, Response, Text
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Number
from leanstruct.core.problem import Problem


class Tie(Problem):
    name = "tie"
    title = Text("Steel tie")
    inputs = (Number("force", Text("Force"), dim.FORCE, above=0), Number("area", Text("Area"), dim.AREA, above=0))
    responses = (Response("stress", Text("Stress"), dim.STRESS),)

    def evaluate(self, values):
        stress = values["force"] / values["area"]
        return Evaluation({"stress": stress}, [Check("yield", Text("Yield"), Text("250 MPa"), stress / 250e6)])
