"""Instances as networkx graphs."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, SupportsIndex

from orref.model import InputError, Instance, Job

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(graph: "nx.DiGraph[Any]", machines: SupportsIndex | None = None) -> Instance:
    """The instance whose jobs are the nodes, with the attributes ``duration`` and ``release``.

    ``machines`` defaults to the graph's attribute of that name. An arc means OR, unless its
    attribute ``kind`` is ``"all"`` (or ``"both"``). A node's id is its text.
    """
    if not graph.is_directed():
        raise InputError("the graph is undirected, so it does not say which job comes first")
    machines = graph.graph.get("machines") if machines is None else machines
    if machines is None:
        raise InputError("the number of machines is missing")
    after: dict[str, dict[Hashable, list[str]]] = {
        k: {j: [] for j in graph} for k in ("any", "all")
    }
    for i, j, kind in graph.edges(data="kind", default="any"):
        if kind not in ("any", "all", "both"):
            raise InputError(
                f"arc {(i, j)!r:.160}: expected the kind any, all or both, found {kind!r:.80}"
            )
        for key in ("any", "all") if kind == "both" else (kind,):
            after[key][j].append(str(i))
    jobs = []
    for j, data in graph.nodes(data=True):
        if "duration" not in data:
            raise InputError(f"node {j!r:.80} has no attribute 'duration'")
        free = {key: data.get(key) for key in ("name", "meta")}
        jobs.append(
            Job(
                str(j),
                data["duration"],
                data.get("release", 0),
                after["any"][j],
                after["all"][j],
                **free,
            )
        )
    return Instance(machines, jobs, name=graph.graph.get("name"), meta=graph.graph.get("meta"))


def to_networkx(instance: Instance) -> "nx.DiGraph[str]":
    """The graph that ``from_networkx`` turns back into the same problem."""
    import networkx as nx

    graph: nx.DiGraph[str] = nx.DiGraph(machines=instance.machines, **_free(instance))
    for job in instance.jobs:
        graph.add_node(job.id, duration=job.duration, release=job.release, **_free(job))
    for job in instance.jobs:
        graph.add_edges_from(((i, job.id) for i in job.after_any), kind="any")
        for i in job.after_all:
            graph.add_edge(i, job.id, kind="both" if graph.has_edge(i, job.id) else "all")
    return graph


def _free(owner: Job | Instance) -> dict[str, Any]:
    return {key: value for key in ("name", "meta") if (value := getattr(owner, key)) is not None}
