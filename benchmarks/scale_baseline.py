"""The baseline: load a JSON instance or schedule, build its graph, and run Dijkstra once."""

import json
import sys

import networkx as nx

if __name__ == "__main__":
    with open(sys.argv[1], "rb") as file:
        root = json.load(file)
    jobs = root.get("instance", root)["jobs"]
    graph: "nx.DiGraph[str]" = nx.DiGraph()
    graph.add_weighted_edges_from(
        (before, job["id"], job["duration"])
        for job in jobs
        for before in job.get("after_any", [""])
    )
    print(len(nx.single_source_dijkstra_path_length(graph, "")))
