"""Lemma 7 for any feasible schedule: scale it, split it, remove its inversions, and go back."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice, pairwise

from orref.model import LimitError, Preemption, Schedule, Time
from orref.model.time import common_step

from .algo_pmtn import keep_arcs_in_line
from .feasibility import require_feasible
from .lemma7 import Step, remove_inversions
from .lower_bounds import certified
from .minimal_chains import Chains, chosen_collection
from .scaling import scale_instance, scale_schedule
from .unit_jobs import UnitJobs, join_schedule, split_chains, split_into_units, split_schedule
from .unit_schedule import UnitSchedule, slot

MAX_STEPS_TIMES_UNITS = 500_000


@dataclass(frozen=True)
class Normalization:
    """A run of Lemma 7. All but ``schedule`` is about unit jobs, each ``unit`` long."""

    unit: Time
    """The length of one slot in the original's time."""
    split: UnitJobs
    L: Chains
    """The chains of the unit jobs."""
    start: UnitSchedule
    steps: tuple[Step, ...]
    schedule: Schedule
    """The result, for the original instance: it follows the chains, and is no longer."""


def normalize(schedule: Schedule, L: Chains | None = None) -> Normalization:
    """Make a feasible schedule follow the chains L, by default those of ``closed_collection``.

    The result may preempt jobs even if the input did not. Every step keeps a whole schedule,
    so this raises LimitError past 1,000 unit jobs, or if steps × unit jobs passes 500,000.

    >>> from orref import Instance, Job
    >>> jobs = [Job("a", 1), Job("x", 2), Job("b", 1, after_any=["a", "x"])]
    >>> pieces = [("x", 1, 0, 2), ("b", 1, 2, 3), ("a", 1, 3, 4)]
    >>> result = normalize(Schedule(Instance(1, jobs), pieces))
    >>> [(step.i, step.k, step.inverted_arcs) for step in result.steps]
    [('a', 'b', 0), ('a', 'x.2', 0), ('a', 'x.1', 0)]
    >>> result.schedule.starts["a"], result.schedule.makespan
    (0, 4)
    """
    instance = schedule.instance
    ends = [time for _, _, start, end in schedule.pieces if start < end for time in (start, end)]
    unit = common_step([*ends, *(t for job in instance.jobs for t in (job.duration, job.release))])
    split = split_into_units(scale_instance(instance, Fraction(1, unit)))
    require_feasible(schedule)
    L = split_chains(split, chosen_collection(instance, L))
    start = split_schedule(split, scale_schedule(schedule, Fraction(1, unit)))
    steps = _within_limit(start, L)
    end = _stay_on_machines(split, steps[-1].after) if steps else start
    # Read as a schedule of G′, so that the zero-length jobs follow their chains too.
    end = replace(end, instance=keep_arcs_in_line(split.instance, L))
    pieces = scale_schedule(join_schedule(split, end), unit).pieces
    preemption = _preemption(schedule, len(pieces), unit)
    result = replace(schedule, pieces=pieces, preemption=preemption)
    return Normalization(unit, split, L, start, steps, certified(result))


def _within_limit(start: UnitSchedule, L: Chains) -> tuple[Step, ...]:
    most = MAX_STEPS_TIMES_UNITS // max(len(L), 1)
    steps = tuple(islice(remove_inversions(start, L), most + 1))
    if len(steps) > most:
        raise LimitError(f"Lemma 7 would pass its limit of {most} steps for {len(L)} unit jobs")
    return steps


def _stay_on_machines(split: UnitJobs, schedule: UnitSchedule) -> UnitSchedule:
    """Swaps scatter a job over the machines. Keep it on one for as long as it runs on."""
    C, machine = schedule.C, dict(schedule.machine)
    pairs = [pair for units in split.units.values() for pair in pairwise(units)]
    for earlier, j_u in sorted(pairs, key=lambda pair: C[pair[1]]):
        if C[j_u] == C[earlier] + 1:
            for other in slot(schedule, C[j_u]):
                if str(machine[other]) == str(machine[earlier]):
                    machine[other] = machine[j_u]
            machine[j_u] = machine[earlier]
    return replace(schedule, machine=machine)


def _preemption(original: Schedule, pieces: int, unit: Time) -> Preemption:
    """The original's kind of preemption, or else the strictest kind that the result needs."""
    if original.preemption != "none" or pieces == len(original.instance.jobs):
        return original.preemption
    return "integer" if unit.denominator == 1 else "any"
