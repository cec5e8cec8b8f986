"""The algorithm ``auto`` with preemption: optimal under OR, and a good schedule beside AND."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import ceil

from orref.model import Cut, Instance, Preemption, Schedule, SelfCheckError, Time

from ..control import Control, Progress
from ..earliest import Earliest, best_cut, earliest_starts
from ..indexed import Indexed, TickPiece
from ..list_scheduling import list_schedule
from .guided import Guide, follow
from .mirrored import mirrored_guide

_BISECTIONS = 40


def solve_with_preemption(instance: Instance, preemption: Preemption, control: Control) -> Schedule:
    """A schedule certified by the best cut, which it meets unless the instance has true AND."""
    # The cut is a multiple of grid/m. With n machines or more, it is a multiple of the grid.
    parts = instance.machines if instance.machines < len(instance.jobs) else 1
    problem = Indexed.of(instance, 1 if preemption == "integer" else Fraction(instance.grid, parts))
    earliest = earliest_starts(problem)
    time, bound = best_cut(earliest.start, problem.duration, problem.machines)
    deadline = ceil(bound)
    control.report(Progress("scheduling", lower_bound=problem.time(deadline)))
    tails = _tails(problem, earliest)
    pieces = _by_critical_path(problem, tails, deadline)
    if pieces is not None:
        schedule = problem.schedule(pieces, preemption)
    elif any(job.is_true_and for job in instance.jobs):
        schedule = _beside_and(problem, tails, deadline, preemption, control)
    else:
        pieces = follow(problem, mirrored_guide(problem, earliest, deadline))
        if pieces is None:
            raise SelfCheckError("the mirrored schedule needs more machines than there are")
        schedule = problem.schedule(pieces, preemption)
    return schedule.with_bound(Cut(problem.time(time)), problem.time(deadline))


def _tails(problem: Indexed, earliest: Earliest) -> list[int]:
    """The longest path from each job's start, once each job has chosen its OR-predecessor."""
    duration, tail = problem.duration, problem.duration.copy()
    passed = [False] * len(tail)
    for j in reversed(earliest.order):
        passed[j] = True
        needed: Sequence[int] = (earliest.parent[j],) if problem.after_any[j] else ()
        if problem.after_all[j]:  # then the parent need not be the OR-predecessor
            options = (i for i in problem.after_any[j] if not passed[i])
            first = sorted(options, key=lambda i: earliest.start[i] + duration[i])[:1]
            needed = (*first, *problem.after_all[j])
        for i in needed:
            tail[i] = max(tail[i], duration[i] + tail[j])
    return tail


def _by_critical_path(problem: Indexed, tails: list[int], deadline: int) -> list[TickPiece] | None:
    """Longest tail first. It often meets the cut, and then preempts less than the sure method."""
    return follow(problem, Guide.whole_jobs([deadline - tail for tail in tails], problem.duration))


def _beside_and(
    problem: Indexed, tails: list[int], bound: int, preemption: Preemption, control: Control
) -> Schedule:
    """This problem is NP-hard. Bisect on the deadline, then see if not preempting does better."""
    from ..exact import solve_without_preemption

    def report(makespan: Time | None) -> None:
        shortest = best.makespan if makespan is None else min(makespan, best.makespan)
        control.report(Progress("searching", shortest, problem.time(bound)))

    pieces = list_schedule(problem, sorted(range(len(tails)), key=lambda j: -tails[j]))
    best, missed, met = problem.schedule(pieces, preemption), bound, max(p[3] for p in pieces)
    with suppress(KeyboardInterrupt):
        for _ in range(_BISECTIONS):
            if met - missed < 2 or not control.seconds_left():
                break
            report(None)
            deadline = (missed + met) // 2
            if found := _by_critical_path(problem, tails, deadline):
                best, met = problem.schedule(found, preemption), max(p[3] for p in found)
            else:
                missed = deadline
        if met > bound and control.seconds_left():
            whole = Indexed.of(problem.instance)
            # Its bounds hold only without preemption, so they are not passed on.
            quiet = replace(control, report=lambda progress: report(progress.makespan))
            other = solve_without_preemption(whole, earliest_starts(whole), quiet)
            if other.makespan < best.makespan:
                best = Schedule(problem.instance, other.pieces, preemption)
    return best
