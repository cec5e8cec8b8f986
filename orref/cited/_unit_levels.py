"""Highest level first for unit jobs: Hu's algorithm, and Brucker, Garey and Johnson's.

T. C. Hu, "Parallel sequencing and assembly line problems", 1961.
P. Brucker, M. R. Garey and D. S. Johnson, "Scheduling equal-length tasks under treelike
precedence constraints to minimize maximum lateness", 1977.
Both are written for in-forests, so they run here in reversed time.
"""

from heapq import nlargest

from orref.model import Instance, Schedule

from ._classes import require_no_releases, require_unit_jobs
from ._reversed_forest import ReversedForest


def hu(instance: Instance) -> Schedule:
    """An optimal schedule of unit jobs in an out-forest without release dates. Time O(n² log m).

    A job's level is its depth in its tree. Each slot takes the m deepest jobs that are ready.

    >>> import orref
    >>> hu(orref.example("three")).makespan
    2
    """
    require_unit_jobs(instance, "Hu's algorithm")
    require_no_releases(instance, "Hu's algorithm")
    return brucker_garey_johnson(instance)


def brucker_garey_johnson(instance: Instance) -> Schedule:
    """An optimal schedule of unit jobs in an out-forest with release dates. Time O(n² log m).

    Reversed, release dates become due dates. Each is first tightened along the arcs, which
    gives the levels, and each slot then takes the m most urgent jobs that are ready.

    >>> from orref import Job
    >>> brucker_garey_johnson(Instance(1, [Job("a", 1, 3), Job("b", 1, 0, ["a"])])).makespan
    5
    """
    require_unit_jobs(instance, "Brucker, Garey and Johnson's algorithm")
    forest = ReversedForest(instance)
    while level := forest.levels():
        highest = nlargest(instance.machines, level, key=level.__getitem__)
        forest.run(dict.fromkeys(highest, 1), 1)
    return forest.forward("none")
