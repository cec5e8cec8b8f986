"""Which reader a file needs, judged by its content."""

import json

from orcheck.strict_json import parse
from orref.model import InputError, Instance

from .json_reader import instance_from_json
from .pcmax import looks_like_pcmax, read_pcmax
from .text import decode


def instance_from_bytes(data: bytes, machines: int | None = None) -> Instance:
    if looks_like_json(data):
        return instance_from_json(parse(data), machines)
    text = decode(data)
    if looks_like_pcmax(text):
        return read_pcmax(text, machines)
    if not text.strip():
        raise InputError("the file is empty")
    raise InputError("line 1: not a known format; expected a JSON instance or a P||Cmax file")


def looks_like_json(data: bytes) -> bool:
    return data[:4096].decode(json.detect_encoding(data), "ignore").lstrip().startswith(("{", "["))
