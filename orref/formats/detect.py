"""Which reader a file needs, judged by its content. Only JSON's is loaded before it is needed."""

import json
import re

from orcheck.strict_json import parse
from orref.model import Instance, Preemption, Schedule

from .json_reader import instance_from_json, schedule_from_json
from .reading import Reading, with_starts

_TITLE = re.compile(r"\[(?!true|false|null|NaN|Inf)[A-Za-z]")  # [Draft], above a table


def instance_from_bytes(data: bytes, reading: Reading) -> Instance:
    if looks_like_json(data):
        instance = _from_json(data, reading)
    else:
        from .foreign import foreign_instance

        instance = foreign_instance(data, reading)
    return with_starts(instance, reading)


def schedule_from_bytes(
    data: bytes, reading: Reading, given: Instance | None, preemption: Preemption | None
) -> Schedule:
    if looks_like_json(data):
        return schedule_from_json(parse(data))
    from .foreign import foreign_pieces
    from .listed_schedule import schedule_from_listing

    return schedule_from_listing(foreign_pieces(data, reading), reading, given, preemption)


def looks_like_json(data: bytes) -> bool:
    head = data[:4096].decode(json.detect_encoding(data), "ignore").lstrip()
    if not head and len(data) > 4096:
        head = data.decode(json.detect_encoding(data), "ignore").lstrip()
    return head.startswith(("{", "[")) and not _TITLE.match(head)


def _from_json(data: bytes, reading: Reading) -> Instance:
    root = parse(data)
    if isinstance(root, dict) and "workflow" in root:
        from .listing import instance_from_listing
        from .wfformat import read_wfformat

        return instance_from_listing(read_wfformat(root, reading), reading)
    reading.warn_of_unused_arcs()
    return instance_from_json(root, reading.machines)
