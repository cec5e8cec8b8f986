"""Which reader a file needs, judged by its content. Only JSON's is loaded before it is needed."""

import json

from orcheck.strict_json import parse
from orref.model import Instance

from .json_reader import instance_from_json
from .reading import Reading, with_starts


def instance_from_bytes(data: bytes, reading: Reading) -> Instance:
    if looks_like_json(data):
        instance = _from_json(data, reading)
    else:
        from .foreign import instance_from_text
        from .text import decode

        instance = instance_from_text(decode(data, reading), reading)
    return with_starts(instance, reading)


def looks_like_json(data: bytes) -> bool:
    return data[:4096].decode(json.detect_encoding(data), "ignore").lstrip().startswith(("{", "["))


def _from_json(data: bytes, reading: Reading) -> Instance:
    root = parse(data)
    if isinstance(root, dict) and "workflow" in root:
        from .listing import instance_from_listing
        from .wfformat import read_wfformat

        return instance_from_listing(read_wfformat(root, reading), reading)
    reading.warn_of_unused_arcs()
    return instance_from_json(root, reading.machines)
