"""What ``orref plot`` and ``orref explain`` share."""

import sys
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from orref import Preemption
from orref.formats import files
from orref.formats.reading import Reading

from .options import ReadingOptions, print_note, read_aloud

if TYPE_CHECKING:
    from orref.views.judged import Judged

Source = Annotated[
    str,
    typer.Argument(metavar="SCHEDULE", help="A file that check can read, or - for standard input."),
]
Destination = Annotated[
    str,
    typer.Option(
        "--output", "-o", metavar="FILE", help="Where to write, or - for standard output."
    ),
]
GivenInstance = Annotated[
    str | None,
    typer.Option("--instance", metavar="FILE", help="The instance that the schedule must solve."),
]
GivenMachines = Annotated[
    int | None,
    typer.Option("--machines", "-m", min=1, metavar="M", help="Its number of machines."),
]
GivenPreemption = Annotated[
    Preemption | None, typer.Option("--preemption", help="Its kind of preemption.")
]


def reading_aloud(path: str, machines: int | None, options: ReadingOptions) -> Reading:
    prefix = f"{files.label(path)}: "
    return Reading.of(machines, **options, on_note=lambda note: print_note(prefix + note))


def judged_file(
    path: str,
    data: bytes,
    instance: str | None,
    machines: int | None,
    preemption: Preemption | None,
    options: ReadingOptions,
) -> "Judged":
    from orref.views.judged import judge_bytes

    given = None if instance is None else read_aloud(instance, machines, options)
    with files.blaming(path):
        return judge_bytes(data, reading_aloud(path, machines, options), given, preemption)


def finish(path: str, judged: "Judged", output: str, content: bytes) -> NoReturn:
    """Write the output, and end as ``orref check`` would."""
    files.write(output, content)
    stream = sys.stderr if output == "-" else sys.stdout
    print(f"{files.label(path)}: {judged.verdict}", file=stream)
    raise typer.Exit(judged.verdict.exit_status)
