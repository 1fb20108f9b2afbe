import numpy as np

from leanstruct.assessment.guarded import NO_OPTION, RAISED, _refusal, raised
from leanstruct.core import Conflict, Fault
from leanstruct.core.text import name_of
from leanstruct.results.stored_failures import identified


def test_the_reasons_written_today_get_their_identifiers_back_from_their_text():
    unsold = _refusal(Conflict(Fault("width", "is not sold"), np.ones(1, dtype=bool), routine=True))
    assert name_of(identified(str(unsold.reason))) == NO_OPTION
    assert name_of(identified(str(raised(ValueError("x"))))) == RAISED
    assert name_of(identified("the model failed")) == ""
