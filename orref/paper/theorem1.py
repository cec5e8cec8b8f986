"""Theorem 1: List Scheduling is within 2 − 1/m of the optimum. Its proof, for one schedule."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from orref.model import Instance, Job, Schedule, Time
from orref.model.time import simplest

from .claims import AssumptionError, Inequality
from .earliest_start import earliest_start_schedule
from .list_scheduling import is_list_schedule, machines_busy
from .lower_bounds import best_cut, cut_bound, load_bound
from .minimal_chains import Chain, Chains, chosen_collection, dominating_jobs, mc

Intervals: TypeAlias = tuple[tuple[Time, Time], ...]


@dataclass(frozen=True)
class Theorem1Proof:
    """The objects of the proof. The paper calls the last job both l and k."""

    last_job: str
    chain: Chain
    t_0: Time
    """The end of the last period in which all machines idle; 0 if there is none."""
    idle: Intervals
    """I: the times after t_0 at which some machine idles."""
    busy: Intervals
    """B: the times after t_0 at which none does."""
    inequalities: tuple[Inequality, ...]
    """The repaired proof. All of them hold."""
    I_L: Intervals
    """The paper's set: until the last dominating job j_h is released, and while j_h…k run."""
    as_printed: tuple[Inequality, ...]
    """The proof as printed. Some of them can fail: see notes 3 and 4."""


# Paper: Theorem 1
def theorem1_proof(schedule: Schedule, L: Chains | None = None) -> Theorem1Proof:
    """Why this list schedule is within 2 − 1/m of the optimum.

    While a machine idles, the last job's chain runs or waits for a release, so I is short.
    At all other times m machines work, so B is short. LB stands for the best cut.

    >>> from orref.paper import list_scheduling
    >>> print(theorem1_proof(list_scheduling(tight_instance(3))).inequalities[-1])
    C_max <= (2 - 1/m) LB: 5 <= 5
    """
    instance, m, C_max = schedule.instance, schedule.instance.machines, schedule.makespan
    if not instance.jobs or not is_list_schedule(schedule):
        raise AssumptionError("list schedule", "it must have jobs, and no needless wait")
    k = max(instance.ids, key=schedule.completions.__getitem__)
    chain = chosen_collection(instance, L)[k]
    earliest = earliest_start_schedule(instance)
    t_0 = max((b for _, b in _when(schedule, lambda t: not machines_busy(schedule, t))), default=0)
    I = _when(schedule, lambda t: t >= t_0 and machines_busy(schedule, t) < m)
    B = _when(schedule, lambda t: t >= t_0 and machines_busy(schedule, t) == m)
    cut, mc_k = cut_bound(earliest, m, t_0), earliest.C[k]
    LB, rest = best_cut(instance).lower_bound or 0, 1 - Fraction(1, m)
    inequalities = _inequalities(
        ("|I| <= mc(k) - t_0", _length(I), mc_k - t_0),
        ("m |B| + |I| <= W(t_0)", m * _length(B) + _length(I), m * (cut - t_0)),
        ("C_max <= t_0 + W(t_0)/m + (1 - 1/m) mc(k)", C_max, cut + rest * mc_k),
        ("t_0 + W(t_0)/m <= LB", cut, LB),
        ("mc(k) <= LB", mc_k, LB),
        ("C_max <= (2 - 1/m) LB", C_max, (1 + rest) * LB),
    )
    return Theorem1Proof(k, chain, t_0, I, B, inequalities, *_as_printed(schedule, chain))


def _as_printed(schedule: Schedule, chain: Chain) -> tuple[Intervals, tuple[Inequality, ...]]:
    """The paper's own argument, which looks only at the chain from its last dominating job on."""
    instance, m, C_max = schedule.instance, schedule.instance.machines, schedule.makespan
    S, C = schedule.starts, schedule.completions
    j_h = dominating_jobs(instance, chain)[-1]
    L, r_h = chain[chain.index(j_h) :], instance[j_h].release
    mc_k = mc(instance)[chain[-1]]

    def in_I_L(t: Time) -> bool:
        return t < r_h or any(S[j] <= t < C[j] for j in L)

    I_L = _when(schedule, in_I_L)
    idle_in_I_B = _when(schedule, lambda t: not in_I_L(t) and machines_busy(schedule, t) < m)
    others = sum(job.duration for job in instance.jobs if job.id not in L)
    bound = load_bound(instance) + (1 - Fraction(1, m)) * mc_k
    return I_L, _inequalities(
        ("|I_L| <= mc(k)", _length(I_L), mc_k),
        ("idle time in I_B <= 0", _length(idle_in_I_B), 0),
        ("|I_B| <= (p(N - L) - r_h)/m", C_max - _length(I_L), Fraction(others - r_h, m)),
        ("C_max <= p(N)/m + (1 - 1/m) mc(k)", C_max, bound),
    )


# Paper: Theorem 1
def tight_instance(m: int) -> Instance:
    """m(m − 1) unit jobs, then one of length m. In this order they take 2m − 1; the best is m."""
    return Instance(m, [*(Job(f"a{n + 1}", 1) for n in range(m * (m - 1))), Job("long", m)])


def _when(schedule: Schedule, condition: Callable[[Time], bool]) -> Intervals:
    """The times up to C_max that meet a condition, which changes only at events."""
    events = {0, *(job.release for job in schedule.instance.jobs)}
    events |= {*schedule.starts.values(), *schedule.completions.values()}
    intervals: list[tuple[Time, Time]] = []
    for a, b in pairwise(sorted(events)):
        if condition(a):
            runs_on = intervals and intervals[-1][1] == a
            intervals.append((intervals.pop()[0] if runs_on else a, b))
    return tuple(intervals)


def _length(intervals: Iterable[tuple[Time, Time]]) -> Time:
    return sum(b - a for a, b in intervals)


def _inequalities(*steps: tuple[str, Time, Time]) -> tuple[Inequality, ...]:
    return tuple(Inequality(claim, simplest(left), simplest(right)) for claim, left, right in steps)
