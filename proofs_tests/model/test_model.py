import dataclasses
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import orref
from orref import InputError, Instance, Job, Schedule
from orref.testing import instances


@pytest.mark.parametrize(
    ("value", "time"),
    [
        (np.int64(3), 3),
        (0.1, Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        ("6/4", Fraction(3, 2)),
        (Decimal("2.50"), Fraction(5, 2)),
        (Fraction(4, 2), 2),
        (2.0, 2),
        ("1e3", 1000),
    ],
)
def test_numbers_become_exact(value, time):
    duration = Job("a", value).duration
    assert (duration, type(duration)) == (time, type(time))


@pytest.mark.parametrize(
    "value", [-1, True, np.True_, float("nan"), float("inf"), "1/0", "soon", None, "1e99999999"]
)
def test_a_bad_number_is_refused_with_its_job(value):
    with pytest.raises(InputError, match="the release of job 'a'"):
        Job("a", 1, value)


def test_numpy_integers_do_not_overflow():
    jobs = [Job(np.int8(n), np.int64(2**62)) for n in range(4)]
    assert orref.solve(Instance(np.int32(1), jobs)).makespan == 2**64


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Instance(0, []), "1 or more"),
        (lambda: Instance(1, [Job(1, 1), Job("1", 1)]), "the id '1' is repeated"),
        (lambda: Instance(1, [Job("a", 1, after_all=["b"])]), "'a' waits for 'b'"),
        (lambda: Job("a", 1, after_any="bc"), "must be a list"),
        (lambda: Job(1.5, 1), "text or an integer"),
        (lambda: Schedule(Instance(1, []), [("a", 1, 0)]), "a piece is"),
        (lambda: Schedule(Instance(1, []), [], "free"), "none, integer or any"),
        (
            lambda: orref.from_networkx(nx.DiGraph([(1, 2)]), 1),
            "node 1 has no attribute 'duration'",
        ),
        (lambda: orref.from_networkx(nx.DiGraph()), "machines is missing"),
        (lambda: orref.solve(Instance(1, [Job("a", 10**500)])), "limit of 500 digits"),
    ],
)
def test_what_is_malformed_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_repeated_arcs_are_merged():
    assert Job("c", 1, after_any=["a", 2, "a", "2"]).after_any == ("a", "2")


def test_a_schedule_is_frozen_hashable_and_can_be_pickled():
    schedule = orref.solve(orref.example(), preemption="any")
    assert {schedule} == {pickle.loads(pickle.dumps(schedule))}
    with pytest.raises(dataclasses.FrozenInstanceError):
        schedule.instance.jobs[0].duration = 0


@given(instances(fractions=True, mixed=True, deadlocks=True))
def test_an_instance_comes_back_from_networkx(instance):
    def facts(instance):
        jobs = [(j.id, j.duration, j.release, set(j.after_any), set(j.after_all)) for j in instance]
        return instance.machines, jobs

    assert facts(orref.from_networkx(orref.to_networkx(instance))) == facts(instance)
