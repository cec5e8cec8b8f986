"""Section 2: the earliest start schedule, which has as many machines as it likes."""

from dataclasses import dataclass

from orref.model import Instance, Time

from .feasibility import precedence_graph, require_feasible_instance


@dataclass(frozen=True)
class EarliestStartSchedule:
    """Start times S and completion times C. Both list the jobs in the order they complete."""

    S: dict[str, Time]
    C: dict[str, Time]


# Paper: Earliest start schedule
def earliest_start_schedule(instance: Instance) -> EarliestStartSchedule:
    """S_j = max(r_j, min of C_i over the predecessors i), and S_j = r_j without predecessors.

    The equations refer to each other around cycles, so jobs are fixed in order of completion:
    no job that is fixed later can offer an earlier start. Time O(n² + arcs).

    >>> import orref
    >>> earliest_start_schedule(orref.example("figure1")).S["k"]
    7
    """
    require_feasible_instance(instance)
    G = precedence_graph(instance)
    p = {job.id: job.duration for job in instance.jobs}
    r = {job.id: job.release for job in instance.jobs}
    S: dict[str, Time] = {}
    C: dict[str, Time] = {}
    started = {j: r[j] for j in G if not G.pred[j]}
    while started:
        i = min(started, key=lambda j: started[j] + p[j])
        S[i] = started.pop(i)
        C[i] = S[i] + p[i]
        for j in G.succ[i]:
            if j not in S and j not in started:  # i is the first predecessor of j to complete
                started[j] = max(r[j], C[i])
    return EarliestStartSchedule(S, C)
