"""Proofs, between the model and JSON."""

from typing import Any

from orcheck import document as checked
from orref.model import Cut, Deadlock
from orref.model.certificate import Proof


def proof_from_document(document: checked.Document) -> Proof | None:
    match document.proof:
        case None:
            return None
        case checked.Cut(time):
            return Cut(time)
        case checked.Deadlock(jobs):
            return Deadlock(tuple(jobs))


def proof_to_json(proof: Proof) -> dict[str, Any]:
    """JSON values, among which a Fraction stands for ``"p/q"``."""
    match proof:
        case Cut(time):
            return {"kind": "cut", "time": time}
        case Deadlock(jobs):
            return {"kind": "deadlock", "jobs": jobs}
