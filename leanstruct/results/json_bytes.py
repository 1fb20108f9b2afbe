"""Long documents as JSON. The standard library takes ten times as long over their numbers."""

import json

import orjson


def json_bytes(document: object) -> bytes:
    """On one line, in UTF-8. A number that is not finite is null."""
    try:
        return orjson.dumps(document, option=orjson.OPT_SERIALIZE_NUMPY)
    except orjson.JSONEncodeError:  # a file name that is not Unicode, or a whole number beyond 64 bits
        return json.dumps(json.loads(json.dumps(document), parse_constant=lambda _: None)).encode()
