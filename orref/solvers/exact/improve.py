"""Local search for shorter schedules."""

from random import Random

from .best import Best, Task
from .orders import Placed, justify, place, place_by
from .rebalance import Machines


def improve(best: Best, random: Random) -> Task[None]:
    """Search until stopped."""
    if best.has_arcs or any(best.problem.release):
        yield from _reorder(best, random)
    else:
        yield from _repack(best, random)


def _repack(best: Best, random: Random) -> Task[None]:
    """For independent jobs, only the machines' loads matter."""
    while True:
        machines = Machines(best.problem, place_by(best.problem, best.start), random)
        yield 2 * best.size
        while max(machines.end) <= best.makespan:
            target = best.lower_bound if random.random() < 0.5 else best.makespan - 1
            for cost in machines.level(target, 10 * len(machines.end)):
                if max(machines.end) < best.makespan:
                    best.offer(machines.start)
                    cost += best.size // 10
                yield cost
            yield 10


def _reorder(best: Best, random: Random) -> Task[None]:
    problem = best.problem
    current = place_by(problem, best.start)
    known, failures = best.makespan, 0
    while True:
        if best.makespan < known:  # another task has found it
            current = place_by(problem, best.start)
        placed = yield from polish(best, place(problem, _shaken(best, current, random)), random)
        known = best.makespan
        old, new = _score(current, known - 1), _score(placed, known - 1)
        failures = 0 if new < old else failures + 1
        if new <= old or failures > 50:
            current, failures = placed, failures * (new <= old)


def polish(best: Best, placed: Placed, random: Random) -> Task[Placed]:
    """Close the schedule's gaps, level its machines, and offer it."""
    problem = best.problem
    yield best.size
    placed = justify(problem, placed)
    best.offer(placed.start)
    yield 2 * best.size
    target, m = best.makespan - 1, len(placed.machine_ends)
    if sum(placed.machine_ends) <= m * target and not best.is_optimal:
        machines = Machines(problem, placed, random)
        target = max(best.lower_bound, -(-sum(machines.end) // m))
        yield best.size
        yield from machines.level(target, m * random.choice((1, 1, 2, 20)))
        placed = place(problem, sorted(placed.order, key=machines.start.__getitem__))
        best.offer(placed.start)
        yield best.size
    return placed


def _score(placed: Placed, target: int) -> tuple[int, int]:
    ends = placed.machine_ends
    overrun = sum(end - target for end in (*ends, placed.makespan) if end > target)
    return overrun, sum(ends)


def _shaken(best: Best, placed: Placed, random: Random) -> list[int]:
    """The order of starts, with a few jobs moved or all of them a little."""
    key, n = placed.start.copy(), len(placed.start)
    if random.random() < 0.2:
        reach = max(best.problem.duration) // random.choice((1, 2, 4)) + 1
        key = [time + random.randrange(reach) for time in key]
    else:
        for _ in range(random.randint(1, 3)):
            j = random.randrange(n)
            key[j] = random.randint(best.earliest.start[j], max(placed.makespan, key[j]))
    return sorted(placed.order, key=key.__getitem__)
