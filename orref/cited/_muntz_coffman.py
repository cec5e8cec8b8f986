"""Muntz and Coffman's algorithm for out-forests.

R. R. Muntz and E. G. Coffman, "Preemptive scheduling of real-time tasks on multiprocessor
systems", 1970.
"""

from orref.model import Instance, Schedule

from ._classes import require_no_releases
from ._lawler import lawler


def muntz_coffman(instance: Instance) -> Schedule:
    """An optimal preemptive schedule of an out-forest without release dates.

    Jobs of highest level run, and jobs of equal level share machines. ``lawler`` extends this
    rule to release dates, so without any it is this algorithm.

    >>> import orref
    >>> muntz_coffman(orref.example("three")).makespan
    Fraction(3, 2)
    """
    require_no_releases(instance, "Muntz and Coffman's algorithm")
    return lawler(instance)
