"""Proved optima without preemption, beside CP-SAT with the same time and cores.

Run as ``python -m benchmarks.exact``. It prints Markdown tables. The public instances are read
from the folder ``pcmax`` in ORREF_CORPUS, and are left out if that is not set.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import orref

from .exact_instances import suite
from .scale import header, row


@dataclass(frozen=True)
class Result:
    """``solving`` and ``checking`` are processor seconds, with reading the files."""

    makespan: int
    is_optimal: bool
    proof: str
    proof_bytes: int
    solving: float
    checking: float
    rival_is_optimal: bool | None


def rival_bounds(problem: Path, seconds: float) -> list[int]:
    command = [sys.executable, "-m", "benchmarks.exact_cpsat", str(problem), str(seconds)]
    return json.loads(subprocess.check_output(command))


def run(instance: orref.Instance, seconds: float, with_rival: bool) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        problem, schedule = Path(folder, "instance.json"), Path(folder, "schedule.json")
        orref.save(instance, problem)
        began, deadline = time.process_time(), time.monotonic() + seconds
        read = orref.read_instance(problem)
        orref.save(orref.solve(read, time_limit=max(deadline - time.monotonic(), 0)), schedule)
        solved = time.process_time()
        verdict = orref.check(schedule)
        solving, checking = solved - began, time.process_time() - solved
        proof = json.loads(schedule.read_bytes())["certificate"]["proof"]
        rival_is_optimal = None
        if with_rival:
            upper, lower = rival_bounds(problem, seconds)
            if upper < verdict.lower_bound or lower > verdict.makespan:
                raise SystemExit(f"{instance.name}: CP-SAT has {lower} to {upper}, but {verdict}")
            rival_is_optimal = upper == lower
    steps = proof.get("steps", [{"rule": "cut"}])
    return Result(
        int(verdict.makespan),
        verdict.status == "optimal",
        steps[0]["rule"] if len(steps) == 1 else f"{len(steps)} steps",
        len(json.dumps(proof)),
        solving,
        checking,
        rival_is_optimal,
    )


def public(folder: Path, seconds: float, with_rival: bool) -> list[Result]:
    header("Instance", "n", "m", "Makespan", "Proof", "Bytes", "Solve, s", "Check, s", "CP-SAT")
    results = []
    with open(folder / "optima.csv", encoding="utf-8") as table:
        for entry in csv.DictReader(table):
            instance = orref.read_instance(folder / entry["file"])
            results.append(r := run(instance, seconds, with_rival))
            if r.is_optimal and r.makespan != int(entry["published_optimum"]):
                raise SystemExit(f"{entry['file']}: {r.makespan} is not the published optimum")
            row(
                f"`{Path(entry['file']).stem.removeprefix('p_cmax-')[:28]}`",
                len(instance.jobs),
                instance.machines,
                r.makespan,
                r.proof if r.is_optimal else "open",
                r.proof_bytes,
                f"{r.solving:.3f}",
                f"{r.checking:.3f}",
                {True: "optimal", False: "open", None: "–"}[r.rival_is_optimal],
            )
    return results


def summarise(groups: dict[str, list[Result]]) -> None:
    """Times and sizes are the median and the largest, over the instances proved optimal."""
    header("Instances", "Count", "orref", "CP-SAT", "Proof, bytes", "Solve, s", "Check, s")
    for name, results in groups.items():
        closed = [r for r in results if r.is_optimal]
        columns = {
            ".0f": [[r.proof_bytes for r in closed]],
            ".3f": [[r.solving for r in closed], [r.checking for r in closed]],
        }
        rival = [r.rival_is_optimal for r in results if r.rival_is_optimal is not None]
        spreads = [
            f"{median(values):{form}}, {max(values):{form}}" if values else "–"
            for form, lists in columns.items()
            for values in lists
        ]
        row(name, len(results), len(closed), sum(rival) if rival else "–", *spreads)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", nargs="*", type=int, default=[101])
    parser.add_argument("--no-cp-sat", dest="with_rival", action="store_false")
    options = parser.parse_args()
    groups: dict[str, list[Result]] = {}
    for seed in options.seeds:
        for family, instance in suite(seed):
            result = run(instance, options.seconds, options.with_rival)
            groups.setdefault(family, []).append(result)
            print(instance.name, result, file=sys.stderr)
    generated = [result for results in groups.values() for result in results]
    groups["all generated"] = generated
    groups["of those, not closed by the cut"] = [
        r for r in generated if r.proof != "cut" or not r.is_optimal
    ]
    if corpus := os.environ.get("ORREF_CORPUS"):
        groups["public"] = public(Path(corpus, "pcmax"), options.seconds, options.with_rival)
    summarise(groups)


if __name__ == "__main__":
    main()
