"""A hypothesis strategy for instances."""

from fractions import Fraction

from hypothesis import strategies as st

from orref.model import Instance, Job


@st.composite
def instances(
    draw: st.DrawFn,
    *,
    min_jobs: int = 0,
    max_jobs: int = 6,
    min_machines: int = 1,
    max_machines: int = 3,
    min_duration: int = 0,
    max_duration: int = 4,
    max_release: int = 5,
    fractions: bool = False,
    mixed: bool = False,
    deadlocks: bool = False,
) -> Instance:
    """Instances with cycles and release dates, which shrink to few, short, independent jobs.

    ``fractions`` divides the times by 1, 2 or 3. ``mixed`` adds ``after_all``. Every instance
    has a schedule, unless ``deadlocks`` is set.
    """
    ids = [f"j{n + 1}" for n in range(draw(st.integers(min_jobs, max_jobs)))]
    divisors = st.integers(1, 3 if fractions else 1)
    jobs = []
    for n, id in enumerate(ids):
        duration = Fraction(draw(st.integers(min_duration, max_duration)), draw(divisors))
        release = Fraction(draw(st.just(0) | st.integers(0, max_release)), draw(divisors))
        after_any: list[str] = []
        after_all: list[str] = []
        safe = ids if deadlocks else ids[:n]  # one earlier job among them keeps the job reachable
        waits = draw(st.booleans())
        if safe and waits:
            after_any = [
                draw(st.sampled_from(safe)),
                *draw(st.lists(st.sampled_from(ids), max_size=2)),
            ]
        if safe and mixed:
            after_all = draw(st.lists(st.sampled_from(safe), max_size=2))
        jobs.append(Job(id, duration, release, after_any, after_all))
    return Instance(draw(st.integers(min_machines, max_machines)), draw(st.permutations(jobs)))
