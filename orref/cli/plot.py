"""``orref plot``"""

import os
import sys
from dataclasses import replace
from typing import Annotated, Literal

import typer

from orcheck.strict_json import parse
from orref import InputError, Instance
from orref.formats import files
from orref.formats.detect import instance_from_bytes, looks_like_json
from orref.formats.reading import Reading

from .drawing import (
    Destination,
    GivenInstance,
    GivenMachines,
    GivenPreemption,
    Source,
    finish,
    judged_file,
    reading_aloud,
)
from .options import ArcsOption, DecimalOption, Encoding, Ignore, Start, reading_options

_FORMATS = ("svg", "png", "pdf")


def plot(
    schedule: Source,
    output: Destination,
    kind: Annotated[
        Literal["gantt", "graph", "certificate"],
        typer.Option(help="What to draw. For a graph, an instance will do as SCHEDULE."),
    ] = "gantt",
    chains_of: Annotated[
        str | None,
        typer.Option(metavar="JOB", help="In a graph, stress all minimal chains of this job."),
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="A heading.")] = None,
    instance: GivenInstance = None,
    machines: GivenMachines = None,
    preemption: GivenPreemption = None,
    arcs: ArcsOption = None,
    start: Start = None,
    encoding: Encoding = None,
    decimal: DecimalOption = None,
    ignore: Ignore = None,
) -> None:
    """Draw a schedule, its precedence graph or its certificate, as .svg, .png or .pdf.

    A rejected schedule is drawn too, with its violation. The exit status is that of check.
    """
    format = "svg" if output == "-" else os.path.splitext(output)[1][1:].lower()
    if format not in _FORMATS:
        raise InputError(f"{files.label(output)}: the name must end in .svg, .png or .pdf")
    if chains_of is not None and kind != "graph":
        raise typer.BadParameter("--chains-of needs --kind graph")
    files.require_writable(output, schedule, instance or schedule)
    options = reading_options(arcs, start, encoding, decimal, ignore)
    data, reading = files.read(schedule), reading_aloud(schedule, machines, options)

    # matplotlib takes longer to load than most other commands take to run.
    from orref.views.pictures.certificate import draw_certificate
    from orref.views.pictures.gantt import draw_gantt
    from orref.views.pictures.graph import draw_graph
    from orref.views.pictures.page import Heading, rendered

    if kind == "graph" and instance is None:
        with files.blaming(schedule):
            alone = _instance_alone(data, reading)
            figure = None if alone is None else draw_graph(alone, Heading(title), chains_of)
        if figure is not None:
            files.write(output, rendered(figure, format))
            print(
                f"{files.label(schedule)}: drawn as an instance; nothing was checked",
                file=sys.stderr,
            )
            return
    judged = judged_file(schedule, data, instance, machines, preemption, options)
    heading = Heading.of(judged, title)
    with files.blaming(schedule):
        if kind == "graph":
            figure = draw_graph(judged.schedule.instance, heading, chains_of)
        else:
            figure = (draw_gantt if kind == "gantt" else draw_certificate)(judged, heading)
    finish(schedule, judged, output, rendered(figure, format))


def _instance_alone(data: bytes, reading: Reading) -> Instance | None:
    """The instance in a file, or None if the file holds a schedule."""
    from orref.formats.foreign import foreign_pieces
    from orref.views.judged import require_small_file

    require_small_file(data)
    if looks_like_json(data):
        root = parse(data)
        is_schedule = isinstance(root, dict) and ("format" in root or "instance" in root)
    else:
        try:
            quiet = replace(reading, listener=lambda _: None)
            is_schedule = "start" in foreign_pieces(data, quiet).fields
        except InputError:
            is_schedule = False
    # A graph does not show the machines, so a file need not give their number.
    return None if is_schedule else instance_from_bytes(data, replace(reading, machines=1))
