"""The user's choices of how to read a file, and the notes that say how it was read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from orcheck.fields import suggest
from orcheck.verdict import quote, quote_all
from orref.model import InputError, Instance, Job
from orref.model.instance import IdLike, job_id

Arcs: TypeAlias = Literal["any", "all"]
DecimalMark: TypeAlias = Literal["point", "comma"]
OnNote: TypeAlias = Callable[[str], object]
Names: TypeAlias = IdLike | Iterable[IdLike]


class Note(NamedTuple):
    """A sentence on how a file was read. A warning tells of something dropped or assumed."""

    text: str
    is_warning: bool


def deliver(note: Note, on_note: OnNote | None = None, prefix: str = "") -> None:
    """If nobody listens, a warning is logged."""
    if on_note:
        on_note(prefix + note.text)
    elif note.is_warning:
        import logging

        logging.getLogger("orref").warning("%s", prefix + note.text)


@dataclass(frozen=True)
class Reading:
    """The options of ``read_instance``, and who hears the notes."""

    machines: int | None = None
    arcs: Arcs | None = None
    start: tuple[str, ...] = ()
    encoding: str | None = None
    decimal: DecimalMark | None = None
    ignore: tuple[str, ...] = ()
    listener: Callable[[Note], object] = deliver

    def __post_init__(self) -> None:
        if self.arcs not in (None, "any", "all"):
            raise InputError(f"arcs: expected any or all, found {quote(self.arcs)}")
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"decimal: expected point or comma, found {quote(self.decimal)}")

    @classmethod
    def of(
        cls,
        machines: int | None,
        arcs: Arcs | None = None,
        start: Names = (),
        encoding: str | None = None,
        decimal: DecimalMark | None = None,
        ignore: Names = (),
        on_note: OnNote | None = None,
    ) -> "Reading":
        """From the arguments of a public function."""
        listener = partial(deliver, on_note=on_note)
        return cls(machines, arcs, _several(start), encoding, decimal, _several(ignore), listener)

    def tell(self, text: str) -> None:
        self.listener(Note(text, is_warning=False))

    def warn(self, text: str) -> None:
        self.listener(Note(text, is_warning=True))

    def warn_of_isolated(self, ids: Iterable[str]) -> None:
        """In a network, ``start`` does not hold back a node that has no edge."""
        if self.start and (free := [id for id in ids if id not in self.start]):
            self.warn(f"no edge reaches {quote_all(free)}: such a job needs no predecessor either")

    def warn_of_unused_arcs(self) -> None:
        if self.arcs:
            self.warn(f"--arcs {self.arcs} changes nothing: the file says what each arc means")


def _several(names: Names) -> tuple[str, ...]:
    """One name or many, as a tuple. A string is one name, not its letters."""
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


def arcs_of_edge(
    tail: str, head: str, directed: bool, kind: object, chosen: Arcs | None
) -> list[tuple[str, str, str]]:
    """Each arc's predecessor, job and list, which is ``after`` if its meaning is left open."""
    if kind not in (None, "any", "all", "both"):
        raise InputError(
            f"arc {quote((tail, head))}: expected the kind any, all or both, found {quote(kind)}"
        )
    if not directed:
        if (kind or chosen or "any") != "any":
            raise InputError(
                f"the undirected edge {quote((tail, head))} cannot mean AND, as each end would "
                "wait for the other"
            )
        return [(tail, head, "after_any"), (head, tail, "after_any")]
    if kind == "both":
        return [(tail, head, "after_any"), (tail, head, "after_all")]
    return [(tail, head, f"after_{kind}" if kind else "after")]
