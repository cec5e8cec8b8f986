"""``orref check``"""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from orref import Preemption, Progress
from orref._checking import check_files, judge_for
from orref.formats.folders import schedule_files
from orref.formats.reading import Reading
from orref.views import verdicts
from orref.views.progress import progress_line

from .options import (
    ArcsOption,
    DecimalOption,
    Encoding,
    Ignore,
    Start,
    print_note,
    read_aloud,
    reading_options,
)

if TYPE_CHECKING:
    from concurrent.futures import Executor


def check(
    schedules: Annotated[
        list[str],
        typer.Argument(metavar="SCHEDULE...", help="Files or folders, or - for standard input."),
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
    as_csv: Annotated[bool, typer.Option("--csv", help="Print one CSV row a file.")] = False,
    snap: Annotated[
        bool, typer.Option("--snap", help="Move rounded times to simple fractions first.")
    ] = False,
    snap_limit: Annotated[
        str | None,
        typer.Option(
            metavar="MOVE", help="Snap, by at most this much: 0.00001 by default, up to 0.001."
        ),
    ] = None,
    arcs: ArcsOption = None,
    start: Start = None,
    encoding: Encoding = None,
    decimal: DecimalOption = None,
    ignore: Ignore = None,
) -> None:
    """Verify schedules, their lower bounds and their proofs in exact arithmetic.

    A schedule is our JSON, a table with job, machine and start, or a DOT graph.
    Many files are checked on all cores, and the exit status is the worst of theirs.
    """
    if as_json and as_csv:
        raise typer.BadParameter("choose either --json or --csv")
    paths = schedule_files(schedules, print_note, task=instance)
    options = reading_options(arcs, start, encoding, decimal, ignore)
    rows = []
    with _workers(len(paths)) as executor:
        pinned = None if instance is None else read_aloud(instance, machines, options)
        limit = snap if snap_limit is None else snap_limit
        judge = judge_for(pinned, preemption, bool(require), limit, Reading.of(machines, **options))
        checked = check_files(paths, judge, executor, print_note)
        with progress_line("checking") as report:
            for row in checked:
                rows.append(row)
                report(Progress(f"checked {len(rows)} of {len(paths)} files"))
    write = (
        verdicts.json_lines if as_json else verdicts.csv_table if as_csv else verdicts.text_table
    )
    print(write(rows), end="")
    raise typer.Exit(max(verdict.exit_status for _, verdict in rows))


@contextmanager
def _workers(files: int) -> Iterator["Executor | None"]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if min(files, cores or 1) < 2:
        yield None
        return
    from concurrent.futures import ProcessPoolExecutor

    # Ctrl-C ends the workers without a traceback. Windows allows at most 61 workers.
    pool = ProcessPoolExecutor(
        min(files, cores or 1, 61),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)
