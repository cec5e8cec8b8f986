"""The cut bound and the earliest starts behind it, against their definitions."""

from fractions import Fraction
from random import Random

import pytest

from .documents import cut, document, job, judge


def random_case(seed):
    """Jobs in an order in which they can run, and each one's earliest start."""
    random, jobs, start = Random(seed), [], {}
    for n in range(7):
        any_of, all_of = (
            random.sample(range(n), min(n, random.choice([0, 0, 2, 3]))) for _ in "12"
        )
        ends = [start[i] + jobs[i]["duration"] for i in range(n)]
        release = random.choice([0, 0, 3, 7])
        first = min((ends[i] for i in any_of), default=0)
        start[n] = max(release, first, *(ends[i] for i in all_of))
        jobs.append(
            job(n, random.randint(0, 5), release=release, after_any=any_of, after_all=all_of)
        )
    return jobs, start, random.randint(1, 3)


@pytest.mark.parametrize("seed", range(40))
def test_the_checker_finds_the_best_cut_and_grants_no_more_for_any(seed):
    jobs, start, m = random_case(seed)
    spans = [(start[n], start[n] + one["duration"]) for n, one in enumerate(jobs)]
    pieces = [(n, 1, 9 + 5 * n, 9 + 5 * n + one["duration"]) for n, one in enumerate(jobs)]
    times = [Fraction(n, 2) for n in range(2 * max(end for _, end in spans) + 1)]
    bound = {t: t + Fraction(sum(max(b - max(a, t), 0) for a, b in spans), m) for t in times}
    assert judge(document(jobs, pieces, m, "any")).lower_bound == max(bound.values())
    for t in Random(seed).sample(times, 3):
        for claim, accepted in ((bound[t], True), (bound[t] + Fraction(1, 1000), False)):
            certificate = cut(str(claim), str(t))
            assert (
                bool(judge(document(jobs, pieces, m, "any", certificate=certificate))) == accepted
            )


@pytest.mark.parametrize("t", [2**60 + 1, 2**60 + 200])
def test_no_float_rounds_the_time_of_a_cut(t):
    jobs = [job("a", 4, release=t), job("b", 1, release=t + 2)]
    pieces = [("a", 1, t, t + 4), ("b", 1, t + 4, t + 5)]
    verdict = judge(document(jobs, pieces, 1, certificate=cut(t + 6, t + 1)))
    assert f"the proof gives {t + 5}: 4 units of work" in verdict.reason
