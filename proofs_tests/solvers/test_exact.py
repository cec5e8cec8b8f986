"""``auto`` without preemption against brute force and published optima."""

import csv

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import orref
from orref import Instance, Job
from orref.model import Cut, Pair, Split, Weights
from orref.testing import brute_force, instances

from .exact_cases import (
    NEEDS_PAIRS,
    crowded,
    cut_of,
    independent,
    needing_splits,
    solved,
    steps_of,
)

CASES = settings.default.max_examples


@given(instances(fractions=True, mixed=True, max_duration=9))
def test_the_optimum_is_that_of_brute_force(instance):
    assert solved(instance).makespan == brute_force(instance)


@settings(max_examples=CASES // 3)
@given(st.integers(0, 10**9).map(crowded))
def test_so_it_is_above_the_cut(instance):
    optimum = brute_force(instance)
    assume(optimum > cut_of(instance))
    assert solved(instance).makespan == optimum


@settings(max_examples=CASES // 25)
@given(needing_splits())
def test_so_it_is_where_splits_are_needed(instance):
    schedule = solved(instance)
    assert schedule.makespan == brute_force(instance)
    assert Split in map(type, steps_of(schedule))


def test_pairs_close_what_weights_alone_cannot():
    schedule = solved(NEEDS_PAIRS)
    loads = {(0, 0, 0)}
    for duration in sorted((job.duration for job in NEEDS_PAIRS), reverse=True):
        grown = ((*old[:k], old[k] + duration, *old[k + 1 :]) for old in loads for k in range(3))
        loads = {tuple(sorted(new)) for new in grown if max(new) <= schedule.makespan}
    assert schedule.makespan == min(map(max, loads)) > cut_of(NEEDS_PAIRS)
    assert set(map(type, steps_of(schedule))) == {Pair, Weights}


def test_a_machine_idles_on_purpose():
    instance = Instance(2, [Job("a", 3), Job("b", 3), Job("c", 1, 1), Job("d", 5, 0, ["c"])])
    assert (solved(instance).makespan, orref.solve(instance, algorithm="lpt").makespan) == (7, 9)


def test_the_cheapest_proof_is_given():
    assert isinstance(solved(independent(2, 3, 3, 2, 2, 2)).certificate.proof, Cut)
    assert steps_of(solved(independent(2, 3, 3, 3, 1))) == (Weights("012", (1, 1, 1)),)


@pytest.mark.parametrize("unit", [10**18, 10**150, 10**400])
def test_long_durations_stay_exact(unit):
    durations = [7 * unit + 1, 5 * unit + 2, 5 * unit + 4, 4 * unit + 8, 2 * unit + 16]
    free = independent(2, *durations)
    forked = Instance(2, [Job("a", unit), *(Job(j.id, j.duration, 0, ["a"]) for j in free)])
    assert solved(free).makespan == 12 * unit + 3
    assert solved(forked).makespan == 13 * unit + 3


def test_a_billion_machines_cost_nothing():
    assert solved(independent(10**9, 10**18, 1, 2)).makespan == 10**18


def test_the_published_and_optima_are_reached(corpus):
    with open(corpus / "stg" / "and_optima.csv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    assert len(rows) == 16
    for row in rows:
        instance = orref.read_instance(corpus / "stg" / row["file"], int(row["m"]))
        assert solved(instance).makespan == int(row["published_AND_optimum"]), row


@pytest.mark.parametrize(
    ("pattern", "optimum"), [("4p_Indep*", 33), ("4p_OutTree*", 206), ("8p_OutTree*", 400)]
)
def test_the_optima_of_the_dot_graphs_are_reached(corpus, pattern, optimum):
    (path,) = (corpus / "sinnen_dot" / "input").glob(pattern)
    assert solved(orref.read_instance(path, int(pattern[0]))).makespan == optimum


def test_the_published_optima_of_up_to_40_independent_jobs_are_reached(corpus):
    with open(corpus / "pcmax" / "optima.csv", encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if int(row["n"]) <= 40]
    assert len(rows) == 10
    for row in rows:
        instance = orref.read_instance(corpus / "pcmax" / row["file"])
        assert solved(instance).makespan == int(row["published_optimum"]), row
