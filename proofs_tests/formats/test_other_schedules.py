"""Other solvers' schedules, and snapping."""

import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import orref
from orref import InputError, Instance, Job, Schedule
from orref.formats.snapping import Snapper
from orref.testing import instances

from .samples import DOT, DOT_PLAN, PLAN, TABLE

SHOP = Instance(2, [Job("a", 2), Job("b", "1/10"), Job("c", 4, after_all=["a", "b"])])
FOUR = Instance(3, [Job(id, 1) for id in "abcd"])
THIRDS = """job,machine,start,end
a,1,0,1
b,1,1,1.3333333
b,2,0,0.6666667
c,2,0.6666666,1.3333333
c,3,-1e-12,0.3333333
d,3,0.3333333,1.3333334
"""


def check(text, instance=SHOP, **options):
    return orref.check(text.encode(), instance=instance, **options)


def outcome(verdict):
    return verdict.violations[0].rule if verdict.violations else verdict.status


@pytest.mark.parametrize(
    "text",
    [
        PLAN,
        DOT_PLAN,
        DOT_PLAN.replace("a -> c; b -> c;", ""),
        re.sub(r"Weight=[0-9.]+, ", "", DOT_PLAN),
        "job,machine,start\na,1,0\nb,2,0\nc,1,2\n",
        "Task;Start time;Processor;Duration\nc;2,0;east;4\na;0;east;2\nb;0;west;0,1\n",
        "id,job,machine,start,end\n1,a,1.0,0,2\n2,b,2,0,0.1\n3,c,1,2,\n",
        "job,machine,start,duration,predecessors\na,1,0,2,\nb,2,0,0.1,\nc,1,2,4,b;a\n",
    ],
)
def test_a_right_schedule_is_accepted(text):
    verdict = check(text)
    assert (verdict.status, verdict.makespan) == ("optimal", 6)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (PLAN.replace("2,6", "2,5"), "duration"),
        (PLAN.replace("c,1,2,6", "c,2,1,5"), "precedence"),
        (PLAN.replace("b,2", "b,1.0"), "machine-overlap"),
        (PLAN.replace("c,1", "c,3"), "machine-count"),
        (PLAN.replace("c,1", "c,"), "no-machine"),
        (PLAN.replace("b,2", "b,NaN"), "no-machine"),
        (PLAN.replace("c,1,2,6", "c,,,"), "missing-job"),
        (PLAN.replace("c,1", "x,1"), "unknown-job"),
        (PLAN + "x,,,\n", "wrong-instance"),
        (PLAN + "b,2,0,0.1\n", "duration"),
        ("job,machine,start,end,duration\na,1,0,2,2\nb,2,0,0.1,0.1\nc,1,2,5,4\n", "duration"),
        ("job,machine,start,end,duration\na,1,0,2,2\nb,2,0,0.1,0.1\nc,1,2,6,3\n", "wrong-instance"),
        ("job,machine,start,release\na,1,0,0\nb,2,0,0\nc,1,2,1\n", "wrong-instance"),
        ("job,machine,start,after_any\na,1,0,\nb,2,0,\nc,1,2,a;b\n", "wrong-instance"),
        ("job,machine,start,machines\na,1,0,3\nb,2,0,3\nc,3,2,3\n", "wrong-machines"),
        (DOT_PLAN.replace("Weight=4", "Weight=3"), "wrong-instance"),
        (DOT_PLAN.replace("Weight=4", "Weight=4, Finish=5"), "duration"),
        (DOT_PLAN.replace("a -> c;", ""), "wrong-instance"),
        (DOT_PLAN.replace("a -> c;", "a -> c; x -> a"), "wrong-instance"),
        (DOT_PLAN.replace("Start=2, ", ""), "missing-job"),
    ],
)
@pytest.mark.parametrize("snap", [False, True])
def test_a_wrong_schedule_is_rejected_for_its_fault(text, rule, snap):
    verdict = check(text, snap=snap)
    assert (verdict.status, outcome(verdict)) == ("rejected", rule)


@pytest.mark.parametrize(
    ("text", "instance", "message"),
    [
        (PLAN, None, "pass the instance with --instance"),
        ("job,machine,start,duration\na,1,0,2\n", None, "pass the instance with --instance"),
        (DOT_PLAN, None, "does not give the number of machines"),
        (TABLE, SHOP, "an instance, not a schedule"),
        (DOT, SHOP, "an instance, not a schedule"),
        (PLAN.replace("end", "edn"), SHOP, "did you mean 'end'"),
        (PLAN.replace("end", "finnish"), SHOP, "did you mean 'end'"),
        (PLAN.replace("a,1,0", "a,1,-1"), SHOP, "line 2: job 'a' has a time before 0"),
        (PLAN.replace("a,1,0", "a,1,"), SHOP, "line 2: job 'a' has an end, but no start"),
        ("job,machine,start\na,1,0\na,1,1\n", SHOP, "line 2: job 'a' has several rows"),
        ("job,machine,start,end,duration\na,1,0,1,2\na,1,1,2,7\n", SHOP, "are neither"),
    ],
)
def test_what_cannot_be_judged_is_unreadable(text, instance, message):
    verdict = check(text, instance)
    assert verdict.status == "unreadable"
    assert message in verdict.reason


def test_a_name_may_be_encoded_differently_in_the_two_files():
    instance = Instance(1, [Job("é", 1), Job(7, 1)])
    assert check("job,machine,start\ne\u0301,1,0\n7.0,1,1\n", instance).status == "optimal"


def test_a_dot_schedule_holds_its_instance_but_for_m():
    early = DOT_PLAN.replace("Start=2, Processor=0", "Start=1, Processor=1")
    assert outcome(check(early, None, machines=2)) == "precedence"
    assert outcome(check(early, None, machines=2, arcs="any")) == "feasible"
    assert outcome(check(DOT_PLAN, None, machines=1)) == "machine-count"


def test_the_bound_is_for_the_machines_given_and_not_those_in_use():
    serial = "job,machine,start\na,1,0\nb,1,1\nc,1,2\nd,1,3\n"
    assert (check(serial, FOUR).lower_bound, check(serial, FOUR, machines=1).lower_bound) == (2, 4)


@pytest.mark.parametrize("lengths", ["4,4", "1,3"])
def test_several_rows_of_a_job_are_preemption_unless_that_is_pinned(notes, lengths):
    text = "job,machine,start,end,duration\na,1,0,2,2\nb,2,0,0.1,0.1\nc,1,2,3,{}\nc,2,3,6,{}\n"
    text = text.format(*lengths.split(","))
    verdict = check(text, on_note=notes.append)
    assert verdict.status == "optimal"
    assert notes[0].startswith("taking preemption any")
    assert outcome(check(text, preemption="none")) == "one-piece"


def test_a_repeated_row_does_not_lengthen_its_job():
    text = "job,machine,start,end,duration,after_any\na,1,0,1,1,\na,1,1,2,1,\n"
    assert outcome(check(text, None, machines=1)) == "duration"


def test_read_schedule_does_not_judge_but_refuses_another_problem(tmp_path):
    (tmp_path / "plan").write_text(PLAN.replace("2,6", "1,5"))
    pieces = [("a", 1, 0, 2), ("b", 2, 0, "0.1"), ("c", 1, 1, 5)]
    assert orref.read_schedule(tmp_path / "plan", instance=SHOP) == Schedule(SHOP, pieces)
    (tmp_path / "plan").write_text(DOT_PLAN.replace("Weight=4", "Weight=3"))
    with pytest.raises(InputError, match="job 'c' has duration 3 in the document, but 4"):
        orref.read_schedule(tmp_path / "plan", instance=SHOP)


def test_rounded_times_fail_with_a_hint_and_pass_once_snapped(notes):
    verdict = check(THIRDS.replace("-1e-12", "0"), FOUR)
    assert outcome(verdict) == "duration"
    assert "0.6666666 looks like a rounded 2/3: --snap moves" in verdict.violations[0].message
    verdict = check(THIRDS, FOUR, snap=True, on_note=notes.append)
    assert (verdict.status, verdict.makespan) == ("optimal", Fraction(4, 3))
    report = "snapped 6 times; the largest move is 6.7e-8, from 0.6666666 to 2/3"
    assert (verdict.reason.endswith(f"({report})"), notes[-1]) == (True, report)


def test_coarser_rounding_needs_a_wider_limit():
    text = re.sub(r"\.6+[67]", ".667", re.sub(r"\.3+[34]", ".333", THIRDS))
    text = text.replace("-1e-12", "0")
    assert "--snap --snap-limit 0.001 moves" in check(text, FOUR).reason
    assert (bool(check(text, FOUR, snap=True)), bool(check(text, FOUR, snap=0.001))) == (
        False,
        True,
    )
    with pytest.raises(InputError, match=r"at most 0\.001"):
        check(text, FOUR, snap=0.01)


@pytest.mark.parametrize(("unit", "overlap"), [("1", "0.0001"), ("0.000001", "0.0000001")])
def test_snapping_hides_no_real_overlap(unit, overlap):
    instance = Instance(1, [Job("a", unit), Job("b", unit)])
    text = f"job,machine,start\na,1,0\nb,1,{Fraction(unit) - Fraction(overlap)}\n"
    assert outcome(check(text, instance, snap=True)) == "machine-overlap"


def test_snapping_never_changes_the_instance():
    text = "digraph { node [Processor=1]; a [Weight=1.0000001, Start=0]; b [Weight=1, Start=1] }"
    assert outcome(check(text, None, machines=1, snap=True)) == "machine-overlap"


def test_snapping_does_not_spoil_an_exact_schedule():
    text = "job,machine,start,end\na,1,0,1\na,1,1.0000001,1.0000002\na,1,2,2.9999999\n"
    assert check(text, Instance(1, [Job("a", 2)]), snap=True).makespan == Fraction("2.9999999")


def test_a_snapped_document_keeps_its_claims():
    text = orref.to_json(orref.solve(FOUR, preemption="any"))
    head, pieces = text.split('"pieces"')
    pieces = re.sub(r'"(\d+)/3"', lambda match: f"{int(match[1]) / 3:.9f}", pieces)
    text = f'{head}"pieces"{pieces}'
    assert "--snap" in check(text, FOUR).reason
    assert check(text, FOUR, snap=True).status == "optimal"
    false_claim = text.replace('"makespan": "4/3"', '"makespan": 1.3')
    assert outcome(check(false_claim, FOUR, snap=True)) == "makespan"


@given(st.fractions(-1, 100), st.fractions("1/1000", 100, max_denominator=1000), st.integers(0, 9))
def test_a_move_is_bounded_and_keeps_lengths(time, grid, steps):
    snap = Snapper(grid, Fraction(1, 10**5))
    assert abs(snap(time) - time) <= min(Fraction(1, 10**5), grid / 1000)
    assert snap(time + steps * grid) - snap(time) == steps * grid


@given(instances(fractions=True, min_jobs=1))
def test_an_optimal_schedule_printed_as_floats_snaps_back(instance):
    schedule = orref.solve(instance, preemption="any")
    rows = (f"{j},{m or ''},{float(s):.10f},{float(e)}\n" for j, m, s, e in schedule.pieces)
    verdict = check(
        "job,machine,start,end\n" + "".join(rows), instance, preemption="any", snap=True
    )
    assert (verdict.status, verdict.makespan) == ("optimal", schedule.makespan)


def test_public_schedules_are_accepted_until_a_start_is_moved_too_early(corpus):
    paths = sorted(corpus.glob("sinnen_dot/output/*.dot"))
    assert len(paths) == 5
    for path in paths:
        m = int(path.name[0]) if path.name[0].isdigit() else 4
        assert orref.check(path, machines=m), path
        schedule = orref.read_schedule(path, machines=m)
        for piece in schedule.pieces:
            before = [schedule.completions[i] for i in schedule.instance[piece.job].after_all]
            busy = [p.end for p in schedule.pieces if p[1] == piece[1] and p.start < piece.start]
            if not before + busy:
                continue
            start = max(before or busy) - 1
            line = rf"(?m)^(\s*{piece.job}\s+\[.*Start=)\d+"
            text = re.sub(line, rf"\g<1>{start}", path.read_text())
            verdict = check(text, schedule.instance)
            assert outcome(verdict) == ("precedence" if before else "machine-overlap"), path
            assert piece.job in verdict.violations[0].jobs
