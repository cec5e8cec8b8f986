"""Our own JSON, read into the model.

The checker's reader validates it, so that orref and orcheck take exactly the same files.
"""

from collections.abc import Sequence
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any

from orcheck import document as checked
from orcheck.problem import Problem, read_problem
from orcheck.strict_json import DecimalText
from orref.model import Certificate, InputError, Instance, Job, Schedule, Time

from .proofs import proof_from_document


def instance_from_json(root: Any, machines: int | None = None) -> Instance:
    """The instance in a JSON instance or schedule document. ``machines`` overrides its own."""
    prefix = ""
    if isinstance(root, dict) and "format" in root and "instance" in root:
        checked.require_document(root)
        root, prefix = root["instance"], "instance."
    return _instance(read_problem(root, prefix, machines), root, machines)


def schedule_from_json(root: Any) -> Schedule:
    """The schedule in a document, whether or not the checker would accept it."""
    document = checked.read_document(root)
    pieces = document.pieces
    machines = [row.get("machine") for row in root.get("pieces", [])]
    start, end = (_times(ticks, pieces.scale) for ticks in (pieces.start, pieces.end))
    return Schedule(
        _instance(document.problem, root["instance"]),
        zip(pieces.job, machines, start, end, strict=True),
        root.get("preemption", "none"),
        _certificate(document),
        **free_values(root),
    )


def _certificate(document: checked.Document) -> Certificate | None:
    proof = proof_from_document(document)
    return None if proof is None else Certificate(proof, document.lower_bound, document.ratio)


def _instance(problem: Problem, root: dict[str, Any], machines: int | None = None) -> Instance:
    jobs = [
        Job(
            id,
            duration,
            release,
            row.get("after_any", ()),
            row.get("after_all", ()),
            **free_values(row),
        )
        for id, duration, release, row in zip(
            problem.ids,
            _times(problem.duration, problem.scale),
            _times(problem.release, problem.scale),
            root["jobs"],
            strict=True,
        )
    ]
    return Instance(problem.machines if machines is None else machines, jobs, **free_values(root))


def _times(ticks: list[int], scale: int) -> Sequence[Time]:
    return ticks if scale == 1 else [Fraction(t, scale) if t % scale else t // scale for t in ticks]


def free_values(row: dict[str, Any]) -> dict[str, Any]:
    if "name" not in row and "meta" not in row:
        return {}
    return {key: _plain(row[key]) for key in ("name", "meta") if key in row}


def _plain(value: Any) -> Any:
    """A free value, with each decimal as a Decimal so that it is written back unchanged."""
    if isinstance(value, dict):
        return {key: _plain(member) for key, member in value.items()}
    if isinstance(value, list):
        return [_plain(member) for member in value]
    try:
        return Decimal(value) if isinstance(value, DecimalText) else value
    except InvalidOperation:
        raise InputError(f"the exponent of {value:.80} in a name or meta is too large") from None
