"""Section 1: changing the unit of time, which is how the paper gets whole numbers."""

from dataclasses import replace

from orref.model import Instance, Schedule, Time


def scale_instance(instance: Instance, factor: Time) -> Instance:
    """Multiply all durations and releases by ``factor``."""
    jobs = [
        replace(job, duration=job.duration * factor, release=job.release * factor)
        for job in instance.jobs
    ]
    return replace(instance, jobs=tuple(jobs))


def scale_schedule(schedule: Schedule, factor: Time) -> Schedule:
    """Multiply all times by ``factor``. The result allows any preemption, and claims no bound."""
    pieces = [(j, k, start * factor, end * factor) for j, k, start, end in schedule.pieces]
    return Schedule(scale_instance(schedule.instance, factor), pieces, "any")
