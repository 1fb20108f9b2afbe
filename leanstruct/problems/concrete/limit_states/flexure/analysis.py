"""The capacity of the section before and after strengthening."""

from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from leanstruct.core import Indices
from leanstruct.mechanics.deformation.capacity import Capacity
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.population import least_case, of_case

CapacityT = TypeVar("CapacityT", bound=Capacity, covariant=True)


@dataclass(frozen=True)
class FlexureAnalysis(Generic[CapacityT]):
    """All three have a first axis of combinations."""

    combinations: Forces
    before: CapacityT
    after: CapacityT

    @cached_property
    def governing(self) -> Indices:
        return least_case(self.after.factor)

    @cached_property
    def limit(self) -> CapacityT:
        """Return the limit state of the strengthened section under the governing combination."""
        return of_case(self.after, self.governing)
