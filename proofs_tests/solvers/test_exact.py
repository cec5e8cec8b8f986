"""``auto`` without preemption against brute force, and its proofs against other instances."""

from hypothesis import assume, given, settings

import orref
from orref.model import Search
from orref.testing import brute_force, instances

FEWER = settings(max_examples=settings.default.max_examples // 3)


def solved(instance):
    schedule = orref.solve(instance, time_limit=60)
    assert orref.check(schedule).status == "optimal"
    return schedule


def rules_of(schedule):
    return {type(step) for step in getattr(schedule.certificate.proof, "steps", ())}


def cut_of(instance):
    return orref.solve(instance, algorithm="list").certificate.lower_bound


@given(instances(fractions=True, mixed=True, max_duration=9))
def test_the_optimum_is_that_of_brute_force(instance):
    assert solved(instance).makespan == brute_force(instance)


@FEWER
@given(instances(min_jobs=4, min_machines=2, min_duration=3, max_duration=9, mixed=True))
def test_so_it_is_above_the_cut(instance):
    optimum = brute_force(instance)
    assume(optimum > cut_of(instance))
    schedule = solved(instance)
    assert (schedule.makespan, type(schedule.certificate.proof)) == (optimum, Search)
