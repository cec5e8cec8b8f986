"""``orref convert``"""

from typing import Annotated

import typer

import orref
from orref.formats import files

from .options import Machines, Output


def convert(
    instance: Annotated[str, typer.Argument(metavar="INSTANCE", help="A file in any format.")],
    machines: Machines = None,
    output: Output = None,
) -> None:
    """Write an instance as our JSON."""
    files.require_writable(output or "-", instance)
    orref.save(orref.read_instance(instance, machines), output or "-")
