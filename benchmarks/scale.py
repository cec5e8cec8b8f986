"""Whole-process time and memory of ``solve --preemption any`` and ``check``, beside a baseline.

Run as ``python -m benchmarks.scale``. It prints Markdown tables, and needs a Unix.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .scale_families import FAMILIES, instance

BASELINE = str(Path(__file__).with_name("scale_baseline.py"))


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


def measure(*arguments: str) -> Cost:
    began = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{' '.join(arguments)} ended with status {process.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - began, usage.ru_maxrss * unit / 10**6)


def write_instance(path: str, family: str, size: int, machines: int) -> None:
    Path(path).write_text(json.dumps(instance(family, size, machines)))


def run(family: str, size: int, machines: int, repeats: int) -> tuple[dict[str, Cost], float]:
    """The best cost of each process over ``repeats`` rounds, and the pieces a job."""
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as other_process:
        problem, schedule = f"{folder}/instance.json", f"{folder}/schedule.json"
        # A child's peak memory starts at its parent's, so this process must stay small.
        other_process.submit(write_instance, problem, family, size, machines).result()
        commands = {
            "solve": ["-m", "orref", "solve", problem, "--preemption", "any", "-o", schedule],
            "solve baseline": [BASELINE, problem],
            "check": ["-m", "orref", "check", schedule, "--require", "optimal"],
            "check baseline": [BASELINE, schedule],
        }
        rounds = [{name: measure(*commands[name]) for name in commands} for _ in range(repeats)]
        with open(schedule, encoding="utf-8") as lines:
            pieces = sum('{"job": ' in line for line in lines)
    return {name: min(costs[name] for costs in rounds) for name in commands}, pieces / size


def row(*cells: object) -> None:
    print(
        "|",
        " | ".join(f"{c:.2f}" if isinstance(c, float) else str(c) for c in cells),
        "|",
        flush=True,
    )


def header(*names: str) -> None:
    print()
    row(*names)
    row("---", *["---:"] * (len(names) - 1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=100_000)
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    parser.add_argument("--machines", nargs="+", type=int, default=[2, 16, 256])
    parser.add_argument(
        "--tenfold",
        nargs="*",
        type=int,
        default=[16],
        metavar="M",
        help="also run ten times the jobs on these machine counts",
    )
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    header("family", "m", "solve, s", "÷ baseline", "check, s", "÷ baseline", "pieces a job")
    for family in options.families:
        for machines in options.machines:
            cost, pieces = run(family, options.jobs, machines, options.repeats)
            figures = []
            for name in ("solve", "check"):
                figures += [
                    cost[name].seconds,
                    cost[name].seconds / cost[f"{name} baseline"].seconds,
                ]
            row(family, machines, *figures, pieces)
    header(
        "family", "m", "solve, s", "growth", "MB", "growth", "check, s", "growth", "MB", "growth"
    )
    for family in options.families:
        for machines in options.tenfold:
            small, _ = run(family, options.jobs, machines, options.repeats)
            large, _ = run(family, 10 * options.jobs, machines, 1)
            figures = []
            for name in ("solve", "check"):
                figures += [large[name].seconds, large[name].seconds / small[name].seconds]
                figures += [
                    round(large[name].megabytes),
                    large[name].megabytes / small[name].megabytes,
                ]
            row(family, machines, *figures)


if __name__ == "__main__":
    main()
