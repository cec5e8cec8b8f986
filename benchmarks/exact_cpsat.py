"""CP-SAT on one instance: ``python -m benchmarks.exact_cpsat FILE SECONDS`` prints its two bounds.

It runs in a process of its own, because OR-Tools carries its own copy of HiGHS. It gets the cut
as a lower bound, and the LPT schedule as a hint and an upper bound. Building the model is free.
"""

import json
import sys

from ortools.sat.python import cp_model

import orref

WORKERS = 8  # the fewest with which CP-SAT runs its whole portfolio
MAX_BOOLEANS = 1_000_000


def assignment(model: cp_model.CpModel, known: orref.Schedule, makespan: cp_model.IntVar) -> None:
    """For independent jobs: one Boolean for each job and machine."""
    machines, jobs = range(1, known.instance.machines + 1), known.instance.jobs
    on = {(job.id, k): model.new_bool_var("") for job in jobs for k in machines}
    for piece in known.pieces:
        model.add_exactly_one(on[piece.job, k] for k in machines)
        model.add_hint(on[piece.job, piece.machine], True)
    durations = [job.duration for job in jobs]
    for k in machines:
        load = cp_model.LinearExpr.weighted_sum([on[job.id, k] for job in jobs], durations)
        model.add(load <= makespan)


def cumulative(model: cp_model.CpModel, known: orref.Schedule, makespan: cp_model.IntVar) -> None:
    """One interval for each job, and one Boolean for each OR arc. Durations must be positive."""
    instance, horizon, hint = known.instance, known.makespan, known.starts
    start = {j.id: model.new_int_var(j.release, horizon - j.duration, "") for j in instance}
    end = {job.id: start[job.id] + job.duration for job in instance}
    for job in instance:
        model.add_hint(start[job.id], hint[job.id])
        model.add(end[job.id] <= makespan)
        enables = {other: model.new_bool_var("") for other in job.after_any if other != job.id}
        for other, chosen in enables.items():
            model.add(end[other] <= start[job.id]).only_enforce_if(chosen)
        if enables:
            model.add_bool_or(enables.values())
    intervals = [model.new_fixed_size_interval_var(start[j.id], j.duration, "") for j in instance]
    model.add_cumulative(intervals, [1] * len(intervals), instance.machines)


def bounds(instance: orref.Instance, seconds: float) -> tuple[int, int]:
    """The best makespan and the best lower bound."""
    known = orref.solve(instance, algorithm="lpt")
    upper, lower = known.makespan, known.certificate.lower_bound
    is_independent = not any(job.after_any or job.release for job in instance)
    if is_independent and len(instance.jobs) * instance.machines > MAX_BOOLEANS:
        return upper, lower
    model = cp_model.CpModel()
    makespan = model.new_int_var(lower, upper, "")
    (assignment if is_independent else cumulative)(model, known, makespan)
    model.minimize(makespan)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = WORKERS
    status = solver.solve(model)
    if status == cp_model.UNKNOWN:
        return upper, lower
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise SystemExit(f"CP-SAT ended with {solver.status_name(status)}")
    return solver.value(makespan), round(solver.best_objective_bound)


if __name__ == "__main__":
    print(json.dumps(bounds(orref.read_instance(sys.argv[1]), float(sys.argv[2]))))
