"""Section 4: a schedule of unit jobs, which is a time slot for each job.

The paper has no zero-length jobs. Here they take no slot and happen as soon as they are
available, so to a unit job they are only a way to reach earlier unit jobs.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from orref.model import InputError, Instance, Piece, Schedule, Time

from .feasibility import is_available
from .minimal_chains import Chains


@dataclass(frozen=True)
class UnitSchedule:
    """The paper's schedule C: unit job j runs on ``machine[j]`` from ``C[j]`` − 1 to ``C[j]``."""

    instance: Instance
    C: Mapping[str, int]
    machine: Mapping[str, int | str | None]


def from_slots(instance: Instance, slots: Iterable[Sequence[str]]) -> UnitSchedule:
    """The schedule that runs the first list of jobs in [0, 1], the second in [1, 2], and so on.

    >>> import orref
    >>> from_slots(orref.example("three"), [["a", "b"], ["c"]]).C
    {'a': 1, 'b': 1, 'c': 2}
    """
    places = [(j, t, n) for t, jobs in enumerate(slots, 1) for n, j in enumerate(jobs, 1)]
    if sorted(j for j, _, _ in places) != sorted(job.id for job in instance.jobs if job.duration):
        raise InputError("the slots must name every unit job of the instance exactly once")
    return UnitSchedule(instance, {j: t for j, t, _ in places}, {j: n for j, _, n in places})


def slot(schedule: UnitSchedule, t: int) -> tuple[str, ...]:
    """The jobs that run in [t − 1, t]."""
    return tuple(j for j, C_j in schedule.C.items() if C_j == t)


def unit_predecessor(schedule: UnitSchedule, L: Chains, j: str) -> str | None:
    """The unit job before j in its chain L_j, or None if there is none."""
    return next((i for i in reversed(L[j]) if i != j and i in schedule.C), None)


def predecessors_done(schedule: UnitSchedule, j: str) -> set[str | None]:
    """P(j) ∩ A_j: the predecessors that are complete when j starts. None is the dummy job s."""
    instance, C = schedule.instance, schedule.C
    done: set[str | None] = set()
    reached = [j]
    for job in map(instance.__getitem__, reached):  # grows by the zero-length jobs on the way
        for i in job.after_all or job.after_any or [None]:
            if i is None or (i in C and C[i] < C[j]):
                done.add(i)
            elif i not in C and i not in reached and instance[i].release < C[j]:
                reached.append(i)
    return done


def schedule_of(schedule: UnitSchedule) -> Schedule:
    """The same as an ordinary schedule, which can be checked, saved and drawn."""
    instance = schedule.instance
    P = instance.or_predecessors()
    pieces = [Piece(j, schedule.machine[j], C_j - 1, C_j) for j, C_j in schedule.C.items()]
    C: dict[str, Time] = dict(schedule.C)
    waiting = [job for job in instance.jobs if job.id not in C]
    for t in sorted({*C.values(), *(job.release for job in waiting)}):
        while ready := [job for job in waiting if is_available(job, P[job.id], t, C)]:
            C |= {job.id: t for job in ready}
            pieces += [Piece(job.id, 1, t, t) for job in ready]
            waiting = [job for job in waiting if job.id not in C]
    return Schedule(instance, pieces, "integer")
