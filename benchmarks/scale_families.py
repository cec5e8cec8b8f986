"""Seeded families of large instances, as JSON values."""

import random
from collections.abc import Callable
from math import isqrt
from typing import Any

Jobs = list[dict[str, Any]]


def _job(rng: random.Random, n: int, before: list[int], release: int = 0) -> dict[str, Any]:
    job: dict[str, Any] = {"id": f"j{n}", "duration": rng.randint(1, 100)}
    if release:
        job["release"] = release
    if before:
        job["after_any"] = [f"j{i}" for i in before]
    return job


def cyclic(rng: random.Random, size: int, machines: int) -> Jobs:
    """Ten roots. Every other job follows an earlier job or one of two jobs from anywhere."""
    return [
        _job(rng, n, [rng.randrange(n), *rng.sample(range(size), 2)] if n >= 10 else [])
        for n in range(size)
    ]


def grid(rng: random.Random, size: int, machines: int) -> Jobs:
    """A square that is entered at one corner. A cell follows any of its four neighbours."""
    side = isqrt(size)

    def neighbours(n: int) -> list[int]:
        beside = [i for i in (n - 1, n + 1) if i // side == n // side]
        return [i for i in (n - side, *beside, n + side) if 0 <= i < size]

    return [_job(rng, n, neighbours(n) if n else []) for n in range(size)]


def chains(rng: random.Random, size: int, machines: int) -> Jobs:
    """Half as many chains again as machines, so that the chains must share."""
    width = machines * 3 // 2
    return [_job(rng, n, [n - width] if n >= width else []) for n in range(size)]


def independent(rng: random.Random, size: int, machines: int) -> Jobs:
    return [_job(rng, n, []) for n in range(size)]


def releases(rng: random.Random, size: int, machines: int) -> Jobs:
    """Independent jobs, released at the rate at which the machines can work them off."""
    horizon = size * 101 // (2 * machines) + 1
    return [_job(rng, n, [], rng.randrange(horizon)) for n in range(size)]


def waves(rng: random.Random, size: int, machines: int) -> Jobs:
    """A job for each machine is released every 50 units, and a third of them follow another.

    Longest tail first tends to miss the cut here, so this times the mirrored method.
    """
    return [
        _job(rng, n, [rng.randrange(n)] if n % 3 == 1 else [], n // machines * 50)
        for n in range(size)
    ]


FAMILIES: dict[str, Callable[[random.Random, int, int], Jobs]] = {
    family.__name__: family for family in (cyclic, grid, chains, independent, releases, waves)
}


def instance(family: str, size: int, machines: int, seed: int = 0) -> dict[str, Any]:
    return {"machines": machines, "jobs": FAMILIES[family](random.Random(seed), size, machines)}
