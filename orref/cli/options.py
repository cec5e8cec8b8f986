"""Options that several commands share."""

import sys
from typing import Annotated, TypedDict

import typer

from orref import Instance, read_instance
from orref.formats.files import label
from orref.formats.reading import Arcs, DecimalMark

Machines = Annotated[
    int | None,
    typer.Option(
        "--machines",
        "-m",
        min=1,
        metavar="M",
        help="The number of machines, instead of the file's.",
    ),
]
Output = Annotated[
    str | None,
    typer.Option(
        "--output", "-o", metavar="FILE", help="Where to write, or - for standard output."
    ),
]
ArcsOption = Annotated[
    Arcs | None,
    typer.Option(
        "--arcs",
        help="Whether a job needs any one of its predecessors or all, where the file does not say.",
    ),
]
Start = Annotated[
    list[str] | None,
    typer.Option("--start", metavar="JOB", help="A job that needs no predecessor. Repeatable."),
]
Encoding = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="The code page of a table or graph, such as cp1251."
    ),
]
DecimalOption = Annotated[
    DecimalMark | None,
    typer.Option("--decimal", help="The decimal mark of a table, where 1.234 is ambiguous."),
]
Ignore = Annotated[
    list[str] | None,
    typer.Option(
        "--ignore", metavar="NAME", help="A column or attribute to pass over. Repeatable."
    ),
]


class ReadingOptions(TypedDict):
    """The keyword arguments that say how to read a file."""

    arcs: Arcs | None
    start: list[str]
    encoding: str | None
    decimal: DecimalMark | None
    ignore: list[str]


def reading_options(
    arcs: Arcs | None,
    start: list[str] | None,
    encoding: str | None,
    decimal: DecimalMark | None,
    ignore: list[str] | None,
) -> ReadingOptions:
    return ReadingOptions(
        arcs=arcs, start=start or [], encoding=encoding, decimal=decimal, ignore=ignore or []
    )


def print_note(note: str) -> None:
    print(f"note: {note}", file=sys.stderr)


def read_aloud(path: str, machines: int | None, options: ReadingOptions) -> Instance:
    """The instance in a file, with the notes on how it was read on standard error."""
    return read_instance(
        path, machines, **options, on_note=lambda note: print_note(f"{label(path)}: {note}")
    )
