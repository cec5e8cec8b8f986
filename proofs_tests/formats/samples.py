"""One small problem in every format: c waits for a and b."""

import json

STG = "3\n0 0 0\n1 2 1 0\n2 1 1 0\n3 4 2 1 2\n4 0 1 3\n# Tasks, durations\n"
DOT = """digraph shop {
  a [Weight=2]; b [Weight=0.1]; c [Weight=4];
  a -> c [Weight=7]; b -> c [Weight=1];
}
"""
GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="duration" attr.type="double"><default>4</default></key>
  <graph edgedefault="directed">
    <node id="a"><data key="d0">2</data></node>
    <node id="b"><data key="d0">0.1</data></node>
    <node id="c"/>
    <edge source="a" target="c"/>
    <edge source="b" target="c"/>
  </graph>
</graphml>
"""
TABLE = "id,duration,release,after_all\na,2,0,\nb,0.1,0,\nc,4,0,a;b\n"
PLAN = "job,machine,start,end\na,1,0,2\nb,2,0,0.1\nc,1,2,6\n"
DOT_PLAN = """digraph {
  a [Weight=2, Start=0, Processor=0]; b [Weight=0.1, Start=0, Processor=1];
  c [Weight=4, Start=2, Processor=0];
  a -> c; b -> c;
}
"""
_TASKS = [("a", 2, []), ("b", 0.1, []), ("c", 4, ["a", "b"])]


def wfformat(version):
    runtime = "runtime" if version < "1.4" else "runtimeInSeconds"
    tasks = [{"name": id, "id": f"ID{id}", runtime: p, "parents": ids} for id, p, ids in _TASKS]
    workflow = {"jobs" if version < "1.3" else "tasks": tasks}
    if version == "1.5":
        specified = [{"name": "step", "id": id, "parents": ids} for id, _, ids in _TASKS]
        executed = [{"id": id, runtime: p} for id, p, _ in reversed(_TASKS)]
        workflow = {"specification": {"tasks": specified}, "execution": {"tasks": executed}}
    return json.dumps({"name": "shop", "schemaVersion": version, "workflow": workflow})
