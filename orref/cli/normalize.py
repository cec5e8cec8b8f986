"""``orref normalize``"""

import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import orref
from orcheck.verdict import quote
from orref._files import as_table
from orref._solving import self_check
from orref.formats import files
from orref.formats.detect import schedule_from_bytes
from orref.formats.reading import Reading

from .options import Output
from .solve import summary

if TYPE_CHECKING:
    from orref.paper import Normalization, Step


def normalize(
    schedule: Annotated[
        str,
        typer.Argument(metavar="SCHEDULE", help="A schedule's file, or - for standard input."),
    ],
    output: Output = None,
) -> None:
    """Make a schedule follow the minimal chains, step by step as in Lemmas 6 and 7.

    The result is no longer, but may preempt jobs. The checker accepts the input, every step
    and the result. The limits are 1,000 unit jobs, and 500,000 for steps times unit jobs.
    """
    from orref import paper  # it loads networkx, which other commands do without

    if output is not None:
        files.require_writable(output, schedule)
    report = sys.stderr if output == "-" else sys.stdout
    data = files.read(schedule)
    verdict = orref.check(data)
    if verdict.status not in ("optimal", "feasible"):
        print(f"{files.label(schedule)}: {verdict}", file=sys.stderr)
        raise typer.Exit(verdict.exit_status or 1)  # a deadlock proof has no schedule either
    with files.blaming(schedule):
        run = paper.normalize(schedule_from_bytes(data, Reading(), None, None))
    for step in run.steps:
        self_check(step.schedule)
    result = self_check(run.schedule)
    if output is not None:
        files.write(output, as_table(run.schedule, output) or result.document)
    print(*_story(run), "", summary(result), sep="\n", file=report)


def _story(run: "Normalization") -> Iterator[str]:
    from orref import paper

    pairs = len(paper.inversions(run.start, run.L))
    arcs = len(paper.inverted_arcs(run.start, run.L))
    yield f"unit jobs: {len(run.start.C)}, each of length {run.unit}"
    yield f"at the start: inverted arcs {arcs}, inversions {pairs}"
    arc = None
    for number, step in enumerate(run.steps, 1):
        if step.arc != arc:
            arc = step.arc
            yield f"{quote(arc[1])} should follow {quote(arc[0])}: bring that job's chain forward"
        yield (
            f"{number:>4}. {_action(step)}: "
            f"inverted arcs {step.inverted_arcs}, inversions {step.inversions}"
        )
        if sets := step.sets:
            named = {"S_i": sets.S_i, "J_i": sets.J_i, "J'": sets.J_prime, "S'": sets.S_prime}
            named["S"] = sets.S
            yield "      " + "  ".join(f"{name} = {_set(jobs)}" for name, jobs in named.items())
    if not run.steps:
        yield "the schedule already follows the minimal chains"


def _action(step: "Step") -> str:
    slots = f"{quote(step.i)} from slot {step.before.C[step.i]} to {step.after.C[step.i]}"
    return f"move {slots}" if step.k is None else f"swap {slots} with {quote(step.k)}"


def _set(jobs: Iterable[str]) -> str:
    return "{" + ", ".join(map(quote, jobs)) + "}"
