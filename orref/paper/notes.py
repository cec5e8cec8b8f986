"""Where a literal reading of the arXiv text needs a repair. The main results all stand."""

from dataclasses import dataclass

from orref.model import Instance

from . import witnesses


@dataclass(frozen=True)
class Note:
    """``literal`` and ``repaired`` are computed, by running both readings on ``instance``."""

    number: int
    place: str
    claim: str
    repair: str
    instance: Instance
    literal: str
    repaired: str


_NOTES = (
    (
        "Lemma 6",
        "Some swap adds no inversion, counting every pair with i in L_j.",
        "Count inverted arcs of the chains. Both counts reach zero together, so Lemma 7 stands.",
        witnesses.swap_adds_an_inversion,
    ),
    (
        "Section 4, and Corollary 3",
        "Unit jobs gain nothing from preemption.",
        "Unit jobs model preemption at whole times, so Corollary 3 needs a last step that works "
        "in whole slots. For free preemption, scale the times first.",
        witnesses.preemption_helps_unit_jobs,
    ),
    (
        "Proof of Theorem 1",
        "Outside I_L, all machines are busy.",
        "Follow the whole chain, not only its end. The idle time is still at most mc(k).",
        witnesses.idle_outside_I_L,
    ),
    (
        "Proof of Theorem 1",
        "When all machines idle, every released job is done, so such times can be dropped.",
        "Argue from the last time t_0 at which all machines idle, with the cut bound at t_0.",
        witnesses.released_but_not_done,
    ),
    (
        "Definition of minimal chains",
        "They are the inclusion-minimal sets of a family, which is not defined. Figure 1 shows "
        "two for k.",
        "Use the paths that the text describes next, and keep the inclusion-minimal ones.",
        witnesses.undefined_family,
    ),
    (
        "Construction of minimal chains",
        "Trace back through any predecessor that is done in time. The arcs in line with the "
        "chains form an out-tree.",
        "Take a predecessor that completes first.",
        witnesses.tracing_takes_a_detour,
    ),
    (
        "Proof of Lemma 7",
        "Lemma 6 moves each job of the chain forward.",
        "Where the slot before has a free machine, move the job there without a swap.",
        witnesses.slot_is_not_full,
    ),
    (
        "Section 1",
        "Jobs of length zero may be disregarded.",
        "Keep them: they need no machine, but pass on release dates and precedence.",
        witnesses.zero_length_job_matters,
    ),
    (
        "List Scheduling",
        "If no job is available, wait until one completes.",
        "Wake at release dates too.",
        witnesses.waits_for_ever,
    ),
    (
        "Sections 1 and 5",
        "The machines are uniform, which usually means that they differ in speed.",
        "Read 'identical', as the P in the problem's name says.",
        witnesses.machines_have_no_speeds,
    ),
    (
        "Proof of Lemma 6",
        "A job of J_i outside J' has a predecessor that is done by t - 1.",
        "It has that, or two predecessors in S_i, of which only one can be k.",
        witnesses.both_predecessors_just_before,
    ),
    (
        "Section 4",
        "An optimal preemptive schedule never idles while a job is available.",
        "Some optimal schedule never does. No proof in the paper needs more.",
        witnesses.optimal_with_idle_time,
    ),
    (
        "Definition of a schedule",
        "Each job is processed for p_j, and each machine runs one job at a time.",
        "Add that a job runs on one machine at a time, which C_j >= S_j + p_j takes for granted.",
        witnesses.job_beside_itself,
    ),
)


def errata() -> list[Note]:
    """Run every note's witness. The notes are about arXiv:1907.08111, not the journal version.

    >>> print(errata()[7].literal, errata()[7].repaired)
    Without z the optimum is 1. With z it is 6.
    """
    return [
        Note(number, place, claim, repair, *witness())
        for number, (place, claim, repair, witness) in enumerate(_NOTES, 1)
    ]
