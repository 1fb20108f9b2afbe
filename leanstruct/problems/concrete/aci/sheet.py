"""The calculation sheet."""

from leanstruct.core.calculation import Calculation
from leanstruct.core.evaluation import Evaluation
from leanstruct.core.values import Values


def calculation(values: Values, evaluation: Evaluation) -> Calculation:
    return Calculation()
