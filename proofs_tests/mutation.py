"""Mutation testing with mutmut: ``python -m proofs_tests.mutation [paper] [checker]``.

mutmut names a mutant by its file's path, and skips decorated functions. So it runs on a copy in
build/mutation, where the checker is a top-level package and decorators are plain calls.
"""

import ast
import difflib
import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parent.parent
TARGETS = {
    "paper": ("orref/paper", ["proofs_tests/lemmas", "-k", "not vacuous and not index"]),
    "checker": ("orcheck", ["proofs_tests/checker"]),
}
GOAL = 0.95
# mutmut's exit codes. A mutant that no test reaches, or with any other code, counts as alive.
DEAD = {1: "failed a test", 3: "failed a test", -24: "timed out", 36: "timed out"}


def undecorate(source):
    """Turn ``@d`` before ``def f`` into ``f = d(f)`` after it."""
    lines = source.splitlines(keepends=True)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef):
            for decorator in reversed(node.decorator_list):
                call = f"{node.name} = {ast.unparse(decorator)}({node.name})\n"
                lines[node.end_lineno - 1] += " " * node.col_offset + call
                for number in range(decorator.lineno - 1, decorator.end_lineno):
                    lines[number] = ""
    return "".join(lines)


def lay_out(folder, package, tests):
    shutil.rmtree(folder, ignore_errors=True)
    copied = ["orref", "checker/orcheck", "proofs_tests", "docs"]
    for name in copied:
        skip = shutil.ignore_patterns("__pycache__", "_build")
        shutil.copytree(ROOT / name, folder / Path(name).name, ignore=skip)
    for path in (folder / package).rglob("*.py"):
        path.write_text(undecorate(path.read_text("utf-8")), "utf-8")
    config = {
        "source_paths": ["orref", "orcheck"],
        "only_mutate": [f"{package}/*"],
        "also_copy": ["proofs_tests", "docs"],
        "pytest_add_cli_args_test_selection": tests,
        "pytest_add_cli_args": ["--tb=no", "--assert=plain", "-p", "no:cacheprovider"],
        "timeout_multiplier": 3.0,
        "use_git_change_detection": False,
    }
    settings = "".join(f"{key} = {json.dumps(value)}\n" for key, value in config.items())
    (folder / "pyproject.toml").write_text(f"[tool.pytest.ini_options]\n[tool.mutmut]\n{settings}")


def changed_lines(functions, mutant):
    name = mutant.rpartition(".")[2]
    original, mutated = functions[name.rpartition("_")[0] + "_orig"], functions[name]
    mutated.name = original.name
    difference = difflib.ndiff(*(ast.unparse(f).splitlines() for f in (original, mutated)))
    return [line for line in difference if line[0] in "+-"]


def report(folder, package):
    """Count the outcomes, and list each survivor with its change."""
    outcomes, survivors = Counter(), []
    for meta in sorted((folder / "mutants" / package).rglob("*.py.meta")):
        tree = ast.parse(meta.with_suffix("").read_text("utf-8"))
        functions = {n.name: n for n in ast.walk(tree) if isinstance(n, ast.FunctionDef)}
        for mutant, code in json.loads(meta.read_text())["exit_code_by_key"].items():
            outcomes[DEAD.get(code, "survived")] += 1
            if code not in DEAD:
                survivors += [f"{mutant} (exit code {code})", *changed_lines(functions, mutant)]
    (folder / "survivors.txt").write_text("\n".join(survivors) + "\n", "utf-8")
    share = 1 - outcomes["survived"] / outcomes.total()
    print(f"{package}: {share:.1%} of {outcomes.total()} mutants died: {dict(outcomes)}")
    print(f"  the survivors are in {(folder / 'survivors.txt').relative_to(ROOT)}")
    return share


def mutate(target):
    package, tests = TARGETS[target]
    folder = ROOT / "build" / "mutation" / target
    lay_out(folder, package, tests)
    # The path makes the processes that tests start import the mutants too.
    environment = {"HYPOTHESIS_PROFILE": "mutation", "PYTHONPATH": str(folder / "mutants")}
    print(f"{package}: running; the log is {(folder / 'mutmut.log').relative_to(ROOT)}", flush=True)
    with (folder / "mutmut.log").open("w") as log:
        command = [sys.executable, "-m", "mutmut", "run"]
        subprocess.run(
            command, cwd=folder, env=os.environ | environment, stdout=log, stderr=log, check=True
        )
    return report(folder, package)


if __name__ == "__main__":
    shares = [mutate(target) for target in sys.argv[1:] or TARGETS]
    sys.exit(min(shares) < GOAL)
