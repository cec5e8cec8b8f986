"""The fast List Scheduling, earliest starts and cut against the paper's."""

import json
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import orref
from orref import paper
from orref.testing import brute_force, instances


@given(instances(max_jobs=10, fractions=True))
def test_it_gives_the_papers_pieces_and_certificate(instance):
    for algorithm, order in [("list", None), ("lpt", paper.lpt_order(instance))]:
        fast, literal = (
            orref.solve(instance, algorithm=algorithm),
            paper.list_scheduling(instance, order),
        )
        assert sorted(fast.pieces) == sorted(literal.pieces)
        assert fast.certificate == literal.certificate


@given(instances(max_jobs=10, mixed=True), st.sampled_from(["none", "integer", "any"]))
def test_its_ratio_holds_with_and_beside_or(instance, preemption):
    schedule = orref.solve(instance, algorithm="list", preemption=preemption)
    assert schedule.certificate.ratio <= 2 - Fraction(1, instance.machines)
    bare = json.loads(orref.to_json(schedule))
    del bare["certificate"]
    assert orref.check(json.dumps(bare).encode()).lower_bound == schedule.certificate.lower_bound


@given(instances(mixed=True, deadlocks=True))
def test_it_finds_the_same_deadlocks_as_brute_force(instance):
    try:
        optimum = brute_force(instance)
    except orref.DeadlockError as deadlock:
        optimum, stuck = None, deadlock.jobs
    if optimum is None:
        with pytest.raises(orref.DeadlockError) as found:
            orref.solve(instance, algorithm="list")
        assert found.value.jobs == stuck
        assert orref.check(found.value.document()).status == "no-schedule"
    else:
        schedule = orref.solve(instance, algorithm="list")
        assert schedule.certificate.lower_bound <= optimum <= schedule.makespan


def test_a_wrong_schedule_of_ours_is_never_returned(monkeypatch):
    monkeypatch.setattr("orref.solvers.choose.list_schedule", lambda *_: [(0, 0, 0, 1)])
    with pytest.raises(orref.SelfCheckError, match="has no piece"):
        orref.solve(orref.example("three"), algorithm="list")
