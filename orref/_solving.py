"""The public way to the solvers. Nothing leaves here that the checker has not accepted."""

from collections.abc import Callable
from dataclasses import dataclass
from math import lcm
from operator import attrgetter
from time import monotonic

import orcheck
from orcheck import Verdict
from orcheck.problem import MAX_DENOMINATOR_DIGITS, MAX_INSTANCE_DIGITS

from .formats.json_writer import schedule_bytes
from .model import (
    Deadlock,
    DeadlockError,
    InputError,
    Instance,
    LimitError,
    Preemption,
    Schedule,
    SelfCheckError,
)
from .solvers import choose
from .solvers.control import Control, Progress


@dataclass(frozen=True)
class Checked:
    """A schedule or a deadlock proof, the bytes of its document, and the verdict on those."""

    schedule: Schedule
    document: bytes
    verdict: Verdict


def solve(
    instance: Instance,
    *,
    preemption: Preemption = "none",
    algorithm: str = "auto",
    time_limit: float = 10,
    seed: int = 0,
    progress: Callable[[Progress], None] | None = None,
) -> Schedule:
    """A schedule with a certificate, both accepted by the checker.

    ``algorithm`` takes the names that ``orref solve --algorithm`` does. Raises DeadlockError,
    which holds the proof, if no schedule exists.

    >>> import orref
    >>> schedule = orref.solve(orref.example("figure1"), preemption="any")
    >>> print(orref.check(schedule))
    optimal: 17 units of work cannot start before time 1, and 1 + 17/2 = 19/2
    """
    control = start_clock(time_limit, seed, progress)
    result = solve_checked(instance, preemption, algorithm, control)
    if result.schedule.certificate and isinstance(result.schedule.certificate.proof, Deadlock):
        raise DeadlockError(instance, result.schedule.certificate.proof.jobs)
    return result.schedule


def start_clock(
    time_limit: float, seed: int, progress: Callable[[Progress], None] | None
) -> Control:
    if not time_limit >= 0:  # also refuses NaN
        raise InputError(f"the time limit must be 0 seconds or more, found {time_limit}")
    return Control(monotonic() + time_limit, seed, progress or (lambda _: None))


def solve_checked(
    instance: Instance, preemption: Preemption, algorithm: str, control: Control
) -> Checked:
    _require_within_limits(instance)
    control.report(Progress("solving"))
    try:
        schedule = choose.run(instance, preemption, algorithm, control)
    except DeadlockError as deadlock:
        schedule = DeadlockError(instance, deadlock.jobs).document(preemption)
    control.report(Progress("checking", schedule.makespan))
    return self_check(schedule)


def self_check(schedule: Schedule) -> Checked:
    """Raises SelfCheckError if the checker rejects a schedule of our own making."""
    document = schedule_bytes(schedule)
    verdict = orcheck.check(document)
    if verdict.status == "unreadable" and "limit of" in verdict.reason:
        raise LimitError(f"the schedule cannot be stored: {verdict.reason}")
    if not verdict:
        raise SelfCheckError(f"the checker did not accept our own schedule: {verdict}")
    return Checked(schedule, document, verdict)


def _require_within_limits(instance: Instance) -> None:
    """Refuse before solving what the checker would refuse afterwards."""
    too_long, too_fine = 10**MAX_INSTANCE_DIGITS, 10**MAX_DENOMINATOR_DIGITS
    if instance.machines >= too_long:
        raise LimitError(
            f"machines: the number is longer than the limit of {MAX_INSTANCE_DIGITS} digits"
        )
    for key in ("duration", "release"):
        scale = 1
        for time in set(map(attrgetter(key), instance.jobs)):
            scale = lcm(scale, time.denominator)
            if time.numerator >= too_long or time.denominator >= too_long:
                raise LimitError(
                    f"a {key} is longer than the limit of {MAX_INSTANCE_DIGITS} digits"
                )
            if scale >= too_fine:
                raise LimitError(
                    f"the {key}s' common denominator passes the limit of "
                    f"{MAX_DENOMINATOR_DIGITS} digits"
                )
