"""The public functions that read and write files."""

from collections.abc import Iterable

from orcheck.strict_json import parse

from .formats import files
from .formats.detect import instance_from_bytes
from .formats.files import FilePath
from .formats.json_reader import schedule_from_json
from .formats.json_writer import instance_bytes, schedule_bytes
from .formats.reading import Arcs, DecimalMark, OnNote, Reading, several
from .model import Instance, Schedule
from .model.instance import IdLike


def read_instance(
    path: FilePath,
    machines: int | None = None,
    *,
    arcs: Arcs | None = None,
    start: IdLike | Iterable[IdLike] = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    ignore: str | Iterable[str] = (),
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
    reading = Reading(machines, arcs, several(start), encoding, decimal, several(ignore), on_note)
    data = files.read(path)
    with files.blaming(path):
        return instance_from_bytes(data, reading)


def read_schedule(path: FilePath) -> Schedule:
    """Read a schedule document without judging it: that is the job of ``check``."""
    data = files.read(path)
    with files.blaming(path):
        return schedule_from_json(parse(data))


def to_json(item: Instance | Schedule) -> str:
    """The text of a JSON instance or of a schedule document."""
    return (instance_bytes(item) if isinstance(item, Instance) else schedule_bytes(item)).decode()


def save(item: Instance | Schedule, path: FilePath) -> None:
    """Write a JSON instance or a schedule document, whole or not at all."""
    files.write(path, to_json(item).encode())
