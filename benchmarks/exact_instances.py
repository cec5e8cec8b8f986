"""Seeded OR instances for the benchmark of ``auto`` without preemption.

Every family comes in every size. No instance is dropped for being hard or easy.
"""

from collections.abc import Callable, Iterator
from math import isqrt
from random import Random

from orref import Instance, Job

SIZES = (
    (15, 3),
    (15, 4),
    (18, 5),
    (24, 6),
    (30, 4),
    (40, 12),
    (60, 16),
    (100, 8),
    (150, 32),
    (300, 32),
)
"""(jobs, machines)"""
DURATIONS = ((1, 20), (1, 100), (20, 100), (50, 100), (100, 1000))

Arcs = list[list[int]]
"""For each job, the jobs of which it needs any one."""


def _earlier(random: Random, n: int) -> list[range]:
    """Where each job finds its predecessors. In a shallow graph, no long chain sets the bound."""
    shallowness = random.choice((1, 3, 6))
    return [range(-(-j // shallowness)) for j in range(n)]


def _tree(random: Random, n: int) -> Arcs:
    return [[random.choice(jobs)] if jobs else [] for jobs in _earlier(random, n)]


def _dag(random: Random, n: int) -> Arcs:
    roots = random.randint(1, 3)
    return [
        random.sample(jobs, min(len(jobs), random.randint(1, 3))) if j >= roots else []
        for j, jobs in enumerate(_earlier(random, n))
    ]


def _cyclic(random: Random, n: int) -> Arcs:
    """A tree keeps every job reachable, and arcs from anywhere close cycles."""
    return [
        before and before + random.sample(range(n), random.randint(0, 2))
        for before in _tree(random, n)
    ]


def _grid(random: Random, n: int) -> Arcs:
    """Work spreads from one cell to its neighbours."""
    width, origin = isqrt(n), random.randrange(n)
    cells = [divmod(j, width) for j in range(n)]
    return [
        [i for i, (u, v) in enumerate(cells) if abs(u - x) + abs(v - y) == 1 and j != origin]
        for j, (x, y) in enumerate(cells)
    ]


def _sparse(random: Random, n: int) -> Arcs:
    return [before if random.random() < 0.5 else [] for before in _dag(random, n)]


def _independent(_random: Random, n: int) -> Arcs:
    return [[] for _ in range(n)]


FAMILIES: dict[str, Callable[[Random, int], Arcs]] = {
    "cyclic": _cyclic,
    "grid": _grid,
    "tree": _tree,
    "dag": _dag,
    "releases": _sparse,
    "independent": _independent,
}


def generate(family: str, jobs: int, machines: int, seed: int) -> Instance:
    """Independent jobs come 2 to 4 a machine, and at least 15, whatever ``jobs`` says."""
    name = f"{family}-{jobs}-{machines}-{seed}"
    random = Random(name)
    if family == "independent":
        machines = max(machines, 4)
        jobs = random.randint(max(15, 2 * machines), 4 * machines)
    shortest, longest = random.choice(DURATIONS)
    durations = [random.randint(shortest, longest) for _ in range(jobs)]
    quarters = random.randint(1, 3) if family == "releases" else 0
    last_release = sum(durations) * quarters // (4 * machines)
    arcs = FAMILIES[family](random, jobs)
    return Instance(
        machines,
        [Job(j, durations[j], random.randint(0, last_release), arcs[j]) for j in range(jobs)],
        name=name,
    )


def suite(seed: int) -> Iterator[tuple[str, Instance]]:
    """One instance of each family and size, with its family's name."""
    for family in FAMILIES:
        for jobs, machines in SIZES:
            yield family, generate(family, jobs, machines, seed)
