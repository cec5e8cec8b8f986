"""Section 4: the preemptive instance N^(p), in which every job is split into unit jobs."""

from collections.abc import Mapping
from dataclasses import dataclass

from orref.cited._pieces import joined
from orref.model import InputError, Instance, Job, LimitError, Schedule

from .minimal_chains import Chain, Chains
from .unit_schedule import UnitSchedule, schedule_of

MAX_UNIT_JOBS = 1000


@dataclass(frozen=True)
class UnitJobs:
    """``instance`` is N^(p) for ``original``, and ``units[j]`` lists j_1, …, j_p for its job j."""

    original: Instance
    instance: Instance
    units: Mapping[str, tuple[str, ...]]


# Paper: Preemptive instance
def split_into_units(instance: Instance) -> UnitJobs:
    """N^(p): job j becomes a path of p_j unit jobs, named j.1, j.2 and so on.

    A job of length 1 or 0 stays as it is. The size grows with the numbers, so this raises
    LimitError past 1,000 unit jobs. It is a device of the proofs, which AlgoPmtn never runs.

    >>> split = split_into_units(Instance(1, [Job("a", 2), Job("b", 1, after_any=["a"])]))
    >>> split.instance.or_predecessors()
    {'a.1': (), 'a.2': ('a.1',), 'b': ('a.2',)}
    """
    P = instance.or_predecessors()
    instance.require_whole_numbers("splitting into unit jobs")
    if sum(max(job.duration, 1) for job in instance.jobs) > MAX_UNIT_JOBS:
        raise LimitError(f"splitting would pass the limit of {MAX_UNIT_JOBS} unit jobs")
    units = _unit_names(instance, ".")
    jobs = []
    for job in instance.jobs:
        predecessors = [units[i][-1] for i in P[job.id]]
        for j_u in units[job.id]:
            jobs.append(Job(j_u, min(job.duration, 1), job.release, predecessors))
            predecessors = [j_u]
    return UnitJobs(instance, Instance(instance.machines, jobs), units)


def _unit_names(instance: Instance, dot: str) -> dict[str, tuple[str, ...]]:
    """Each job's units, with more dots in their names if the instance has those names already."""
    while True:
        split = {
            job.id: tuple(f"{job.id}{dot}{u + 1}" for u in range(int(job.duration)))
            for job in instance.jobs
            if job.duration > 1
        }
        if not any(j_u in instance for names in split.values() for j_u in names):
            return {j: split.get(j, (j,)) for j in instance.ids}
        dot += "."


# Paper: Preemptive instance
def split_chains(split: UnitJobs, L: Chains) -> dict[str, Chain]:
    """The chains of N^(p): that of j_u has all units of the jobs before j in L_j, then j_1…j_u."""
    chains: dict[str, Chain] = {}
    for j, units in split.units.items():
        before = tuple(i_u for i in L[j][:-1] for i_u in split.units[i])
        chains |= {j_u: before + units[: u + 1] for u, j_u in enumerate(units)}
    return chains


def join_chains(split: UnitJobs, L: Chains) -> dict[str, Chain]:
    """The inverse of ``split_chains``: the jobs along the chain of each job's last unit."""
    ends = {units[-1]: j for j, units in split.units.items()}
    return {j: tuple(ends[i] for i in L[last] if i in ends) for last, j in ends.items()}


def split_schedule(split: UnitJobs, schedule: Schedule) -> UnitSchedule:
    """The same schedule in N^(p), where j_u is the u-th time slot in which j runs."""
    pieces = [piece for piece in schedule.pieces if piece.start < piece.end]
    if any(time.denominator > 1 for piece in pieces for time in (piece.start, piece.end)):
        raise InputError("unit jobs begin and end at whole times; scale the schedule first")
    C, machine = {}, {}
    for job in split.original.jobs:
        own = sorted((piece for piece in pieces if piece.job == job.id), key=lambda p: p.start)
        if sum(piece.end - piece.start for piece in own) != job.duration:
            raise InputError(f"job {job.id!r:.80} does not run for its duration, {job.duration}")
        units = iter(split.units[job.id])
        for piece in own:
            for t in range(int(piece.start), int(piece.end)):
                j_u = next(units)
                C[j_u], machine[j_u] = t + 1, piece.machine
    return UnitSchedule(split.instance, C, machine)


def join_schedule(split: UnitJobs, unit_schedule: UnitSchedule) -> Schedule:
    """The inverse of ``split_schedule``: a schedule that preempts at whole times."""
    job_of = {j_u: j for j, units in split.units.items() for j_u in units}
    pieces = [piece._replace(job=job_of[piece.job]) for piece in schedule_of(unit_schedule).pieces]
    return Schedule(split.original, joined(pieces), "integer")
