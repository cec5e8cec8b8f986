"""``orref convert``"""

from typing import Annotated

import typer

import orref
from orref.formats import files

from .options import (
    ArcsOption,
    DecimalOption,
    Encoding,
    Ignore,
    Machines,
    Output,
    Start,
    read_aloud,
    reading_options,
)


def convert(
    instance: Annotated[str, typer.Argument(metavar="INSTANCE", help="A file in any format.")],
    machines: Machines = None,
    output: Output = None,
    arcs: ArcsOption = None,
    start: Start = None,
    encoding: Encoding = None,
    decimal: DecimalOption = None,
    ignore: Ignore = None,
) -> None:
    """Write an instance as our JSON, or as a table if the output ends in .csv or .tsv."""
    files.require_writable(output or "-", instance)
    options = reading_options(arcs, start, encoding, decimal, ignore)
    orref.save(read_aloud(instance, machines, options), output or "-")
