"""Long documents as JSON. The standard library takes ten times as long over their numbers."""

import json
from dataclasses import is_dataclass
from typing import Any

import orjson


def json_bytes(document: object, sort_keys: bool = False) -> bytes:
    """On one line, in UTF-8. A number that is not finite is null.

    A dataclass stands for its fields, and a function for what it returns, so that no long list is held whole.
    """
    try:
        return orjson.dumps(document, _plain, orjson.OPT_SERIALIZE_NUMPY | sort_keys * orjson.OPT_SORT_KEYS)
    except orjson.JSONEncodeError:  # a file name that is not Unicode, or a whole number beyond 64 bits
        text = json.dumps(document, default=_plain, sort_keys=sort_keys)
        return json.dumps(json.loads(text, parse_constant=lambda _: None)).encode()


def _plain(part: Any) -> object:
    return vars(part) if is_dataclass(part) else part()
