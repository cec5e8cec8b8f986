"""McNaughton's wrap-around rule for independent jobs.

R. McNaughton, "Scheduling with deadlines and loss functions", 1959.
"""

from fractions import Fraction
from math import ceil

from orref.model import Instance, Piece, Schedule, Time

from ._classes import require_no_arcs, require_no_releases
from ._pieces import wrap_around


def mcnaughton(instance: Instance) -> Schedule:
    """An optimal preemptive schedule of jobs without predecessors or release dates. Time O(n).

    The makespan is the average load or the longest job, and at most m − 1 jobs are preempted.

    >>> import orref
    >>> mcnaughton(orref.example("three")).makespan
    Fraction(3, 2)
    """
    return Schedule(instance, _fill(instance, _makespan(instance)), "any")


def mcnaughton_whole_time(instance: Instance) -> Schedule:
    """The same with preemption at whole times only: the makespan is rounded up first."""
    instance.require_whole_numbers("preemption at whole times")
    return Schedule(instance, _fill(instance, ceil(_makespan(instance))), "integer")


def _makespan(instance: Instance) -> Time:
    require_no_arcs(instance, "McNaughton's rule")
    require_no_releases(instance, "McNaughton's rule")
    p = [job.duration for job in instance.jobs]
    return max([Fraction(sum(p), instance.machines), *p])


def _fill(instance: Instance, makespan: Time) -> list[Piece]:
    p = {job.id: job.duration for job in instance.jobs}
    return [Piece(j, 1, 0, 0) for j in p if not p[j]] + wrap_around(p, 0, makespan)
