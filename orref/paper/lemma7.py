"""Lemma 7: any schedule can be made to follow the minimal chains, and get no longer."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count
from operator import itemgetter

from orref.model import Schedule

from .inversions import inversions, inverted_arcs
from .lemma6 import SwapSets, require_chains_and_schedule, swap_sets, trade_places
from .minimal_chains import Chains, mc
from .unit_schedule import UnitSchedule, schedule_of, slot


@dataclass(frozen=True)
class Step:
    """Job i moves forward, on the way to repairing the inverted arc ``arc``.

    It trades places with k by Lemma 6, whose sets are ``sets``. If there was a free machine
    instead, k and ``sets`` are None.
    """

    arc: tuple[str, str]
    i: str
    k: str | None
    sets: SwapSets | None
    before: UnitSchedule
    after: UnitSchedule
    L: Chains

    @cached_property
    def schedule(self) -> Schedule:
        """``after`` as an ordinary schedule of the unit jobs."""
        return schedule_of(self.after)

    @cached_property
    def inversions(self) -> int:
        """I_C after this step. It may rise on the way to 0."""
        return len(inversions(self.after, self.L))

    @cached_property
    def inverted_arcs(self) -> int:
        """The number of inverted arcs after this step. It never rises."""
        return len(inverted_arcs(self.after, self.L))


# Paper: Lemma 7
def remove_inversions(
    schedule: UnitSchedule, L: Chains, choose: Callable[[Sequence[str]], str] = itemgetter(0)
) -> Iterator[Step]:
    """Lemma 7's proof as a procedure: every step from a schedule to one without inversions.

    For an inverted arc (i, j), bring each job of i's chain in turn to its earliest completion.
    Then i ends at mc(i), before j can start. No step inverts another arc, so each round leaves
    fewer. ``choose`` picks k from S.
    """
    require_chains_and_schedule(schedule, L)
    earliest = mc(schedule.instance)
    while arcs := inverted_arcs(schedule, L):
        i, j = min(arcs, key=lambda arc: earliest[arc[1]])  # any would do
        for j_q in (j_q for j_q in L[i] if j_q in schedule.C):
            while schedule.C[j_q] > earliest[j_q]:
                if len(slot(schedule, schedule.C[j_q] - 1)) < schedule.instance.machines:
                    k, sets, after = None, None, move_forward(schedule, j_q, int(earliest[j_q]))
                else:
                    sets = swap_sets(schedule, L, j_q)
                    k = choose(sets.S)
                    after = trade_places(schedule, sets, j_q, k)
                yield Step((i, j), j_q, k, sets, schedule, after, L)
                schedule = after


# Paper: Lemma 7
def move_forward(schedule: UnitSchedule, i: str, earliest: int) -> UnitSchedule:
    """Move i through slots with a free machine, until it ends at ``earliest`` or meets a full one.

    Lemma 6 does not cover this case, in which nothing has to make way.
    """
    C, machine = schedule.C, schedule.machine
    full = [t for t, size in Counter(C.values()).items() if size == schedule.instance.machines]
    t = max([earliest, *(t + 1 for t in full if t < C[i])])
    taken = {str(machine[j]) for j in slot(schedule, t)}
    labels = chain([machine[i]], machine.values(), count(1))  # a new label only if it must be
    free = next(label for label in labels if str(label) not in taken)
    return replace(schedule, C={**C, i: t}, machine={**machine, i: free})
