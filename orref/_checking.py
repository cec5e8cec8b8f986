"""The public way to the checker."""

import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from orcheck import Verdict

from ._judging import Judge
from .formats.files import FilePath, label
from .formats.folders import schedule_files
from .formats.json_writer import instance_bytes, schedule_bytes
from .formats.reading import Arcs, DecimalMark, Names, Note, OnNote, Reading, deliver
from .model import Instance, Preemption, Schedule
from .model.schedule import require_preemption
from .model.time import TimeLike

if TYPE_CHECKING:
    from concurrent.futures import Executor


def check(
    schedule: Schedule | FilePath | bytes,
    *,
    instance: Instance | None = None,
    machines: int | None = None,
    preemption: Preemption | None = None,
    require_optimal: bool = False,
    snap: bool | TimeLike = False,
    arcs: Arcs | None = None,
    start: Names = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    ignore: Names = (),
    on_note: OnNote | None = None,
) -> Verdict:
    """Have the independent checker judge a schedule, a file in any format, or its bytes.

    ``instance``, ``machines`` and ``preemption`` pin the problem: a document that solves
    another one is rejected. A bad file gives the status ``unreadable``, not an exception.

    ``snap`` first moves rounded times to simple fractions, each by at most 0.00001 or by the
    limit given, and the verdict's reason names the largest move. The rest is as for
    ``read_instance``.
    """
    reading = Reading.of(machines, arcs, start, encoding, decimal, ignore)
    judge = judge_for(instance, preemption, require_optimal, snap, reading)
    source = schedule_bytes(schedule) if isinstance(schedule, Schedule) else schedule
    return _heard(*judge(source), on_note)


def check_many(
    paths: FilePath | Iterable[FilePath],
    *,
    executor: "Executor | None" = None,
    instance: Instance | None = None,
    machines: int | None = None,
    preemption: Preemption | None = None,
    require_optimal: bool = False,
    snap: bool | TimeLike = False,
    arcs: Arcs | None = None,
    start: Names = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    ignore: Names = (),
    on_note: OnNote | None = None,
) -> Iterator[tuple[str, Verdict]]:
    """Check many files, and yield each path with its verdict, in order.

    A folder stands for all schedule files in it and below it. The work runs on ``executor``,
    any from ``concurrent.futures``, or else in this thread. Each note begins with its file's
    name. The rest is as for ``check``.
    """
    reading = Reading.of(machines, arcs, start, encoding, decimal, ignore)
    judge = judge_for(instance, preemption, require_optimal, snap, reading)
    found = schedule_files([paths] if isinstance(paths, str | os.PathLike) else paths, on_note)
    return check_files(found, judge, executor, on_note)


def check_files(
    found: list[str], judge: Judge, executor: "Executor | None", on_note: OnNote | None
) -> Iterator[tuple[str, Verdict]]:
    named = [path for path in found if path != "-"]  # only this process has our standard input
    verdicts = executor.map(judge, named) if executor else map(judge, named)
    results = ((path, judge(path) if path == "-" else next(verdicts)) for path in found)
    return ((path, _heard(*result, on_note, f"{label(path)}: ")) for path, result in results)


def _heard(
    verdict: Verdict, notes: list[Note], on_note: OnNote | None, prefix: str = ""
) -> Verdict:
    for note in notes:
        deliver(note, on_note, prefix)
    return verdict


def judge_for(
    instance: Instance | None,
    preemption: Preemption | None,
    optimal: bool,
    snap: bool | TimeLike,
    reading: Reading,
) -> Judge:
    if preemption is not None:
        require_preemption(preemption)
    pinned = None if instance is None else instance_bytes(instance)
    limit = None
    if snap is not False:
        from .formats.snapping import snap_limit

        limit = snap_limit(snap)
    return Judge(pinned, preemption, optimal, limit, reading)
