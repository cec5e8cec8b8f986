"""What a long run shares with its caller: the deadline, a stop switch, and progress."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from orref.model import Time


@dataclass(frozen=True)
class Progress:
    """What a run is doing, and its best makespan and proven bound so far."""

    stage: str
    makespan: Time | None = None
    lower_bound: Time | None = None


@dataclass
class Control:
    """``deadline`` is on the clock of ``time.monotonic``."""

    deadline: float
    seed: int = 0
    report: Callable[[Progress], None] = field(default=lambda _: None)

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())
