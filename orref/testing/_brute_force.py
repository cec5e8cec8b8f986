"""The optimum by trying everything. It knows nothing of chains, cuts or levels."""

from fractions import Fraction
from functools import cache
from itertools import combinations, count
from math import lcm

from orref.model import DeadlockError, InputError, Instance, Job, LimitError, Preemption, Time
from orref.model.schedule import require_preemption
from orref.model.time import simplest

MAX_JOBS = 10
MAX_STATES = 300_000


def brute_force(instance: Instance, preemption: Preemption = "none") -> Time:
    """The optimal makespan of a small instance: up to 10 jobs, and 300,000 search states.

    Free preemption is searched on a grid m times finer than the data, which is exact for
    OR-precedence but not for true AND. Raises DeadlockError if no schedule exists.

    >>> brute_force(Instance(2, [Job("a", 1), Job("b", 1), Job("c", 1)]), "any")
    Fraction(3, 2)
    """
    require_preemption(preemption)
    jobs = instance.jobs
    if len(jobs) > MAX_JOBS:
        raise LimitError(f"brute force has a limit of {MAX_JOBS} jobs, found {len(jobs)}")
    require_startable(instance)
    m = min(instance.machines, len(jobs) or 1)
    if preemption == "none":
        return simplest(_best_order(jobs, m))
    if preemption == "integer":
        instance.require_whole_numbers("preemption at whole times")
        return _fewest_slots(jobs, m, 1)
    if any(job.is_true_and for job in jobs):
        raise InputError("brute force cannot search free preemption under true AND-precedence")
    slots = m * lcm(*(time.denominator for job in jobs for time in (job.duration, job.release)))
    return simplest(Fraction(_fewest_slots(jobs, m, slots), slots))


def require_startable(instance: Instance) -> Instance:
    """The instance itself. Raises DeadlockError if it has no schedule."""
    jobs = instance.jobs
    startable: set[str] = set()
    for _ in jobs:
        startable |= {job.id for job in jobs if _is_enabled(job, startable)}
    if len(startable) < len(jobs):
        raise DeadlockError(instance, [job.id for job in jobs if job.id not in startable])
    return instance


def _is_enabled(job: Job, done: set[str]) -> bool:
    return done.issuperset(job.after_all) and (
        not job.after_any or not done.isdisjoint(job.after_any)
    )


def _count_states(states: int) -> None:
    if states > MAX_STATES:
        raise LimitError(f"brute force has a limit of {MAX_STATES} search states")


def _best_order(jobs: tuple[Job, ...], m: int) -> Time:
    """Try every order of starts, each job as early as the jobs before it allow."""
    states = count()

    @cache
    def finish(completed: frozenset[tuple[str, Time]], free: tuple[Time, ...]) -> Time:
        _count_states(next(states))
        C = dict(completed)
        options = []
        for job in jobs:
            if job.id not in C and _is_enabled(job, set(C)):
                first = min((C[i] for i in job.after_any if i in C), default=0)
                end = max(job.release, first, *(C[i] for i in job.after_all))
                machines = free
                if job.duration:
                    end = max(end, free[0]) + job.duration
                    machines = tuple(sorted((end, *free[1:])))
                # Only a predecessor's completion time matters later.
                entry = (job.id, end if job.id in awaited else 0)
                options.append(max(end, finish(completed | {entry}, machines)))
        return min(options, default=0)

    awaited = {i for job in jobs for i in (*job.after_any, *job.after_all)}
    return finish(frozenset(), (0,) * m)


def _fewest_slots(jobs: tuple[Job, ...], m: int, slots: int) -> int:
    """Slot by slot, run every choice of available jobs. One unit of time is ``slots`` slots."""
    layer = {tuple(int(job.duration * slots) for job in jobs)}
    release = [job.release * slots for job in jobs]
    states = t = 0
    while True:
        following = set()
        for left in layer:
            done: set[str] = set()
            while True:  # a zero-length job is done once it is available, and may free others
                available = [
                    n for n, job in enumerate(jobs) if release[n] <= t and _is_enabled(job, done)
                ]
                finished = {jobs[n].id for n in available if not left[n]}
                if finished == done:
                    break
                done = finished
            if len(done) == len(jobs):
                return t
            ready = [n for n in available if left[n]]
            for chosen in combinations(ready, min(m, len(ready))):
                following.add(tuple(work - (n in chosen) for n, work in enumerate(left)))
        layer, t, states = following, t + 1, states + len(following)
        _count_states(states)
