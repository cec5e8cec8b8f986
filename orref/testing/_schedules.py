"""Hypothesis strategies for the chains and the feasible schedules of a given instance."""

from fractions import Fraction

from hypothesis import strategies as st

from orref import paper
from orref.model import InputError, Instance, Job, Piece, Preemption, Schedule, Time
from orref.model.schedule import require_preemption
from orref.paper.minimal_chains import extensions


@st.composite
def chain_collections(draw: st.DrawFn, instance: Instance) -> dict[str, paper.Chain]:
    """Closed collections of minimal chains of an OR-instance, with ties broken in every way."""
    earliest = paper.earliest_start_schedule(instance)
    L: dict[str, paper.Chain] = {}
    for j in earliest.C:
        L[j] = draw(st.sampled_from(extensions(instance, earliest, L, j)))
    return L


@st.composite
def schedules(
    draw: st.DrawFn,
    instance: Instance,
    preemption: Preemption = "none",
    *,
    lazy: bool = True,
    against: paper.Chains | None = None,
) -> Schedule:
    """Feasible schedules of an instance that has one, ``after_all`` included.

    They are built a piece at a time. ``lazy`` lets a piece wait for no reason. ``against``
    takes a collection of chains, and puts their jobs off so as to invert as many as it can.
    """
    require_preemption(preemption)
    if preemption == "integer":
        instance.require_whole_numbers("preemption at whole times")
    step = _step(instance, preemption)
    relied_on = {i for L_j in (against or {}).values() for i in L_j[:-1]}
    free: list[Time] = [0] * min(instance.machines, len(instance.jobs))
    left = {job.id: job.duration for job in instance.jobs}
    paused: dict[str, Time] = {}
    C: dict[str, Time] = {}
    pieces = []
    while left:
        ready = [j for j in left if _available_from(instance[j], C) is not None]
        if not ready:
            raise InputError(f"the instance has no schedule: {next(iter(left))!r} can never start")
        j = draw(st.sampled_from([j for j in ready if j not in relied_on] or ready))
        start = max(_available_from(instance[j], C) or 0, paused.get(j, 0))
        machine = free.index(min(free))
        if left[j]:
            start = max(start, free[machine])
        if lazy:
            start += step * draw(st.sampled_from([0, 0, 0, 1, 2]))
        length = left[j]
        if preemption != "none" and length:
            length -= step * draw(st.integers(0, int(length // step) - 1))
        pieces.append(Piece(j, machine + 1, start, start + length))
        paused[j], left[j] = start + length, left[j] - length
        if length:
            free[machine] = start + length
        if not left[j]:
            C[j] = paused[j]
            del left[j]
    return Schedule(instance, pieces, preemption)


def _step(instance: Instance, preemption: Preemption) -> Time:
    """What pieces and pauses are multiples of."""
    if preemption == "any":
        return Fraction(instance.grid, 2)
    return 1 if preemption == "integer" else instance.grid


def _available_from(job: Job, C: dict[str, Time]) -> Time | None:
    any_done = [C[i] for i in job.after_any if i in C]
    if (job.after_any and not any_done) or any(i not in C for i in job.after_all):
        return None
    return max(job.release, min(any_done, default=0), *(C[i] for i in job.after_all))
