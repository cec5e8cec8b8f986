"""Where the jobs of a precedence graph go, and how its arcs get around them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from statistics import fmean

import numpy as np

from orref.model import Instance
from orref.views.starts import Starts

from .page import Curve, Point, bezier

_MAX_TANGLED = 30
_BENDS = (0, 0.12, -0.12, 0.25, -0.25, 0.4, -0.4, 0.6, -0.6)


def layered(instance: Instance, starts: Starts) -> dict[str, Point]:
    """A column and a row for each job, such that arcs tend to be short and to point right.

    In a large graph only the arcs of the chains count, and these then do not cross.
    """
    before = {job.id: (*job.after_any, *job.after_all) for job in instance.jobs}
    if len(before) > _MAX_TANGLED:
        before |= {j: (i,) for j, i in starts.freed_by.items()}
    column = _columns(before, starts)
    neighbours = {j: [i for i in before[j] if column[i] != column[j]] for j in before}
    for j in before:
        for i in before[j]:
            neighbours[i] += [j] * (column[i] != column[j])
    layers = defaultdict[int, list[str]](list)
    for j in before:
        layers[column[j]].append(j)
    row = {j: n - (len(jobs) - 1) / 2 for jobs in layers.values() for n, j in enumerate(jobs)}
    for side in (-1, 1, -1, 1, -1):  # each job moves towards its neighbours on one side
        for k in sorted(layers, reverse=side > 0):
            pull = {
                j: fmean([row[i] for i in neighbours[j] if (column[i] - k) * side > 0] or [row[j]])
                for j in layers[k]
            }
            layers[k].sort(key=pull.__getitem__)
            row |= {j: n - (len(pull) - 1) / 2 for n, j in enumerate(layers[k])}
    if len(layers) == 1:  # without arcs, a block is easier to read than one long column
        across = max(6, round(len(row) ** 0.5))
        return {j: (n % across, n // across) for n, j in enumerate(row)}
    return {j: (column[j], row[j]) for j in before}


def _columns(before: Mapping[str, Sequence[str]], starts: Starts) -> dict[str, int]:
    """The length of the longest path to each job or, if there are cycles, that of its chain."""
    column: dict[str, int] = {}
    forward = {j: [i for i in before[j] if i != j] for j in before}
    try:
        order = list(TopologicalSorter(forward).static_order())
    except CycleError:
        order = [*starts.spans, *starts.stuck]
        forward |= {j: [i] for j, i in starts.freed_by.items()}
    for j in order:
        column[j] = max((column[i] + 1 for i in forward[j] if i in column), default=0)
    return column


class Router:
    """Draws arcs between boxes of one size, bent as little as it takes to miss the others."""

    def __init__(self, centres: Mapping[str, Point], box: Point, area: Point) -> None:
        self._centres, self._all = centres, np.array(list(centres.values()))
        self._half, self._area = np.array(box) / 2, np.array(area)

    def straight(self, i: str, j: str) -> Curve:
        return self._trimmed(bezier(self._centres[i], self._centres[j], samples=2), i, j)

    def around(self, i: str, j: str, two_way: bool) -> Curve:
        tail, head = self._centres[i], self._centres[j]
        if i == j:
            x, y = tail[0], tail[1] - self._half[1]
            return bezier((x - 6, y), (x - 16, y - 19), (x + 16, y - 19), (x + 6, y))
        along = np.subtract(head, tail)
        normal = np.array([along[1], -along[0]])
        best, fewest = None, np.inf
        for bend in [bend for bend in _BENDS if bend > 0] if two_way else _BENDS:
            x, y = tail + along / 2 + normal * bend
            curve = bezier(tail, (x, y), head, samples=48)
            others = self._all[(self._all != tail).any(axis=1) & (self._all != head).any(axis=1)]
            hits = (abs(curve[:, None] - others) < self._half + 5).all(axis=2).sum()
            hits += 3 * ((curve < -8) | (curve > self._area + 4)).sum()
            if hits < fewest:
                best, fewest = curve, hits
            if not hits:
                break
        return self._trimmed(curve if best is None else best, i, j)

    def _trimmed(self, curve: Curve, i: str, j: str) -> Curve:
        for job in (i, j):  # cut the start off, and turn round
            reach = (abs(curve - self._centres[job]) / (self._half + 1.5)).max(axis=1)
            n = int(np.argmax(reach >= 1))
            if n:
                share = (1 - reach[n - 1]) / (reach[n] - reach[n - 1])
                curve = np.vstack([curve[n - 1] + (curve[n] - curve[n - 1]) * share, curve[n:]])
            curve = curve[::-1]
        return curve
