"""The classes of instances that the cited algorithms are for. Each refuses all others."""

from orref.model import InputError, Instance


def require_no_arcs(instance: Instance, algorithm: str) -> None:
    for job in instance.jobs:
        if job.after_any or job.after_all:
            raise InputError(
                f"{algorithm} needs independent jobs, but job {job.id!r:.80} has a predecessor"
            )


def require_no_releases(instance: Instance, algorithm: str) -> None:
    for job in instance.jobs:
        if job.release:
            raise InputError(
                f"{algorithm} allows no release dates, but job {job.id!r:.80} has {job.release}"
            )


def require_unit_jobs(instance: Instance, algorithm: str) -> None:
    """Jobs of length 1 with whole release dates. Zero-length jobs take no slot, and may stay."""
    for job in instance.jobs:
        if job.duration not in (0, 1):
            raise InputError(
                f"{algorithm} needs unit jobs, but job {job.id!r:.80} has duration {job.duration}"
            )
    instance.require_whole_numbers(algorithm)
