import json
import math

import numpy as np
import pytest

from leanstruct.core import Message, Text
from leanstruct.results.json_bytes import json_bytes


@pytest.mark.parametrize("odd", ["Балка", "beams\udcff", 2**70])
def test_a_document_reads_back_whole(odd):
    document = {"odd": odd, "numbers": (0.1 + 0.2, 1e-7, np.float64(2.5)), "said": Message.of(Text("yes", "да"))}
    expected = {"odd": odd, "numbers": [0.30000000000000004, 1e-7, 2.5], "said": "yes", "unbounded": None}
    assert json.loads(json_bytes(document | {"unbounded": math.inf})) == expected


@pytest.mark.parametrize("odd", ["Балка", "beams\udcff"])
def test_a_dataclass_is_its_fields_and_a_function_what_it_returns(odd):
    written = json_bytes([Text(odd, "да"), lambda: {"late": Text("yes")}])
    assert json.loads(written) == [{"en": odd, "ru": "да"}, {"late": {"en": "yes", "ru": ""}}]
