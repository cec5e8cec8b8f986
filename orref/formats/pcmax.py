"""Independent jobs, in the two layouts of the P||Cmax benchmark sets.

One is m, n and then n durations. The other is ``p p_cmax n m``, n durations and a closing 0.
The jobs get the ids 1 … n.
"""

import re

from orref.model import InputError, Instance, Job, Time
from orref.model.time import exact


def looks_like_pcmax(text: str) -> bool:
    return re.match(r"\s*(p\s+p_cmax\s|[0-9]+\s+[0-9]+(\s|$))", text, re.IGNORECASE) is not None


def read_pcmax(text: str, machines: int | None = None) -> Instance:
    words = [(word, row) for row, line in enumerate(text.splitlines(), 1) for word in line.split()]
    has_closing_zero = words[0][0].lower() == "p"
    numbers = [_number(word, row) for word, row in words[2 if has_closing_zero else 0 :]]
    if len(numbers) < 2 or not isinstance(numbers[0], int) or not isinstance(numbers[1], int):
        raise InputError(f"line {words[0][1]}: the header needs whole numbers of jobs and machines")
    n, m = numbers[:2] if has_closing_zero else numbers[1::-1]
    durations, last_line = numbers[2:], words[-1][1]
    if has_closing_zero and (not durations or durations.pop() != 0):
        raise InputError(f"line {last_line}: the closing 0 is missing; the file may be cut off")
    if len(durations) != n:
        raise InputError(
            f"line {last_line}: the header announces {n} durations, but there are {len(durations)}"
        )
    jobs = [Job(str(id), duration) for id, duration in enumerate(durations, 1)]
    return Instance(int(m) if machines is None else machines, jobs)


def _number(word: str, row: int) -> Time:
    return (
        int(word)
        if word.isascii() and word.isdigit() and len(word) < 20
        else exact(word, f"line {row}")
    )
