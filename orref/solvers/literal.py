"""The algorithms of the paper, and those that it cites, by their names on the command line."""

from dataclasses import replace

from orref.model import InputError, Instance, Preemption, Schedule

LITERAL_ALGORITHMS = ("algopmtn",)


def run_literal(instance: Instance, preemption: Preemption, algorithm: str) -> Schedule:
    from orref import cited, paper  # they load networkx, which the fast methods do without

    if preemption == "none":
        if any(job.duration not in (0, 1) or job.release.denominator > 1 for job in instance.jobs):
            raise InputError(
                "algopmtn preempts jobs, unless all are unit jobs with whole release dates; "
                "choose preemption any or integer, or another algorithm"
            )
        return replace(paper.algo_pmtn(instance, cited.lawler_whole_time), preemption="none")
    return paper.algo_pmtn(
        instance, cited.lawler if preemption == "any" else cited.lawler_whole_time
    )
