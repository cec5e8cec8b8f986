"""The proof that no schedule exists: a set of jobs of which none can be the first to start."""

from .document import Document
from .verdict import FalseClaimError, quote, quote_all


def verify_deadlock(document: Document, names: list[str]) -> str:
    """The argument in words. Raises FalseClaimError if it does not hold."""
    problem = document.problem
    claims = (document.makespan, document.lower_bound, document.ratio)
    if document.pieces.job or claims != (None, None, None):
        message = "a proof that no schedule exists cannot come with pieces, a makespan or a bound"
        raise FalseClaimError("deadlock", message)
    if not names:
        raise FalseClaimError("deadlock", "the deadlock names no job")
    for name in names:
        if name not in problem.index:
            message = f"the deadlock names {quote(name)}, but the instance has no such job"
            raise FalseClaimError("deadlock", message, (name,))
    stuck = {problem.index[name] for name in names}
    for job in sorted(stuck):
        waits_for_any = problem.after_any[job] and stuck.issuperset(problem.after_any[job])
        if not waits_for_any and stuck.isdisjoint(problem.after_all[job]):
            message = (
                f"job {quote(problem.ids[job])} does not have to wait for a job in the deadlock"
            )
            raise FalseClaimError("deadlock", message, problem.names([job]))
    return (
        f"each of the jobs {quote_all(problem.names(sorted(stuck)))} waits for one of them, so "
        "none can start"
    )
