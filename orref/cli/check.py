"""``orref check``"""

import json
from typing import Annotated, Literal

import typer

import orref
from orref import Preemption
from orref.formats.files import label


def check(
    schedules: Annotated[
        list[str],
        typer.Argument(metavar="SCHEDULE...", help="Schedule documents, or - for standard input."),
    ],
    instance: Annotated[
        str | None, typer.Option(metavar="FILE", help="Reject a schedule of any other instance.")
    ] = None,
    machines: Annotated[
        int | None,
        typer.Option(
            "--machines", "-m", min=1, metavar="M", help="Reject any other number of machines."
        ),
    ] = None,
    preemption: Annotated[
        Preemption | None, typer.Option(help="Reject any other kind of preemption.")
    ] = None,
    require: Annotated[
        Literal["optimal"] | None,
        typer.Option(help="Reject a schedule that is not proved optimal."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON line a file.")] = False,
) -> None:
    """Verify schedules, their lower bounds and their proofs in exact arithmetic."""
    pinned = None if instance is None else orref.read_instance(instance, machines)
    worst = 0
    for path in schedules:
        verdict = orref.check(
            path,
            instance=pinned,
            machines=machines,
            preemption=preemption,
            require_optimal=require is not None,
        )
        print(
            json.dumps({"file": path, **verdict.as_json()})
            if as_json
            else f"{label(path)}: {verdict}"
        )
        worst = max(worst, verdict.exit_status)
    raise typer.Exit(worst)
