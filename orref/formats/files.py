"""Reading and writing whole files."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

from orcheck.strict_json import read_bytes
from orcheck.verdict import UnreadableError
from orref.model import InputError

FilePath: TypeAlias = str | os.PathLike[str]


def label(path: FilePath) -> str:
    """A path for a message, with control characters escaped."""
    text = os.fspath(path)
    return "standard input" if text == "-" else text if text.isprintable() else repr(text)


@contextmanager
def blaming(path: FilePath) -> Iterator[None]:
    """Put the file's name before the message of any error about its content."""
    try:
        yield
    except UnreadableError as error:
        raise InputError(f"{label(path)}: {error}") from None
    except InputError as error:
        raise type(error)(f"{label(path)}: {error}") from None


def read(path: FilePath) -> bytes:
    """The content of a file, or of standard input for ``-``."""
    with blaming(path):
        return read_bytes(os.fspath(path))


def require_writable(path: FilePath, *inputs: FilePath) -> None:
    """Refuse, before any work is done, an output that cannot or must not be written."""
    if os.fspath(path) == "-":
        return
    if os.path.isdir(path):
        raise InputError(f"{label(path)}: cannot be written: it is a folder")
    if not os.path.isdir(os.path.dirname(os.path.realpath(path))):
        raise InputError(f"{label(path)}: cannot be written: its folder does not exist")
    if os.path.isfile(path) and any(
        os.path.isfile(i) and os.path.samefile(path, i) for i in inputs
    ):
        raise InputError(
            f"{label(path)}: this is the input file; choose another name for the output"
        )


def write(path: FilePath, data: bytes) -> None:
    """Write all of ``data`` or leave the file as it was. ``-`` is standard output."""
    if os.fspath(path) == "-":
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a device or a pipe must not be replaced
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"{label(path)}: cannot be written: {error.strerror}") from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".orref-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                draft.chmod(target.stat().st_mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
