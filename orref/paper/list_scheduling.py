"""Sections 1 and 3: Graham's List Scheduling."""

from collections.abc import Sequence

from orref.model import InputError, Instance, Piece, Schedule, Time

from .feasibility import is_available, require_feasible_instance
from .lower_bounds import certified


def list_scheduling(instance: Instance, order: Sequence[str] | None = None) -> Schedule:
    """Whenever a machine is idle, start on it the first available job of ``order``.

    The makespan is at most 2 − 1/m times the optimum (Theorem 1), and the certificate shows
    it. The default order is the instance's own. Time O(n (n + arcs)).

    >>> import orref
    >>> list_scheduling(orref.example("figure1")).makespan
    10
    """
    require_feasible_instance(instance)
    waiting = list(instance.ids if order is None else order)
    if sorted(waiting) != sorted(instance.ids):
        raise InputError("the order must name every job of the instance exactly once")
    P = instance.or_predecessors()
    m = min(instance.machines, len(waiting))  # n jobs never need more than n machines
    idle_from: dict[int, Time] = dict.fromkeys(range(1, m + 1), 0)
    C: dict[str, Time] = {}
    pieces = []
    t: Time = 0
    while waiting:
        available = [j for j in waiting if is_available(instance[j], P[j], t, C)]
        instant = [j for j in available if instance[j].duration == 0]
        idle = [machine for machine in idle_from if idle_from[machine] <= t]
        if instant:  # a zero-length job does not wait for a machine
            j, machine = instant[0], 1
        elif available and idle:
            j, machine = available[0], idle[0]
            idle_from[machine] = t + instance[j].duration
        else:  # the paper waits for a completion, but a release can also make a job available
            events = [*C.values(), *(instance[j].release for j in waiting)]
            t = min(event for event in events if event > t)
            continue
        waiting.remove(j)
        C[j] = t + instance[j].duration
        pieces.append(Piece(j, machine, t, C[j]))
    return certified(Schedule(instance, pieces))


def lpt_order(instance: Instance) -> list[str]:
    """Longest processing time first. Ties keep the instance's order."""
    return sorted(instance.ids, key=lambda j: -instance[j].duration)
