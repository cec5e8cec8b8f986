"""Options that several commands share."""

from typing import Annotated

import typer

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
