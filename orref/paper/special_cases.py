"""Corollaries 3 and 5 and Observation 4: two cases that are easy, and one that stays hard."""

from collections.abc import Iterable, Sequence

from orref.cited import brucker_garey_johnson, hu
from orref.model import Instance, Job, Schedule
from orref.model.time import TimeLike

from .algo_pmtn import algo_pmtn
from .claims import AssumptionError
from .list_scheduling import list_scheduling


# Paper: Corollary 3
def schedule_unit_jobs(instance: Instance) -> Schedule:
    """Corollary 3: an optimal schedule of unit jobs with release dates, without preemption.

    It is AlgoPmtn with a last step that works in whole slots. One that preempts at any time
    would cut unit jobs in pieces: see note 2.

    >>> import orref
    >>> schedule_unit_jobs(orref.example("three")).makespan
    2
    """
    return algo_pmtn(instance, brucker_garey_johnson)


# Paper: Corollary 3
def johannes(instance: Instance) -> Schedule:
    """The case that Johannes (2005) solved: unit jobs without release dates.

    This reaches that result by the paper's route, as AlgoPmtn with Hu's algorithm.
    """
    return algo_pmtn(instance, hu)


# Paper: Observation 4
def embed_chains(m: int, chains: Iterable[Sequence[TimeLike]]) -> Instance:
    """Observation 4: disjoint paths, each given by its durations, as an OR-instance.

    With one predecessor a job, OR and AND allow the same schedules. So the strong NP-hardness
    of paths on m ≥ 2 machines (Du, Leung and Young, 1991) carries over.

    >>> embed_chains(2, [[3, 1], [2]]).or_predecessors()
    {'c1-1': (), 'c1-2': ('c1-1',), 'c2-1': ()}
    """
    jobs = [
        Job(f"c{c}-{q}", p, after_any=[f"c{c}-{q - 1}"] if q > 1 else [])
        for c, durations in enumerate(chains, 1)
        for q, p in enumerate(durations, 1)
    ]
    return Instance(m, jobs)


# Paper: Corollary 5
def schedule_one_machine(instance: Instance, order: Sequence[str] | None = None) -> Schedule:
    """Corollary 5: on one machine 2 − 1/m is 1, so List Scheduling is optimal in any order.

    >>> import orref
    >>> schedule_one_machine(orref.example("figure1", machines=1)).certificate.ratio
    1
    """
    if instance.machines != 1:
        raise AssumptionError("m = 1", f"m is {instance.machines}")
    return list_scheduling(instance, order)
