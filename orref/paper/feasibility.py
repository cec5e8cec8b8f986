"""Sections 1 and 2: feasible schedules, the dummy source, and when a schedule exists."""

from collections.abc import Iterator, Mapping
from itertools import combinations

import networkx as nx

from orref.model import DeadlockError, Instance, Job, Piece, Schedule, Time

from .claims import AssumptionError


def precedence_graph(instance: Instance) -> "nx.DiGraph[str]":
    """G: an arc (i, j) for each predecessor i of j."""
    G: nx.DiGraph[str] = nx.DiGraph()
    G.add_nodes_from(instance.ids)
    G.add_edges_from((i, j) for j, P_j in instance.or_predecessors().items() for i in P_j)
    return G


# Paper: Dummy job
def with_dummy_source(instance: Instance) -> tuple[Instance, str]:
    """Add a job s with p_s = r_s = 0 before every job that has no predecessor.

    Returns the new instance and the id of s, which is primed if "s" is taken.

    >>> extended, s = with_dummy_source(Instance(1, [Job("a", 2)]))
    >>> extended["a"].after_any
    ('s',)
    """
    s = "s"
    while s in instance:
        s += "'"
    P = instance.or_predecessors()
    jobs = [Job(j.id, j.duration, j.release, P[j.id] or [s]) for j in instance.jobs]
    return Instance(instance.machines, [Job(s, 0), *jobs]), s


# Paper: Dummy job
def unreachable_jobs(instance: Instance) -> tuple[str, ...]:
    """The jobs with no path from s. A schedule exists exactly if there are none. Linear time.

    >>> unreachable_jobs(Instance(1, [Job("a", 1, after_any=["b"]), Job("b", 1, after_any=["a"])]))
    ('a', 'b')
    """
    extended, s = with_dummy_source(instance)
    reached = nx.descendants(precedence_graph(extended), s)
    return tuple(j for j in instance.ids if j not in reached)


def require_feasible_instance(instance: Instance) -> None:
    """The paper's standing assumption. Raises DeadlockError if no schedule exists."""
    if stuck := unreachable_jobs(instance):
        raise DeadlockError(instance, stuck)


# Paper: Feasible schedule
def is_available(job: Job, P_j: tuple[str, ...], t: Time, C: Mapping[str, Time]) -> bool:
    """A job is available at t if it is released and, if it has predecessors, one is complete.

    C holds the completion times known so far.
    """
    return t >= job.release and (not P_j or any(i in C and C[i] <= t for i in P_j))


# Paper: Feasible schedule
def is_assignment(schedule: Schedule) -> bool:
    """The two printed conditions: each job is processed for p_j, one at a time on each machine."""
    instance = schedule.instance
    busy = [piece for piece in schedule.pieces if piece.start != piece.end]
    processed = {
        j: sum(piece.end - piece.start for piece in busy if piece.job == j) for j in schedule.starts
    }
    return (
        processed == {job.id: job.duration for job in instance.jobs}
        and all(piece.start < piece.end and piece.machine is not None for piece in busy)
        and len({str(piece.machine) for piece in busy}) <= instance.machines
        and not any(str(a.machine) == str(b.machine) for a, b in _simultaneous(schedule))
    )


# Paper: Feasible schedule
def is_schedule(schedule: Schedule) -> bool:
    """An assignment in which no job runs on two machines at once, as the paper tacitly assumes."""
    return is_assignment(schedule) and all(a.job != b.job for a, b in _simultaneous(schedule))


def _simultaneous(schedule: Schedule) -> Iterator[tuple[Piece, Piece]]:
    pairs = combinations(schedule.pieces, 2)
    return ((a, b) for a, b in pairs if max(a.start, b.start) < min(a.end, b.end))


# Paper: Feasible schedule
def is_feasible(schedule: Schedule) -> bool:
    """A schedule is feasible if every job is available when it starts.

    Jobs are admitted in rounds, so that zero-length jobs in a cycle cannot enable each other.
    The kind of preemption is left to the problem: to verify a schedule, use ``orref.check``.
    """
    if not is_schedule(schedule):
        return False
    P, S, C = schedule.instance.or_predecessors(), schedule.starts, schedule.completions
    waiting = schedule.instance.jobs
    admitted: dict[str, Time] = {}
    while ready := [j.id for j in waiting if is_available(j, P[j.id], S[j.id], admitted)]:
        admitted |= {j: C[j] for j in ready}
        waiting = tuple(j for j in waiting if j.id not in admitted)
    return not waiting


def require_feasible(schedule: Schedule) -> None:
    """Raises AssumptionError unless the schedule is feasible."""
    if not is_feasible(schedule):
        raise AssumptionError("feasible schedule", "orref.check says which rule it breaks")
