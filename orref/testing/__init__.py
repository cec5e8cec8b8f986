"""Tools for testing a scheduler. They need hypothesis, which the extra ``testing`` installs."""

from ._brute_force import brute_force
from ._instances import instances
from ._schedules import chain_collections, schedules

__all__ = ["brute_force", "chain_collections", "instances", "schedules"]
