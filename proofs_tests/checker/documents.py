"""Documents written as plain JSON values, with no help from orref."""

import json

import orcheck


def job(id, duration, **more):
    return {"id": id, "duration": duration, **more}


def document(jobs, pieces, machines=2, preemption="none", **claims):
    return {
        "format": "orref-schedule/1",
        "instance": {"machines": machines, "jobs": jobs},
        "preemption": preemption,
        "pieces": [dict(zip(("job", "machine", "start", "end"), p, strict=True)) for p in pieces],
        **claims,
    }


def cut(lower_bound, time, **more):
    return {"lower_bound": lower_bound, "proof": {"kind": "cut", "time": time}, **more}


def deadlock(*jobs, **more):
    return {"proof": {"kind": "deadlock", "jobs": list(jobs)}, **more}


def judge(document, **options):
    return orcheck.check(json.dumps(document).encode(), **options)


def rules(verdict):
    return [violation.rule for violation in verdict.violations]
