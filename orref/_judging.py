"""One file's way to the checker, which takes only JSON documents and has no tolerance.

Other formats, and snapped schedules, are turned into a document first.
"""

import json
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import orcheck
from orcheck import Verdict
from orcheck.problem import read_problem
from orcheck.strict_json import parse, read_bytes
from orcheck.verdict import UnreadableError

from .formats.detect import looks_like_json
from .formats.files import FilePath
from .formats.json_writer import schedule_bytes
from .formats.reading import Note, Reading
from .model import InputError, Instance, Preemption, Time
from .model.time import common_step

if TYPE_CHECKING:
    from .formats.listing import Listing
    from .formats.snapping import Snapper

_DECIMALS = re.compile(rb"\.\0*[0-9]\0*[0-9]\0*[0-9]")  # in UTF-16 too
_HINT_BYTES = 2**20  # a larger document is not checked twice for the sake of a hint


@dataclass(frozen=True)
class Judge:
    """The checker with its pins, in a form that can be sent to another process."""

    instance: bytes | None
    preemption: Preemption | None
    require_optimal: bool
    snap: Time | None
    reading: Reading

    def __call__(self, source: FilePath | bytes) -> tuple[Verdict, list[Note]]:
        notes: list[Note] = []
        if source != "-" and not isinstance(source, bytes) and os.path.isdir(source):
            return Verdict(
                "unreadable", "this is a folder without schedules, or a link to a folder"
            ), notes
        reading = replace(self.reading, listener=notes.append)
        try:
            data = source if isinstance(source, bytes) else read_bytes(os.fspath(source))
            judge = self._document if looks_like_json(data) else self._foreign
            return judge(data, reading), notes
        except (UnreadableError, InputError) as error:
            return Verdict("unreadable", str(error)), notes
        except MemoryError:
            return Verdict("unreadable", "the file needs more memory than this machine has"), notes

    def _check(self, document: bytes) -> Verdict:
        return orcheck.check(
            document,
            instance=self.instance,
            machines=self.reading.machines,
            preemption=self.preemption,
            require_optimal=self.require_optimal,
        )

    def _document(self, data: bytes, reading: Reading) -> Verdict:
        verdict = self._check(data)
        if verdict.status == "unreadable" or not self._may_gain(verdict):
            return verdict
        if not self.snap and (len(data) > _HINT_BYTES or not _DECIMALS.search(data)):
            return verdict
        root = parse(data)
        problem = read_problem(root["instance"])
        snapper = self._snapper(problem.time(problem.grid()))
        snapped = snapper.document(root)
        return self._second_look(
            verdict, snapper, lambda: self._check(json.dumps(snapped).encode()), reading
        )

    def _foreign(self, data: bytes, reading: Reading) -> Verdict:
        from .formats.foreign import foreign_pieces
        from .formats.json_reader import instance_from_json

        listing = foreign_pieces(data, reading)
        given = None if self.instance is None else instance_from_json(parse(self.instance))
        verdict = self._listed(listing, given, reading)
        if not self._may_gain(verdict):
            return verdict
        own = (time for e in listing.entries for time in (e.duration, e.release) if time)
        snapper = self._snapper(given.grid if given else common_step(own))
        # Without a given instance the durations are the instance, and that never moves.
        snapped = listing.with_times(snapper, ("start", "end", "duration")[: 3 if given else 2])
        quiet = replace(reading, listener=lambda _: None)
        return self._second_look(
            verdict, snapper, lambda: self._listed(snapped, given, quiet), reading
        )

    def _listed(self, listing: "Listing", given: Instance | None, reading: Reading) -> Verdict:
        from .formats.listed_schedule import schedule_from_listing

        try:
            schedule = schedule_from_listing(listing, reading, given, self.preemption)
        except (UnreadableError, InputError) as error:
            return Verdict("unreadable", str(error))
        return self._check(schedule_bytes(schedule, listing.makespan))

    def _snapper(self, grid: Time) -> "Snapper":
        from .formats.snapping import MAX_LIMIT, Snapper

        return Snapper(grid, self.snap or MAX_LIMIT)

    def _may_gain(self, verdict: Verdict) -> bool:
        if verdict.status == "unreadable" and "limit of" in verdict.reason:
            return False
        return not verdict or (verdict.status == "feasible" and self.snap is not None)

    def _second_look(
        self, verdict: Verdict, snapper: "Snapper", check: Callable[[], Verdict], reading: Reading
    ) -> Verdict:
        """The verdict on the snapped schedule if that was asked for, or else a hint at it."""
        if not snapper.largest_move:
            return verdict
        snapped = check()
        if self.snap is None:
            is_the_cause = _fault(snapped) != _fault(verdict)
            return _remarked(verdict, snapper.hint()) if is_the_cause else verdict
        if verdict and not snapped:
            return verdict
        reading.warn(str(snapper))
        return _remarked(snapped, str(snapper))


def _fault(verdict: Verdict) -> object:
    return verdict.status, [(v.rule, v.jobs) for v in verdict.violations[:1]]


def _remarked(verdict: Verdict, remark: str) -> Verdict:
    first = [replace(v, message=f"{v.message} ({remark})") for v in verdict.violations[:1]]
    return replace(
        verdict,
        reason=f"{verdict.reason} ({remark})",
        violations=(*first, *verdict.violations[1:]),
    )
