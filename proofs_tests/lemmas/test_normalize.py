"""Lemma 7 on any feasible schedule: fractions, zero-length jobs, every kind of preemption."""

from hypothesis import given
from hypothesis import strategies as st

import orref
from orref import paper
from orref.testing import chain_collections, instances, schedules


@given(instances(max_jobs=7, max_duration=2, max_release=3), st.data())
def test_every_step_is_accepted_and_the_result_follows_the_chains(instance, data):
    L = data.draw(chain_collections(instance))
    preemption = data.draw(st.sampled_from(["none", "integer", "any"]))
    schedule = data.draw(schedules(instance, preemption, against=L))
    assert orref.check(schedule)
    result = paper.normalize(schedule, L)
    for step in result.steps:
        assert orref.check(step.schedule)
        assert step.schedule.makespan * result.unit <= schedule.makespan
    assert orref.check(result.schedule, instance=instance)
    assert result.schedule.makespan <= schedule.makespan
    S, C = result.schedule.starts, result.schedule.completions
    assert all(C[i] <= S[j] for j in L for i in L[j][:-1])
