"""Schedules with something to show."""

import orref
from orref import Certificate, DeadlockError, Instance, Job, Schedule, Search

FIGURE1 = orref.example("figure1")
OPTIMAL = orref.solve(FIGURE1, preemption="any")

# j4 starts before j1, and j7 before j6, although those lie on their chains.
INVERTED = Schedule(
    FIGURE1,
    [
        *[("j3", 1, 0, 2), ("j5", 1, 2, 4), ("j8", 1, 4, 8), ("j1", 1, 8, 9), ("j6", 1, 9, 10)],
        *[("j2", 2, 1, 3), ("j4", 2, 3, 6), ("j7", 2, 6, 8), ("k", 2, 8, 9)],
    ],
)

NAMES = [
    "$x$",
    "$\\frac{$",
    "<script>window.hit=1</script>",
    "</script><img src=x onerror=window.hit=1>",
    "-->&amp;{{7*7}}*S_i*",
    "a\x00\x1b\n\u202e\ud800",
    "工作",
    "long" * 5000,
]


def named(names):
    """One job after another, and one inversion: the last name comes first in a chain."""
    *others, late = names
    jobs = [Job(late, 1), *(Job(j, 1) for j in others), Job("z", 1, 0, [late, others[0]])]
    pieces = [(j, names[2], t, t + 1) for t, j in enumerate([*others, "z", late])]
    return Schedule(Instance(1, jobs, name=names[3]), pieces, name=names[2])


def searched(*steps, bound=6):
    """Three jobs of length 3 and one of length 1 on two machines, with a search proof."""
    instance = Instance(2, [Job("a", 3), Job("b", 3), Job("c", 3), Job("d", 1)])
    pieces = [("a", 1, 0, 3), ("b", 2, 0, 3), ("c", 1, 3, 6), ("d", 2, 3, 4)]
    return Schedule(instance, pieces, "none", Certificate(Search(steps), bound))


def deadlocked():
    return DeadlockError(orref.example("deadlock"), ["chicken", "egg"]).document()
