"""Instances as networkx graphs."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex

from orref.model import InputError, Instance, Job

from .json_writer import name_and_meta
from .reading import Arcs, Reading, arcs_of_edge, with_starts

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(
    graph: "nx.Graph[Any]",
    machines: SupportsIndex | None = None,
    *,
    arcs: Arcs = "any",
    start: Hashable | Iterable[Hashable] = (),
) -> Instance:
    """The instance whose jobs are the nodes, with the attributes ``duration`` and ``release``.

    ``machines`` defaults to the graph's attribute of that name. An arc means what its attribute
    ``kind`` says (``"any"``, ``"all"`` or ``"both"``), or else what ``arcs`` does. An undirected
    edge is an OR arc both ways. The nodes in ``start`` need no predecessor, and nor does a node
    without an edge, which is logged as a warning. A node's id is its text.
    """
    is_one = start in graph or isinstance(start, str)  # a node can be a tuple
    nodes = start if isinstance(start, Iterable) and not is_one else [start]
    reading = Reading.of(None, arcs, map(str, nodes))
    machines = graph.graph.get("machines") if machines is None else machines
    if machines is None:
        raise InputError("the number of machines is missing")
    after: dict[tuple[str, str], list[str]] = defaultdict(list)
    for i, j, kind in graph.edges(data="kind", default=arcs):
        for before, id, key in arcs_of_edge(str(i), str(j), graph.is_directed(), kind, arcs):
            after[id, key].append(before)
    if not graph.is_directed():
        reading.warn_of_isolated(str(j) for j in graph if not graph[j])
    jobs = []
    for j, data in graph.nodes(data=True):
        if "duration" not in data:
            raise InputError(f"node {j!r:.80} has no attribute 'duration'")
        free = {key: data.get(key) for key in ("name", "meta")}
        any_of, all_of = after[str(j), "after_any"], after[str(j), "after_all"]
        jobs.append(Job(str(j), data["duration"], data.get("release", 0), any_of, all_of, **free))
    free = {key: graph.graph.get(key) for key in ("name", "meta")}
    return with_starts(Instance(machines, jobs, **free), reading)


def to_networkx(instance: Instance) -> "nx.DiGraph[str]":
    """The graph that ``from_networkx`` turns back into the same problem."""
    import networkx as nx

    graph: nx.DiGraph[str] = nx.DiGraph(machines=instance.machines, **name_and_meta(instance))
    for job in instance.jobs:
        graph.add_node(job.id, duration=job.duration, release=job.release, **name_and_meta(job))
    for job in instance.jobs:
        graph.add_edges_from(((i, job.id) for i in job.after_any), kind="any")
        for i in job.after_all:
            graph.add_edge(i, job.id, kind="both" if graph.has_edge(i, job.id) else "all")
    return graph
