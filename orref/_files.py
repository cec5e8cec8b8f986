"""The public functions that read and write files."""

import os

import orcheck

from .formats import files
from .formats.detect import instance_from_bytes, schedule_from_bytes
from .formats.files import FilePath
from .formats.json_writer import instance_bytes, schedule_bytes
from .formats.reading import Arcs, DecimalMark, Names, OnNote, Reading
from .model import InputError, Instance, Preemption, Schedule

_PINS = ("wrong-instance", "wrong-machines", "wrong-preemption")
_DELIMITERS = {".csv": ",", ".tsv": "\t"}


def read_instance(
    path: FilePath,
    machines: int | None = None,
    *,
    arcs: Arcs | None = None,
    start: Names = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    ignore: Names = (),
    on_note: OnNote | None = None,
) -> Instance:
    """Read an instance: our JSON, CSV, TSV, STG, WfFormat, DOT, GraphML or P||Cmax.

    ``machines`` overrides the file's own number. ``arcs`` says whether a job needs ``"any"`` or
    ``"all"`` of its predecessors, where the file does not. The jobs in ``start`` need none.
    ``encoding`` and ``decimal`` (``"point"`` or ``"comma"``) settle what a file leaves open, and
    ``ignore`` names columns or attributes to pass over.

    ``on_note`` is called with each sentence on how the file was read. Without it, what was
    dropped or assumed is logged as a warning to the logger ``orref``.
    """
    reading = Reading.of(machines, arcs, start, encoding, decimal, ignore, on_note)
    data = files.read(path)
    with files.blaming(path):
        return instance_from_bytes(data, reading)


def read_schedule(
    path: FilePath,
    *,
    instance: Instance | None = None,
    machines: int | None = None,
    preemption: Preemption | None = None,
    arcs: Arcs | None = None,
    start: Names = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    ignore: Names = (),
    on_note: OnNote | None = None,
) -> Schedule:
    """Read a schedule document, table or graph without judging it: that is the job of ``check``.

    ``instance``, ``machines`` and ``preemption`` supply what the file leaves out. A file that
    contradicts them raises InputError. The rest is as for ``read_instance``.
    """
    reading = Reading.of(machines, arcs, start, encoding, decimal, ignore, on_note)
    data = files.read(path)
    with files.blaming(path):
        schedule = schedule_from_bytes(data, reading, instance, preemption)
        if (instance, machines, preemption) != (None, None, None):
            _require_same_problem(schedule, instance, machines, preemption)
    return schedule


def _require_same_problem(
    schedule: Schedule, instance: Instance | None, machines: int | None, mode: Preemption | None
) -> None:
    verdict = orcheck.check(
        schedule_bytes(Schedule(schedule.instance, (), schedule.preemption)),
        instance=None if instance is None else instance_bytes(instance),
        machines=machines,
        preemption=mode,
    )
    if verdict.status == "unreadable" or any(v.rule in _PINS for v in verdict.violations):
        raise InputError(verdict.reason)


def to_json(item: Instance | Schedule) -> str:
    """The text of a JSON instance or of a schedule document."""
    return (instance_bytes(item) if isinstance(item, Instance) else schedule_bytes(item)).decode()


def save(item: Instance | Schedule, path: FilePath) -> None:
    """Write an instance or a schedule, whole or not at all.

    A name that ends in ``.csv`` or ``.tsv`` gives a table, and any other gives JSON.
    """
    files.write(path, as_table(item, path) or to_json(item).encode())


def as_table(item: Instance | Schedule, path: FilePath) -> bytes | None:
    """The content for a file of this name, if the name asks for a table."""
    delimiter = _DELIMITERS.get(os.path.splitext(path)[1].lower())
    if delimiter is None:
        return None
    from .formats.table_writer import table_bytes

    return table_bytes(item, delimiter)
