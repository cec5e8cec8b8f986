"""Erlebach, Kääb and Möhring's method for AND and OR together.

T. Erlebach, V. Kääb and R. H. Möhring, "Scheduling AND/OR-networks on identical parallel
machines", 2003. This follows the account of it in Section 3 of Happach's paper.
"""

from dataclasses import replace

from orref.model import DeadlockError, Instance, Job, Piece, Schedule, Time


def erlebach_kaab_mohring(instance: Instance) -> Schedule:
    """Fix one OR-predecessor for each job, then list-schedule the AND-instance that is left.

    The makespan is at most 2 − 1/m times the optimum without preemption. The list is the
    instance's order. Time O(n (n + arcs)).

    >>> jobs = [Job("a", 3), Job("b", 1), Job("c", 2), Job("d", 1, 0, ["a", "b"], ["c"])]
    >>> erlebach_kaab_mohring(Instance(2, jobs)).starts["d"]
    3
    """
    return Schedule(instance, _list_schedule(fix_or_predecessors(instance), instance.machines))


def fix_or_predecessors(instance: Instance) -> Instance:
    """The AND-instance in which each job keeps the OR-predecessor that can complete first.

    It has the same earliest start schedule, and so the same lower bounds.
    """
    earliest = _list_schedule(instance, len(instance.jobs))  # with n machines, no job waits
    rank = {piece.job: (piece.end, position) for position, piece in enumerate(earliest)}
    jobs = []
    for job in instance.jobs:
        first = sorted(job.after_any, key=rank.__getitem__)[:1]
        jobs.append(replace(job, after_any=(), after_all=(*job.after_all, *first)))
    return Instance(instance.machines, jobs)


def _list_schedule(instance: Instance, m: int) -> list[Piece]:
    """Graham's rule with AND and OR. The pieces come in the order in which they start."""
    waiting = list(instance.jobs)
    idle_from: dict[int, Time] = dict.fromkeys(range(1, min(m, len(waiting)) + 1), 0)
    pieces: list[Piece] = []
    t: Time = 0
    while waiting:
        done = {piece.job for piece in pieces if piece.end <= t}
        available = [job for job in waiting if job.release <= t and _is_enabled(job, done)]
        # Zero-length jobs need no machine. They go first, as they may make others available.
        starting = [Piece(job.id, 1, t, t) for job in available if not job.duration]
        if not starting:
            idle = [machine for machine in idle_from if idle_from[machine] <= t]
            for job, machine in zip(available, idle, strict=False):
                idle_from[machine] = t + job.duration
                starting.append(Piece(job.id, machine, t, idle_from[machine]))
            events = [*idle_from.values(), *(job.release for job in waiting)]
            if max(events) <= t:
                raise DeadlockError(instance, [job.id for job in waiting])
            t = min(event for event in events if event > t)
        pieces += starting
        started = {piece.job for piece in starting}
        waiting = [job for job in waiting if job.id not in started]
    return pieces


def _is_enabled(job: Job, done: set[str]) -> bool:
    return done.issuperset(job.after_all) and not (job.after_any and done.isdisjoint(job.after_any))
