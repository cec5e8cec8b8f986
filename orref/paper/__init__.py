"""The paper as code, to be read beside it and in its notation. Speed comes second here.

Felix Happach, "Makespan Minimization with OR-Precedence Constraints", arXiv:1907.08111.
"""

from .algo_pmtn import algo_pmtn, is_in_line, keep_arcs_in_line
from .earliest_start import EarliestStartSchedule, earliest_start_schedule
from .feasibility import (
    is_available,
    is_feasible,
    is_schedule,
    precedence_graph,
    unreachable_jobs,
    with_dummy_source,
)
from .list_scheduling import list_scheduling, lpt_order
from .lower_bounds import best_cut, chain_bound, cut_bound, load_bound
from .minimal_chains import (
    Chain,
    Chains,
    chain_predecessor,
    closed_collection,
    dominating_jobs,
    is_closed,
    mc,
    minimal_chains,
)

__all__ = [
    "Chain",
    "Chains",
    "EarliestStartSchedule",
    "algo_pmtn",
    "best_cut",
    "chain_bound",
    "chain_predecessor",
    "closed_collection",
    "cut_bound",
    "dominating_jobs",
    "earliest_start_schedule",
    "is_available",
    "is_closed",
    "is_feasible",
    "is_in_line",
    "is_schedule",
    "keep_arcs_in_line",
    "list_scheduling",
    "load_bound",
    "lpt_order",
    "mc",
    "minimal_chains",
    "precedence_graph",
    "unreachable_jobs",
    "with_dummy_source",
]
