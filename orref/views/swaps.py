"""What the figure of a step and the report's stepper both show."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from orref.model import InputError
from orref.paper.lemma6 import Swap, SwapSets
from orref.paper.lemma7 import Step
from orref.paper.minimal_chains import Chains
from orref.paper.unit_schedule import UnitSchedule, predecessors_done, unit_predecessor

from .words import machine_order


@dataclass(frozen=True)
class Move:
    """A Step, or a Swap on its own, which repairs no ``arc`` and does not know its chains."""

    i: str
    k: str | None
    sets: SwapSets | None
    before: UnitSchedule
    after: UnitSchedule
    L: Chains | None
    arc: tuple[str, str] | None = None

    @classmethod
    def of(cls, step: Step | Swap, L: Chains | None = None) -> "Move":
        if isinstance(step, Step):
            return cls(step.i, step.k, step.sets, step.before, step.after, step.L, step.arc)
        if not isinstance(step, Swap):
            raise InputError(f"expected a Step or a Swap, found {step!r:.80}")
        i, k, C, machine = step.i, step.k, step.after.C, step.after.machine
        before = replace(
            step.after,
            C={**C, i: C[k], k: C[i]},
            machine={**machine, i: machine[k], k: machine[i]},
        )
        return cls(i, k, step.sets, before, step.after, L)

    def reliance(self) -> list[tuple[str, str]]:
        """The arcs from S′ to J′. Without the chains, one that is in doubt is left out."""
        if self.sets is None:
            return []
        arcs = []
        for j in self.sets.J_prime:
            in_chain = unit_predecessor(self.before, self.L, j) if self.L else None
            done = predecessors_done(self.before, j)
            if in_chain in done:
                done = {in_chain}
            relied_on = [i for i in self.sets.S_prime if i in done]
            arcs += [(i, j) for i in relied_on if len(relied_on) == 1]
        return arcs

    def roles(self) -> dict[str, str]:
        """For each job that plays a part, the smallest of the proof's sets that holds it."""
        if (sets := self.sets) is None or self.k is None:
            return {self.i: "i"}
        named = (("Jᵢ", sets.J_i), ("J′", sets.J_prime), ("S′", sets.S_prime), ("S", sets.S))
        return {j: name for name, jobs in named for j in jobs} | {self.i: "i", self.k: "k ∈ S"}


def machine_rows(schedules: Iterable[UnitSchedule]) -> list[str]:
    labels = {str(label) for schedule in schedules for label in schedule.machine.values()}
    return sorted(labels, key=machine_order)
