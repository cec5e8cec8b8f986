"""The user's choices of how to read a file, and the notes that say how it was read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from orcheck.fields import suggest
from orcheck.verdict import quote, quote_all
from orref.model import InputError, Instance, Job
from orref.model.instance import IdLike, job_id

Arcs: TypeAlias = Literal["any", "all"]
DecimalMark: TypeAlias = Literal["point", "comma"]
OnNote: TypeAlias = Callable[[str], object]


@dataclass(frozen=True)
class Reading:
    """The options of ``read_instance``, which see."""

    machines: int | None = None
    arcs: Arcs | None = None
    start: tuple[str, ...] = ()
    encoding: str | None = None
    decimal: DecimalMark | None = None
    ignore: tuple[str, ...] = ()
    on_note: OnNote | None = None

    def __post_init__(self) -> None:
        if self.arcs not in (None, "any", "all"):
            raise InputError(f"arcs: expected any or all, found {quote(self.arcs)}")
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"decimal: expected point or comma, found {quote(self.decimal)}")

    def tell(self, note: str) -> None:
        """Say which reading was used."""
        if self.on_note:
            self.on_note(note)

    def warn(self, note: str) -> None:
        """Say what was dropped or assumed. If nobody listens, that is logged."""
        if self.on_note:
            self.on_note(note)
        else:
            import logging

            logging.getLogger("orref").warning("%s", note)

    def warn_of_unused_arcs(self) -> None:
        if self.arcs:
            self.warn(f"--arcs {self.arcs} changes nothing: the file says what each arc means")


def several(names: IdLike | Iterable[IdLike] | None) -> tuple[str, ...]:
    """One name or many, as a tuple. A string is one name, not its letters."""
    if names is None:
        return ()
    if isinstance(names, str) or not isinstance(names, Iterable):
        return (job_id(names),)
    return tuple(dict.fromkeys(map(job_id, names)))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def with_starts(instance: Instance, reading: Reading) -> Instance:
    """The instance in which the jobs of ``reading.start`` need no predecessor."""
    if not reading.start:
        return instance
    for id in reading.start:
        if id not in instance:
            raise InputError(f"--start: no job has the id {quote(id)}{suggest(id, instance.ids)}")
    free = set(reading.start)
    dropped = sum(len(instance[id].after_any) + len(instance[id].after_all) for id in free)
    reading.tell(
        f"starting from {quote_all(reading.start)}: dropped {counted(dropped, 'incoming arc')}"
    )
    jobs = [
        Job(j.id, j.duration, j.release, name=j.name, meta=j.meta) if j.id in free else j
        for j in instance
    ]
    return replace(instance, jobs=tuple(jobs))
