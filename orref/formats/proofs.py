"""Proofs, between the model and JSON."""

from typing import Any

from orcheck import document as checked
from orcheck.steps import Step as CheckedStep
from orref.model import Cut, Deadlock, Empty, Pair, Prices, Search, Split, Weights
from orref.model.certificate import Proof, Step


def proof_from_document(document: checked.Document) -> Proof | None:
    match document.proof:
        case None:
            return None
        case checked.Cut(time):
            return Cut(time)
        case checked.Deadlock(jobs):
            return Deadlock(tuple(jobs))
        case checked.Search(steps):
            return Search(tuple(map(_step, steps)))


def _step(step: CheckedStep) -> Step:
    match step.rule:
        case "split":
            return Split(step.jobs[0], step.times[0])
        case "pair":
            return Pair((step.jobs[0], step.jobs[1]))
        case "prices":
            return Prices(tuple(step.times), tuple(step.values))
        case "weights":
            return Weights(tuple(step.jobs), tuple(step.values))
    return Empty()


def proof_to_json(proof: Proof) -> dict[str, Any]:
    """JSON values, among which a Fraction stands for ``"p/q"``."""
    match proof:
        case Cut(time):
            return {"kind": "cut", "time": time}
        case Deadlock(jobs):
            return {"kind": "deadlock", "jobs": jobs}
        case Search(steps):
            return {"kind": "search", "steps": list(map(_step_to_json, steps))}


def _step_to_json(step: Step) -> dict[str, Any]:
    match step:
        case Split(job, time):
            return {"rule": "split", "job": job, "time": time}
        case Pair(jobs):
            return {"rule": "pair", "jobs": jobs}
        case Empty():
            return {"rule": "empty"}
        case Prices(times, prices):
            return {"rule": "prices", "times": times, "prices": prices}
        case Weights(jobs, weights):
            return {"rule": "weights", "jobs": jobs, "weights": weights}
