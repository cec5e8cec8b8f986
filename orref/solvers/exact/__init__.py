"""The algorithm ``auto`` without preemption."""

from orref.model import Schedule

from ..control import Control
from ..earliest import Earliest, with_best_cut
from ..indexed import Indexed
from ..list_scheduling import list_schedule, lpt_order


def solve_without_preemption(problem: Indexed, earliest: Earliest, control: Control) -> Schedule:
    """The best certified schedule that we find. ``problem.tick`` must be the grid."""
    schedule = problem.schedule(list_schedule(problem, lpt_order(problem)), "none")
    return with_best_cut(schedule, problem, earliest)
