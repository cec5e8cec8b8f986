"""The public way to the checker."""

import os

import orcheck
from orcheck import Verdict
from orcheck.strict_json import read_bytes
from orcheck.verdict import UnreadableError

from .formats.files import FilePath
from .formats.json_writer import instance_bytes, schedule_bytes
from .model import Instance, Preemption, Schedule
from .model.schedule import require_preemption


def check(
    schedule: Schedule | FilePath | bytes,
    *,
    instance: Instance | None = None,
    machines: int | None = None,
    preemption: Preemption | None = None,
    require_optimal: bool = False,
) -> Verdict:
    """Have the independent checker judge a schedule, a document's file, or its bytes.

    ``instance``, ``machines`` and ``preemption`` pin the problem: a document that solves
    another one is rejected. A bad file gives the status ``unreadable``, not an exception.
    """
    if preemption is not None:
        require_preemption(preemption)
    if isinstance(schedule, Schedule):
        schedule = schedule_bytes(schedule)
    try:
        data = schedule if isinstance(schedule, bytes) else read_bytes(os.fspath(schedule))
    except UnreadableError as error:
        return Verdict("unreadable", str(error))
    return orcheck.check(
        data,
        instance=None if instance is None else instance_bytes(instance),
        machines=machines,
        preemption=preemption,
        require_optimal=require_optimal,
    )
