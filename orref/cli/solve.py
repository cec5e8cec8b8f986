"""``orref solve``"""

import shlex
import shutil
import sys
from time import process_time
from typing import Annotated

import typer

from orref import Deadlock, Preemption, Schedule
from orref._files import as_table
from orref._solving import Checked, solve_checked, start_clock
from orref.formats import files
from orref.formats.reading import counted
from orref.solvers.choose import ALGORITHMS
from orref.views.progress import progress_line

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


def solve(
    instance: Annotated[
        str,
        typer.Argument(metavar="INSTANCE", help="The instance's file, or - for standard input."),
    ],
    machines: Machines = None,
    preemption: Annotated[
        Preemption,
        typer.Option(help="When a job may be interrupted: never, at whole times, or at any time."),
    ] = "none",
    algorithm: Annotated[
        str, typer.Option(metavar="NAME", help=f"One of {', '.join(ALGORITHMS)}.")
    ] = "auto",
    time_limit: Annotated[
        float,
        typer.Option(
            metavar="SECONDS", help="When to stop searching for a better schedule or proof."
        ),
    ] = 10,
    seed: Annotated[int, typer.Option(help="The seed of all random choices.")] = 0,
    output: Output = None,
    arcs: ArcsOption = None,
    start: Start = None,
    encoding: Encoding = None,
    decimal: DecimalOption = None,
    ignore: Ignore = None,
) -> None:
    """Find a schedule and a proof of how good it is. The checker accepts both first.

    The output is JSON, or a table if its name ends in .csv or .tsv.
    """
    if output is not None:
        files.require_writable(output, instance)
    options = reading_options(arcs, start, encoding, decimal, ignore)
    with progress_line("reading") as report:
        control = start_clock(time_limit, seed, report)
        control.deadline -= min(process_time(), 0.5)  # starting up counts too
        problem = read_aloud(instance, machines, options)
        with files.blaming(instance):
            result = solve_checked(problem, preemption, algorithm, control)
    if output is not None:
        files.write(output, as_table(result.schedule, output) or result.document)
    stream = sys.stderr if output == "-" else sys.stdout
    print(summary(result), file=stream)
    if result.verdict.status == "no-schedule":
        print(_way_out(result.schedule), file=stream)
        raise typer.Exit(1)


def _way_out(deadlock: Schedule) -> str:
    proof = deadlock.certificate and deadlock.certificate.proof
    stuck = proof.jobs if isinstance(proof, Deadlock) else ()
    example = shlex.quote(stuck[0]) if stuck and stuck[0].isprintable() else "JOB"
    return f"if some job needs no predecessor, name it with --start, as in --start {example:.80}"


def summary(result: Checked) -> str:
    """What a person wants to see of a schedule that we made."""
    from orcheck.verdict import show
    from orref.views.terminal import gantt

    schedule, verdict = result.schedule, result.verdict
    if verdict.makespan is None:
        return str(verdict)
    jobs, machines = len(schedule.instance.jobs), schedule.instance.machines
    headline = (
        f"makespan {show(verdict.makespan)} for {counted(jobs, 'job')} on "
        f"{counted(machines, 'machine')}, preemption {schedule.preemption}"
    )
    chart = gantt(schedule, shutil.get_terminal_size().columns)
    return "\n".join(part for part in (chart and chart + "\n", headline, str(verdict)) if part)
