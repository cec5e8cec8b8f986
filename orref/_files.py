"""The public functions that read and write files."""

from orcheck.strict_json import parse

from .formats import files
from .formats.detect import instance_from_bytes
from .formats.files import FilePath
from .formats.json_reader import schedule_from_json
from .formats.json_writer import instance_bytes, schedule_bytes
from .model import Instance, Schedule


def read_instance(path: FilePath, machines: int | None = None) -> Instance:
    """Read an instance in any known format. ``machines`` overrides the file's own number."""
    data = files.read(path)
    with files.blaming(path):
        return instance_from_bytes(data, machines)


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
