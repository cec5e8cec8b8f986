"""The checker against a validator that walks the schedule slot by slot, and against brute force."""

import json
from fractions import Fraction
from math import lcm

from hypothesis import find, given, settings
from hypothesis import strategies as st

import orref
from orref.testing import brute_force, instances

from .documents import cut, deadlock, judge

MODES = st.sampled_from(["none", "integer", "any"])
CHANGES = ["move", "move", "machine", "end", "job", "copy", "mode", "arc", "loop"]


def is_valid(document):
    jobs = {job["id"]: job for job in document["instance"]["jobs"]}
    pieces = [
        (p["job"], p["machine"], Fraction(p["start"]), Fraction(p["end"]))
        for p in document["pieces"]
    ]
    duration = {j: Fraction(jobs[j]["duration"]) for j in jobs}
    release = {j: Fraction(jobs[j].get("release", 0)) for j in jobs}
    times = [*duration.values(), *release.values(), *(t for p in pieces for t in p[2:])]
    slots = lcm(*(t.denominator for t in times))
    if {p[0] for p in pieces} != set(jobs) or (document["preemption"] == "integer" and slots > 1):
        return False
    for j in jobs:
        own = [p for p in pieces if p[0] == j]
        if len(own) > 1 and (document["preemption"] == "none" or duration[j] == 0):
            return False
        if any(p[3] < p[2] or (p[3] == p[2]) != (duration[j] == 0) for p in own):
            return False
    done, used, worked = set(), set(), dict.fromkeys(jobs, 0)

    def may_run(j, now):
        after_any, after_all = jobs[j].get("after_any"), jobs[j].get("after_all", [])
        return (
            now >= release[j]
            and set(after_all) <= done
            and (not after_any or set(after_any) & done)
        )

    for slot in range(int(max(times, default=0) * slots) + 1):
        now = Fraction(slot, slots)
        for _ in jobs:
            done |= {j for j, _, s, e in pieces if s == e == now and may_run(j, now)}
        running = [(j, machine) for j, machine, s, e in pieces if s <= now < e]
        if len(dict(running)) < len(running) or len({k for _, k in running}) < len(running):
            return False
        if any(j in done or not may_run(j, now) for j, _ in running):
            return False
        for j, machine in running:
            used.add(machine)
            worked[j] += 1
            if worked[j] == duration[j] * slots:
                done.add(j)
    return done == set(jobs) and len(used) <= document["instance"]["machines"]


@st.composite
def documents(draw):
    """A valid schedule, then up to two changes that may or may not damage it."""
    mixed = draw(st.booleans())
    instance = draw(instances(min_jobs=1, max_jobs=5, mixed=mixed))
    mode, algorithm = (
        ("none", "lpt") if mixed else (draw(st.sampled_from(["integer", "any"])), "algopmtn")
    )
    document = json.loads(
        orref.to_json(orref.solve(instance, preemption=mode, algorithm=algorithm))
    )
    del document["makespan"], document["certificate"]
    pieces, ids = document["pieces"], st.sampled_from(instance.ids)
    for _ in range(draw(st.integers(0, 2))):
        piece = draw(st.sampled_from(pieces))
        shift = Fraction(draw(st.integers(-6, 6)), 2)
        match draw(st.sampled_from(CHANGES)):
            case "move":
                shift = max(shift, -Fraction(piece["start"]), -Fraction(piece["end"]))
                piece.update({key: str(Fraction(piece[key]) + shift) for key in ("start", "end")})
            case "machine":
                piece["machine"] = draw(st.integers(1, 4))
            case "end":
                piece["end"] = str(max(0, Fraction(piece["end"]) + shift))
            case "job":
                piece["job"] = draw(ids)
            case "copy":
                pieces.append(dict(piece))
            case "mode":
                document["preemption"] = draw(MODES)
            case "arc":
                job = draw(st.sampled_from(document["instance"]["jobs"]))
                job[draw(st.sampled_from(["after_any", "after_all"]))] = [draw(ids)]
            case "loop":
                job = draw(st.sampled_from(document["instance"]["jobs"]))
                job["after_any"] = [job["id"], *draw(st.lists(ids, max_size=1))]
    return document | {"pieces": draw(st.permutations(pieces))}


@settings(max_examples=5 * settings.default.max_examples)
@given(documents())
def test_the_checker_agrees_with_the_naive_validator(document):
    assert judge(document).exit_status == (0 if is_valid(document) else 1)


def test_the_damage_reaches_every_timing_rule():
    quick = settings(max_examples=5000, phases=["generate"], derandomize=True)
    unseen = {
        "release",
        "precedence",
        "zero-length-cycle",
        "machine-count",
        "machine-overlap",
        "job-overlap",
    }

    def completes_the_set(document):
        unseen.difference_update(violation.rule for violation in judge(document).violations)
        return not unseen

    find(documents(), completes_the_set, settings=quick)
    assert not unseen


@given(
    instances(max_jobs=5, max_duration=3, mixed=True),
    st.sampled_from(["none", "integer"]),
    st.integers(0, 40),
)
def test_no_cut_proves_more_than_the_optimum(instance, mode, quarters):
    document = json.loads(orref.to_json(orref.solve(instance, preemption=mode, algorithm="list")))
    too_much = f"{100 * brute_force(instance, mode) + 1}/100"
    verdict = judge(document | {"certificate": cut(too_much, f"{quarters}/4")})
    assert verdict.violations[0].rule in ("lower-bound", "cut-range")


@given(instances(min_jobs=1, mixed=True), st.data())
def test_no_deadlock_is_accepted_where_a_schedule_exists(instance, data):
    stuck = data.draw(st.lists(st.sampled_from(instance.ids)))
    document = {"format": "orref-schedule/1", "instance": json.loads(orref.to_json(instance))}
    assert judge(document | {"certificate": deadlock(*stuck)}).violations[0].rule == "deadlock"
