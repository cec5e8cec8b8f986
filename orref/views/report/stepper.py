"""The runs of Lemma 7 that the report's script plays. The script decides nothing itself."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from orref import paper
from orref._solving import self_check
from orref.model import Instance, Job, LimitError, Schedule
from orref.model.time import common_step
from orref.paper import Normalization, Step, UnitSchedule
from orref.paper.unit_schedule import predecessors_done, unit_predecessor
from orref.views.judged import Judged
from orref.views.palette import job_colours
from orref.views.swaps import Move, machine_rows
from orref.views.terminal import printable
from orref.views.words import brief, clipped

MAX_UNITS = 150
MAX_SLOTS = 150
MAX_STEPS = 400


@dataclass(frozen=True)
class Stepper:
    """``runs`` ends with the worked example. ``why_not`` says why there is no other, if so."""

    runs: list[dict[str, Any]]
    why_not: str = ""


def stepper(judged: Judged) -> Stepper:
    example = _run(paper.normalize(_worked_example()))
    schedule = judged.schedule
    if not judged.verdict:
        return Stepper([example], "This document is rejected, so there is nothing to step through.")
    if judged.verdict.status == "no-schedule":
        return Stepper([example], "This instance has no schedule to step through.")
    if any(job.is_true_and for job in schedule.instance.jobs):
        return Stepper(
            [example], "This instance has AND-precedence, which the lemma does not cover."
        )
    try:
        run = _normalize_if_small(schedule)
    except LimitError as error:
        return Stepper([example], f"This schedule is too large to step through: {error}.")
    if not run.steps:
        done = (
            "This schedule has no inversions: it follows its minimal chains already, and needs "
            "no swap."
        )
        return Stepper([example], done)
    return Stepper([_run(run), example])


def _normalize_if_small(schedule: Schedule) -> Normalization:
    jobs = schedule.instance.jobs
    ends = [t for _, _, start, end in schedule.pieces if start < end for t in (start, end)]
    unit = common_step([schedule.instance.grid, *ends])
    units = sum(job.duration // unit or 1 for job in jobs)
    _require(units, MAX_UNITS, "unit jobs")
    _require(max(ends, default=0) // unit, MAX_SLOTS, "time slots")
    run = paper.normalize(schedule)
    _require(len(run.steps), MAX_STEPS, "steps")
    return run


def _require(size: int, most: int, what: str) -> None:
    if size > most:
        raise LimitError(f"it takes {brief(size)} {what}, and the limit is {most}")


def _worked_example() -> Schedule:
    """Small, but with both kinds of reliance, a free machine, and a choice of k."""
    after = {"e": "bc", "f": "bd", "g": "ac", "h": "ef"}
    instance = Instance(3, [Job(j, 1, 0, list(after.get(j, ""))) for j in "abcdefgh"])
    return paper.schedule_of(paper.from_slots(instance, [list("bcd"), list("fga"), ["h"], ["e"]]))


def _run(run: Normalization) -> dict[str, Any]:
    start, colours = run.start, job_colours(run.split.original)
    number = {j: n for n, j in enumerate(start.C)}
    rows = machine_rows([start, *(step.after for step in run.steps)])

    def place(schedule: UnitSchedule, j: str) -> list[int]:
        return [schedule.C[j], rows.index(str(schedule.machine[j]))]

    def numbered(jobs: Iterable[str | None]) -> list[int]:
        return [number[j] for j in jobs if j in number]

    def state(schedule: UnitSchedule) -> dict[str, Any]:
        arcs = paper.inverted_arcs(schedule, run.L)
        return {
            "inversions": len(paper.inversions(schedule, run.L)),
            "inverted": [*map(numbered, arcs)],
        }

    def described(step: Step) -> dict[str, Any]:
        self_check(step.schedule)
        names = ("S_i", "J_i", "J_prime", "S_prime", "S")
        return {
            "arc": numbered(step.arc),
            "chain": numbered(run.L[step.arc[1]]),
            "done": [
                [number[j], numbered(sorted(predecessors_done(step.before, j), key=str))]
                for j in (step.arc[1], *(step.sets.J_i if step.sets else ()))
            ],
            "i": number[step.i],
            "k": None if step.k is None else number[step.k],
            "sets": step.sets and {name: numbered(getattr(step.sets, name)) for name in names},
            "reliance": [
                [number[i], number[j], unit_predecessor(start, run.L, j) == i]
                for i, j in Move.of(step).reliance()
            ],
            "moves": [
                [number[j], *place(step.after, j)] for j in (step.i, step.k) if j is not None
            ],
            **state(step.after),
        }

    colour = {j_u: colours[j] for j, units in run.split.units.items() for j_u in units}
    return {
        "m": brief(start.instance.machines),
        "unit": brief(run.unit),
        "split": any(len(units) > 1 for units in run.split.units.values()),
        "rows": [
            printable(clipped(f"machine {row}" if row.isdigit() else row, 11)) for row in rows
        ],
        "jobs": [
            {
                "name": printable(clipped(j, 40)),
                "colour": colour[j],
                "place": place(start, j),
                "before": numbered([unit_predecessor(start, run.L, j)]),
            }
            for j in start.C
        ],
        "start": state(start),
        "steps": [described(step) for step in run.steps],
    }
