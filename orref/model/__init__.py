"""Instances, schedules and certificates: frozen, exact, and free of algorithms."""

from .certificate import Certificate, Cut, Deadlock
from .errors import InputError, LimitError, SelfCheckError
from .instance import Instance, Job
from .schedule import DeadlockError, Piece, Preemption, Schedule
from .time import Time

__all__ = [
    "Certificate",
    "Cut",
    "Deadlock",
    "DeadlockError",
    "InputError",
    "Instance",
    "Job",
    "LimitError",
    "Piece",
    "Preemption",
    "Schedule",
    "SelfCheckError",
    "Time",
]
