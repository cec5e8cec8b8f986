"""Lemma 6: a job can trade places with one in the full slot before it, and invert no arc."""

from dataclasses import dataclass, replace

from .claims import AssumptionError
from .feasibility import require_feasible
from .minimal_chains import Chains, chosen_collection
from .unit_schedule import UnitSchedule, predecessors_done, schedule_of, slot, unit_predecessor


@dataclass(frozen=True)
class SwapSets:
    """The sets in the proof of Lemma 6, for the job i that runs in [t, t + 1]."""

    t: int
    S_i: tuple[str, ...]
    """The m jobs directly before i."""
    J_i: tuple[str, ...]
    """The jobs beside i."""
    J_prime: tuple[str, ...]
    """J′: the jobs of J_i that rely on one particular job of S_i."""
    S_prime: tuple[str, ...]
    """S′: the jobs of S_i that are relied on, and must stay."""
    S: tuple[str, ...]
    """The rest of S_i. Any of them can be k."""


@dataclass(frozen=True)
class Swap:
    """``after`` is the schedule C′, in which i and k have traded places."""

    i: str
    k: str
    sets: SwapSets
    after: UnitSchedule


# Paper: Lemma 6
def swap(schedule: UnitSchedule, L: Chains, i: str, k: str | None = None) -> Swap:
    """Lemma 6: move i one slot earlier, and a job k of S, by default the first, one slot later.

    The new schedule is feasible, as long, and has no more inverted arcs. Raises AssumptionError
    if the lemma does not apply.

    >>> import orref
    >>> from orref.paper import closed_collection, from_slots
    >>> three = orref.example("three")
    >>> result = swap(from_slots(three, [["a", "b"], ["c"]]), closed_collection(three), "c")
    >>> result.sets.S, result.k, result.after.C
    (('a', 'b'), 'a', {'a': 2, 'b': 1, 'c': 1})
    """
    require_chains_and_schedule(schedule, L)
    _require_movable(schedule, L, i)
    sets = swap_sets(schedule, L, i)
    k = sets.S[0] if k is None else k
    return Swap(i, k, sets, trade_places(schedule, sets, i, k))


# Paper: Lemma 6
def swap_sets(schedule: UnitSchedule, L: Chains, i: str) -> SwapSets:
    """The proof's sets. Each job beside i holds back one job of S_i at most, so S is not empty."""
    t = schedule.C[i] - 1
    S_i = slot(schedule, t)
    J_i = tuple(j for j in slot(schedule, t + 1) if j != i)
    relies_on: dict[str, str | None] = {}
    for j in J_i:
        done = predecessors_done(schedule, j)
        if (in_chain := unit_predecessor(schedule, L, j)) in S_i:
            relies_on[j] = in_chain  # moving it would invert an arc
        elif len(done) == 1 and done <= set(S_i):
            relies_on[j] = done.pop()  # moving it would leave j without a predecessor
    S_prime = tuple(k for k in S_i if k in relies_on.values())
    S = tuple(k for k in S_i if k not in S_prime)
    return SwapSets(t, S_i, J_i, tuple(relies_on), S_prime, S)


def trade_places(schedule: UnitSchedule, sets: SwapSets, i: str, k: str) -> UnitSchedule:
    """C′: give i the slot and machine of k, and k those of i."""
    if k not in sets.S:
        raise AssumptionError("k in S", f"S is {sets.S}, and k is {k!r}")
    C, machine = schedule.C, schedule.machine
    return replace(
        schedule, C={**C, i: C[k], k: C[i]}, machine={**machine, i: machine[k], k: machine[i]}
    )


def require_chains_and_schedule(schedule: UnitSchedule, L: Chains) -> None:
    """What Lemmas 6 and 7 both assume."""
    for job in schedule.instance.jobs:
        if job.duration not in (0, 1) or job.release.denominator > 1:
            raise AssumptionError(
                "unit jobs", f"{job.id!r} has duration {job.duration} and release {job.release}"
            )
    chosen_collection(schedule.instance, L)
    require_feasible(schedule_of(schedule))


def _require_movable(schedule: UnitSchedule, L: Chains, i: str) -> None:
    instance, C = schedule.instance, schedule.C
    if i not in C:
        raise AssumptionError("i is a unit job", f"no unit job is called {i!r}")
    if C[i] < 2:
        raise AssumptionError("C_i >= 2", f"{i!r} is in the first slot")
    t = C[i] - 1
    if (size := len(slot(schedule, t))) != instance.machines:
        raise AssumptionError("|S_i| = m", f"|S_i| is {size}, and m is {instance.machines}")
    j = unit_predecessor(schedule, L, i)
    if j is not None and C[j] >= t:
        raise AssumptionError("chain predecessor done", f"{j!r} ends at {C[j]}, after {t - 1}")
    # The paper states the lemma without release dates, and adds them in the proof of Lemma 7.
    if (r := max(instance[j].release for j in L[i])) >= t:
        raise AssumptionError("released", f"{i!r} cannot start at {t - 1}, before release {r}")
