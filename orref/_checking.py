"""The public way to the checker."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import orcheck
from orcheck import Verdict
from orcheck.strict_json import read_bytes
from orcheck.verdict import UnreadableError

from .formats.files import FilePath
from .formats.json_writer import instance_bytes, schedule_bytes
from .model import Instance, Preemption, Schedule
from .model.schedule import require_preemption

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SUFFIXES = (".json",)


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
    judge = _judge(instance, machines, preemption, require_optimal)
    return judge(schedule_bytes(schedule) if isinstance(schedule, Schedule) else schedule)


def check_many(
    paths: FilePath | Iterable[FilePath],
    *,
    executor: "Executor | None" = None,
    instance: Instance | None = None,
    machines: int | None = None,
    preemption: Preemption | None = None,
    require_optimal: bool = False,
) -> Iterator[tuple[str, Verdict]]:
    """Check many files, and yield each path with its verdict, in order.

    A folder stands for all schedule files in it and below it. The work runs on ``executor``,
    any from ``concurrent.futures``, or else in this thread. The rest is as for ``check``.
    """
    judge = _judge(instance, machines, preemption, require_optimal)
    found = schedule_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    named = [path for path in found if path != "-"]  # only this process has our standard input
    verdicts = executor.map(judge, named) if executor else map(judge, named)
    return ((path, judge(path) if path == "-" else next(verdicts)) for path in found)


def schedule_files(paths: Iterable[FilePath]) -> list[str]:
    """The paths, with folders replaced by their files. An empty folder stays, to be reported."""
    found = []
    for path in (os.fspath(path) for path in paths):
        inside = _files_below(path) if path != "-" and os.path.isdir(path) else []
        found += inside or [path]
    return found


def _files_below(folder: str) -> list[str]:
    found: list[str] = []
    unlisted: list[OSError] = []  # each gets a row: no submission may vanish unseen
    for parent, folders, names in os.walk(folder, onerror=unlisted.append):
        folders[:] = [name for name in folders if not name.startswith(".")]
        visible = (Path(parent, name) for name in names if not name.startswith("."))
        found += (str(p) for p in visible if p.suffix.lower() in _SUFFIXES and not p.is_fifo())
    return sorted(found + [error.filename for error in unlisted])


@dataclass(frozen=True)
class _Judge:
    """The checker with its pins, in a form that can be sent to another process."""

    instance: bytes | None
    machines: int | None
    preemption: Preemption | None
    require_optimal: bool

    def __call__(self, source: FilePath | bytes) -> Verdict:
        if source != "-" and not isinstance(source, bytes) and os.path.isdir(source):
            return Verdict("unreadable", "this is a folder, and no schedule was found in it")
        try:
            return orcheck.check(
                source if isinstance(source, bytes) else read_bytes(os.fspath(source)),
                instance=self.instance,
                machines=self.machines,
                preemption=self.preemption,
                require_optimal=self.require_optimal,
            )
        except UnreadableError as error:
            return Verdict("unreadable", str(error))
        except MemoryError:
            return Verdict("unreadable", "the file needs more memory than this machine has")


def _judge(
    instance: Instance | None, machines: int | None, preemption: Preemption | None, optimal: bool
) -> _Judge:
    if preemption is not None:
        require_preemption(preemption)
    return _Judge(
        None if instance is None else instance_bytes(instance), machines, preemption, optimal
    )
