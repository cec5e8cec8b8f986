"""The algorithms that the paper borrows. Each can be the last step of AlgoPmtn."""

from ._lawler import lawler, lawler_whole_time

__all__ = ["lawler", "lawler_whole_time"]
