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
from .inversions import inversions, inverted_arcs
from .lemma6 import AssumptionError, Swap, SwapSets, swap
from .lemma7 import Step, remove_inversions
from .list_scheduling import list_scheduling, lpt_order
from .lower_bounds import best_cut, chain_bound, cut_bound, load_bound
from .minimal_chains import (
    Chain,
    Chains,
    chain_predecessor,
    closed_collection,
    closed_collections,
    dominating_jobs,
    is_closed,
    is_closed_collection,
    mc,
    minimal_chains,
)
from .normalization import Normalization, normalize
from .scaling import scale_instance, scale_schedule
from .unit_jobs import (
    UnitJobs,
    join_chains,
    join_schedule,
    split_chains,
    split_into_units,
    split_schedule,
)
from .unit_schedule import UnitSchedule, from_slots, schedule_of, slot

__all__ = [
    "AssumptionError",
    "Chain",
    "Chains",
    "EarliestStartSchedule",
    "Normalization",
    "Step",
    "Swap",
    "SwapSets",
    "UnitJobs",
    "UnitSchedule",
    "algo_pmtn",
    "best_cut",
    "chain_bound",
    "chain_predecessor",
    "closed_collection",
    "closed_collections",
    "cut_bound",
    "dominating_jobs",
    "earliest_start_schedule",
    "from_slots",
    "inversions",
    "inverted_arcs",
    "is_available",
    "is_closed",
    "is_closed_collection",
    "is_feasible",
    "is_in_line",
    "is_schedule",
    "join_chains",
    "join_schedule",
    "keep_arcs_in_line",
    "list_scheduling",
    "load_bound",
    "lpt_order",
    "mc",
    "minimal_chains",
    "normalize",
    "precedence_graph",
    "remove_inversions",
    "scale_instance",
    "scale_schedule",
    "schedule_of",
    "slot",
    "split_chains",
    "split_into_units",
    "split_schedule",
    "swap",
    "unreachable_jobs",
    "with_dummy_source",
]
