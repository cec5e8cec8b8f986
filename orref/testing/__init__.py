"""Tools for testing a scheduler. They need hypothesis, which the extra ``testing`` installs."""

from ._brute_force import brute_force
from ._instances import instances

__all__ = ["brute_force", "instances"]
