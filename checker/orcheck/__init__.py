"""An independent checker for ``orref-schedule/1`` documents.

It uses the standard library alone, decides in exact arithmetic, and shares no code with any
solver. To audit it, start at ``judge.py``. Only the names listed here are public.
"""

from .judge import check
from .verdict import Verdict, Violation

__all__ = ["Verdict", "Violation", "check"]
