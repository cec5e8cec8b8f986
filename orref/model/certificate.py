"""Certificates: what a schedule claims about the optimum, and the proof of it."""

from dataclasses import dataclass
from typing import TypeAlias

from .time import Time, exact


@dataclass(frozen=True)
class Cut:
    """The proof that every makespan is at least ``time`` + W(``time``)/m.

    W(t) is the work that the earliest start schedule does after t.
    """

    time: Time

    def __post_init__(self) -> None:
        object.__setattr__(self, "time", exact(self.time, "the cut's time"))


@dataclass(frozen=True)
class Deadlock:
    """The proof that no schedule exists: each of ``jobs`` waits for one of them."""

    jobs: tuple[str, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "jobs", tuple(self.jobs))


Proof: TypeAlias = Cut | Deadlock


@dataclass(frozen=True)
class Certificate:
    """The claim that no schedule ends before ``lower_bound``, with its proof.

    ``ratio`` also claims makespan ≤ ratio × lower_bound. A deadlock has neither number.
    """

    proof: Proof
    lower_bound: Time | None = None
    ratio: Time | None = None

    def __post_init__(self) -> None:
        for key in ("lower_bound", "ratio"):
            if getattr(self, key) is not None:
                object.__setattr__(self, key, exact(getattr(self, key), key))
