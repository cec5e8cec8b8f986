"""Section 4: inversions, which measure how far a schedule is from following the chains."""

from .minimal_chains import Chains
from .unit_schedule import UnitSchedule, unit_predecessor


# Paper: Inversion
def inversions(schedule: UnitSchedule, L: Chains) -> list[tuple[str, str]]:
    """The pairs (i, j) of distinct jobs with i ∈ L_j and C_i ≥ C_j. Their number is I_C."""
    C = schedule.C
    return [(i, j) for j in C for i in L[j][:-1] if i in C and C[i] >= C[j]]


# Paper: Inversion
def inverted_arcs(schedule: UnitSchedule, L: Chains) -> list[tuple[str, str]]:
    """The inversions (i, j) in which i comes directly before j in L_j.

    Lemma 6 holds for this count, though not for I_C. One is zero exactly if the other is.
    """
    C = schedule.C
    arcs = [(unit_predecessor(schedule, L, j), j) for j in C]
    return [(i, j) for i, j in arcs if i is not None and C[i] >= C[j]]
