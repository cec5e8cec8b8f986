"""Section 4: AlgoPmtn, the optimal preemptive schedule in three steps."""

from collections.abc import Callable
from dataclasses import replace

from orref.cited import lawler
from orref.model import Instance, Job, Schedule

from .lower_bounds import certified
from .minimal_chains import Chains, chosen_collection


# Paper: Arcs in line
def is_in_line(L: Chains, i: str, j: str) -> bool:
    """An arc (i, j) is in line with the minimal chain L_j if i comes before j in it."""
    return i != j and i in L[j]


# Paper: Arcs in line
def keep_arcs_in_line(instance: Instance, L: Chains) -> Instance:
    """G′: delete every arc that is not in line with the chains.

    For a closed collection each job keeps at most one predecessor, so G′ is an out-forest, on
    which OR and AND mean the same.
    """
    P = instance.or_predecessors()
    jobs = [
        Job(j.id, j.duration, j.release, [i for i in P[j.id] if is_in_line(L, i, j.id)])
        for j in instance.jobs
    ]
    return Instance(instance.machines, jobs)


# Paper: AlgoPmtn, Theorem 2
def algo_pmtn(
    instance: Instance, last_step: Callable[[Instance], Schedule] = lawler, L: Chains | None = None
) -> Schedule:
    """An optimal preemptive schedule (Theorem 2), with a cut that proves it optimal.

    ``last_step`` schedules the out-forest, and so decides the kind of preemption: ``lawler``
    preempts at any time, and ``lawler_whole_time`` at whole times only. Any closed collection
    of minimal chains can be given as L.

    >>> import orref
    >>> algo_pmtn(orref.example("figure1")).makespan
    Fraction(19, 2)
    """
    L = chosen_collection(instance, L)
    forest = keep_arcs_in_line(instance, L)
    schedule = last_step(forest)
    return certified(replace(schedule, instance=instance))
