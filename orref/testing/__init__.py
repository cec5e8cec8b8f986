"""Tools for testing a scheduler. They need hypothesis, which the extra ``testing`` installs."""

from ._brute_force import brute_force
from ._instances import instances
from ._scheduler import SchedulerError, check_scheduler
from ._schedules import chain_collections, schedules

__all__ = [
    "SchedulerError",
    "brute_force",
    "chain_collections",
    "check_scheduler",
    "instances",
    "schedules",
]
