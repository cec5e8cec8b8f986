"""Schedules. They hold what they are given: only the checker says whether that is feasible."""

import numbers
from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from .certificate import Certificate, Deadlock, Proof
from .errors import InputError
from .instance import IdLike, Instance, job_id
from .time import Time, TimeLike, exact

Preemption: TypeAlias = Literal["none", "integer", "any"]


def require_preemption(preemption: str) -> None:
    """Raise InputError unless this is one of the three kinds of preemption."""
    if preemption not in get_args(Preemption):
        raise InputError(f"preemption: expected none, integer or any, found {preemption!r:.80}")


class Piece(NamedTuple):
    """``job`` runs on ``machine`` from ``start`` to ``end``. A zero-length job needs no machine."""

    job: str
    machine: int | str | None
    start: Time
    end: Time


PieceLike: TypeAlias = tuple[IdLike, int | str | None, TimeLike, TimeLike]


def _piece(piece: PieceLike) -> Piece:
    try:
        job, machine, start, end = piece
    except (TypeError, ValueError):
        raise InputError(f"a piece is (job, machine, start, end), found {piece!r:.80}") from None
    if isinstance(machine, bool) or not isinstance(machine, numbers.Integral | str | None):
        raise InputError(f"a machine is an integer or text, found {machine!r:.80}")
    return Piece(
        job_id(job),
        machine if isinstance(machine, str | None) else int(machine),
        exact(start, f"the start of job {job!r:.80}"),
        exact(end, f"the end of job {job!r:.80}"),
    )


@dataclass(frozen=True, init=False)
class Schedule:
    """The pieces in which the jobs of ``instance`` run, and perhaps a certificate."""

    instance: Instance
    pieces: tuple[Piece, ...]
    preemption: Preemption
    certificate: Certificate | None
    name: Any = field(compare=False, repr=False)
    meta: Any = field(compare=False, repr=False)

    def __init__(
        self,
        instance: Instance,
        pieces: Iterable[PieceLike],
        preemption: Preemption = "none",
        certificate: Certificate | None = None,
        *,
        name: Any = None,
        meta: Any = None,
    ) -> None:
        require_preemption(preemption)
        object.__setattr__(self, "instance", instance)
        object.__setattr__(self, "pieces", tuple(map(_piece, pieces)))
        object.__setattr__(self, "preemption", preemption)
        object.__setattr__(self, "certificate", certificate)
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "meta", meta)

    @classmethod
    def _of_exact_pieces(
        cls, instance: Instance, pieces: tuple[Piece, ...], preemption: Preemption, makespan: Time
    ) -> "Schedule":
        """For our solvers: converting a million pieces again would take longer than solving."""
        schedule = cls(instance, (), preemption)
        vars(schedule).update(pieces=pieces, makespan=makespan)
        return schedule

    @cached_property
    def makespan(self) -> Time:
        """The end of the last piece; 0 if there is none."""
        return max((piece.end for piece in self.pieces), default=0)

    @property
    def starts(self) -> Mapping[str, Time]:
        """S_j: the start of each job's first piece."""
        return {p.job: p.start for p in sorted(self.pieces, key=lambda p: p.start, reverse=True)}

    @property
    def completions(self) -> Mapping[str, Time]:
        """C_j: the end of each job's last piece."""
        return {p.job: p.end for p in sorted(self.pieces, key=lambda p: p.end)}

    def with_bound(self, proof: Proof, lower_bound: Time) -> "Schedule":
        """A copy whose certificate claims ``lower_bound``, and the least ratio that follows."""
        ratio: Time | None = 1 if self.makespan == lower_bound else None
        if lower_bound:
            ratio = Fraction(self.makespan, lower_bound)
        certified = copy(self)  # the pieces need not be validated again
        object.__setattr__(certified, "certificate", Certificate(proof, lower_bound, ratio))
        return certified


class DeadlockError(Exception):
    """The instance has no schedule, because ``jobs`` can never start."""

    def __init__(self, instance: Instance, jobs: Iterable[str]) -> None:
        self.instance, self.jobs = instance, tuple(jobs)
        super().__init__(instance, self.jobs)

    def __str__(self) -> str:
        more = f" and {len(self.jobs) - 8} more" if len(self.jobs) > 8 else ""
        return f"no schedule exists: {', '.join(map(repr, self.jobs[:8]))}{more} can never start"

    def document(self, preemption: Preemption = "none") -> Schedule:
        """The proof, as a schedule without pieces that can be saved and checked."""
        return Schedule(self.instance, (), preemption, Certificate(Deadlock(self.jobs)))
