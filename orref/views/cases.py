"""The cases of a search proof, in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from orref.model import Empty, Pair, Prices, Schedule, Search, Split, Time, Weights

from .words import brief, clipped

_SHOWN = 6


@dataclass(frozen=True)
class Case:
    """``step`` closes the case that lies ``depth`` splits deep. ``path`` has the last of them."""

    number: int
    step: Empty | Prices | Weights
    depth: int
    path: tuple[tuple[Split | Pair, bool], ...]

    @property
    def conditions(self) -> str:
        words = [_condition(step, first) for step, first in self.path]
        if self.depth > len(words):
            words.append(f"and {self.depth - len(words):,} more")
        return "; ".join(words)


def cases(proof: Search) -> Iterator[Case]:
    """Each closing step, even if the steps do not form a tree."""
    path: list[tuple[Split | Pair, bool]] = []
    number = 0
    for step in proof.steps:
        if isinstance(step, Split | Pair):
            path.append((step, True))
            continue
        number += 1
        yield Case(number, step, len(path), tuple(path[-_SHOWN:]))
        while path and not path[-1][1]:
            path.pop()
        if path:
            path[-1] = (path[-1][0], False)


def deadline(schedule: Schedule) -> Time:
    """The last time on the grid before the claimed lower bound."""
    bound = schedule.certificate.lower_bound if schedule.certificate else None
    grid = schedule.instance.grid
    return (ceil(Fraction(bound or 0, grid)) - 1) * grid


def _condition(step: Split | Pair, first: bool) -> str:
    if isinstance(step, Split):
        return f"{clipped(step.job)} starts {'by' if first else 'after'} {brief(step.time)}"
    jobs = " and ".join(map(clipped, step.jobs))
    return f"{jobs} {'share a machine' if first else 'are on different machines'}"
