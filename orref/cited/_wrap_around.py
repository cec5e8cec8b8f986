"""McNaughton's wrap-around rule, which turns amounts of work into pieces."""

from collections.abc import Mapping

from orref.model import Piece, Time


def wrap_around(work: Mapping[str, Time], start: Time, length: Time) -> list[Piece]:
    """Fill one machine after another from ``start``, each for ``length``.

    A job that does not fit goes on at the beginning of the next machine. No amount may exceed
    ``length``, so the two pieces of a job never overlap in time.
    """
    pieces = []
    machine = 1
    used: Time = 0
    for job, amount in work.items():
        while amount:
            part = min(amount, length - used)
            pieces.append(Piece(job, machine, start + used, start + used + part))
            amount, used = amount - part, used + part
            if used == length:
                machine, used = machine + 1, 0
    return pieces
