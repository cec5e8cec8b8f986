"""A schedule with the checker's verdict on it. Every picture and report starts from one."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

import orcheck
from orcheck import Verdict
from orcheck import document as checked
from orcheck.search import _Search
from orcheck.strict_json import parse
from orref._checking import judge_for
from orref.formats import files
from orref.formats.detect import looks_like_json, schedule_from_bytes
from orref.formats.files import FilePath
from orref.formats.json_writer import schedule_bytes
from orref.formats.reading import Reading
from orref.model import InputError, Instance, LimitError, Preemption, Schedule
from orref.model.certificate import Proof

from .words import PREEMPTION, brief

MAX_PIECES = 100_000
MAX_MEGABYTES = 50


@dataclass(frozen=True)
class Judged:
    """``verdict`` is about the bytes of ``document``, which can claim more than ``schedule``."""

    schedule: Schedule
    verdict: Verdict
    document: bytes

    @property
    def proof(self) -> Proof | None:
        certificate = self.schedule.certificate
        return certificate.proof if certificate else None

    @property
    def headline(self) -> str:
        """The verdict in one line."""
        verdict = self.verdict
        if verdict.status == "no-schedule":
            return "No schedule exists, and the checker accepts the proof."
        if not verdict or verdict.makespan is None or verdict.lower_bound is None:
            return f"Rejected: {verdict.reason}."
        makespan, bound = brief(verdict.makespan), brief(verdict.lower_bound)
        mode = PREEMPTION[self.schedule.preemption]
        if verdict.status == "optimal":
            return f"Optimal {mode}: the makespan is {makespan}, and no schedule ends earlier."
        return f"Feasible {mode}: the makespan is {makespan}, and no schedule ends before {bound}."

    def case_reasons(self, most: int) -> list[str]:
        """The checker's own arithmetic for the first cases of an accepted search proof."""
        document = checked.read_document(parse(self.document))
        if not self.verdict or not isinstance(document.proof, checked.Search):
            return []
        search = _Search(
            document.problem, document.proof.steps, Fraction(document.lower_bound or 0)
        )
        return [search.close(n, path) for n, path in islice(search.cases(), most)]


def judge(source: Schedule | FilePath) -> Judged:
    """Raises InputError if the checker cannot read the source, or it is too large to draw."""
    if isinstance(source, Schedule):
        _require_drawable(source)
        document = schedule_bytes(source)
        return _readable(Judged(source, orcheck.check(document), document))
    data = files.read(source)
    with files.blaming(source):
        return judge_bytes(data, Reading())


def judge_bytes(
    data: bytes,
    reading: Reading,
    instance: Instance | None = None,
    preemption: Preemption | None = None,
) -> Judged:
    """The verdict is on the file's own bytes, as that of ``orref check`` is."""
    require_small_file(data)
    schedule = schedule_from_bytes(data, reading, instance, preemption)
    _require_drawable(schedule)
    document = data if looks_like_json(data) else schedule_bytes(schedule)
    quiet = replace(reading, listener=lambda _: None)  # its notes were just given
    verdict, _ = judge_for(instance, preemption, False, False, quiet)(data)
    return _readable(Judged(schedule, verdict, document))


def require_small_file(data: bytes) -> None:
    if len(data) > MAX_MEGABYTES * 10**6:
        raise LimitError(f"the file is past the limit of {MAX_MEGABYTES} MB for a picture")


def _require_drawable(schedule: Schedule) -> None:
    for what, items in (("jobs", schedule.instance.jobs), ("pieces", schedule.pieces)):
        if len(items) > MAX_PIECES:
            raise LimitError(
                f"{len(items):,} {what} are past the limit of {MAX_PIECES:,} for a picture"
            )


def _readable(judged: Judged) -> Judged:
    if judged.verdict.status == "unreadable":
        raise InputError(judged.verdict.reason)
    return judged
