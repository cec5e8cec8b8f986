"""Sections 1 and 2: feasible schedules, the dummy source, and when a schedule exists."""

from collections.abc import Mapping
from itertools import combinations

import networkx as nx

from orref.model import DeadlockError, Instance, Job, Piece, Schedule, Time


def precedence_graph(instance: Instance) -> "nx.DiGraph[str]":
    """G: an arc (i, j) for each predecessor i of j."""
    G: nx.DiGraph[str] = nx.DiGraph()
    G.add_nodes_from(instance.ids)
    G.add_edges_from((i, j) for j, P_j in instance.or_predecessors().items() for i in P_j)
    return G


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


def is_available(job: Job, P_j: tuple[str, ...], t: Time, C: Mapping[str, Time]) -> bool:
    """A job is available at t if it is released and, if it has predecessors, one is complete.

    C holds the completion times known so far.
    """
    return t >= job.release and (not P_j or any(i in C and C[i] <= t for i in P_j))


def is_schedule(schedule: Schedule) -> bool:
    """Each job j is processed for p_j, and no machine, nor any job, does two things at once."""
    instance = schedule.instance
    busy = [piece for piece in schedule.pieces if piece.start != piece.end]

    def processed(j: str) -> Time:
        return sum(piece.end - piece.start for piece in busy if piece.job == j)

    def clash(a: Piece, b: Piece) -> bool:
        return (a.machine == b.machine or a.job == b.job) and a.start < b.end and b.start < a.end

    return (
        {piece.job for piece in schedule.pieces} == set(instance.ids)
        and all(piece.start < piece.end for piece in busy)
        and all(processed(job.id) == job.duration for job in instance.jobs)
        and len({piece.machine for piece in busy}) <= instance.machines
        and not any(clash(a, b) for a, b in combinations(busy, 2))
    )


def is_feasible(schedule: Schedule) -> bool:
    """A schedule is feasible if every job is available when it starts.

    This is the paper's definition, which assumes p_j > 0 and leaves the kind of preemption to
    the problem. To verify a schedule, use ``orref.check``.
    """
    instance, S, C = schedule.instance, schedule.starts, schedule.completions
    P = instance.or_predecessors()
    return is_schedule(schedule) and all(
        is_available(j, P[j.id], S[j.id], C) for j in instance.jobs
    )
