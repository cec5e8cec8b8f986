"""Mutation testing: ``python -m proofs_tests.mutation [FILE or FOLDER]...``

mutmut makes the mutants. Its own runner starts pytest anew for each, so this one collects the
tests once, and forks a process for each mutant.
"""

import gc
import mmap
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

from .mutants import mutants_of

ROOT = Path(__file__).resolve().parents[1]
TESTS = {"orref/paper": "proofs_tests/lemmas", "checker/orcheck": "proofs_tests/checker"}
GOAL = 0.95
MEMORY = 4 * 2**30
FAILED = 1


class Runner:
    """A pytest plugin that runs the tests as they are, and then against each mutant."""

    def __init__(self, mutants):
        self.mutants = mutants
        self.callers = defaultdict(list)
        self.seconds = {}
        self.outcomes, self.survivors = Counter(), []
        self.is_mutated = False

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        if self.is_mutated and call.excinfo:
            os._exit(FAILED)

    def pytest_runtestloop(self, session):
        for item in session.items:
            self.trace(item)
        if not session.testsfailed:
            for items in self.callers.values():
                items.sort(key=self.seconds.get)
            gc.freeze()
            unchanged = {m.function: m._replace(mutated=m.original) for m in self.mutants}
            if self.judge(unchanged.values(), list(session.items)) != "survived":
                pytest.exit("the tests fail even when the mutants change nothing")
            for mutant in self.mutants:
                outcome = self.judge([mutant], self.callers[id(mutant.function.__code__)])
                self.outcomes[outcome] += 1
                if outcome == "survived":
                    self.survivors.append(mutant)
        return True

    def trace(self, item):
        """Learn which functions a test calls, and how long it takes."""
        called, start = set(), time.process_time()
        sys.settrace(lambda frame, *_: called.add(id(frame.f_code)))
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        sys.settrace(None)
        self.seconds[item] = time.process_time() - start
        for code in called:
            self.callers[code].append(item)

    def judge(self, mutants, items):
        progress = memoryview(mmap.mmap(-1, 8)).cast("q")
        sys.stdout.flush()
        if not (child := os.fork()):
            try:
                self.run(mutants, items, progress)
                os._exit(0)
            finally:
                os._exit(2)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status:  # the test that killed this mutant is likely to kill the next
            items.insert(0, items.pop(progress[0]))
        return {0: "survived", FAILED: "failed a test", -signal.SIGPROF: "ran on"}[status]

    def run(self, mutants, items, progress):
        import resource  # POSIX only, like fork

        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        for mutant in mutants:
            mutant.apply()
        self.is_mutated = True
        for progress[0], item in enumerate(items):
            # Processor time, so that a busy machine cannot kill a mutant.
            signal.setitimer(signal.ITIMER_PROF, 1 + 5 * self.seconds[item])
            runtestprotocol(item, log=False)


def mutate(package, files):
    """Whether enough mutants of these files die. The survivors are written to a file."""
    top = ROOT / "checker" if package.startswith("checker") else ROOT
    names = {path: ".".join(path.relative_to(top).with_suffix("").parts) for path in files}
    runner = Runner([m for path in files for m in mutants_of(path, names[path])])
    print(f"{package}: {len(runner.mutants)} mutants", flush=True)
    arguments = [str(ROOT / TESTS[package]), "-q", "-k", "not vacuous", "-p", "no:cacheprovider"]
    if pytest.main(arguments, plugins=[runner]):
        sys.exit("the tests must pass before they can judge a mutant")
    report = ROOT / "build" / f"survivors-{Path(package).name}.txt"
    report.parent.mkdir(exist_ok=True)
    report.write_text("".join(f"{mutant}\n" for mutant in runner.survivors), "utf-8")
    share = 1 - len(runner.survivors) / max(len(runner.mutants), 1)
    print(f"{package}: {share:.1%} died, {dict(runner.outcomes)}; see {report.relative_to(ROOT)}")
    return share >= GOAL


def main(paths):
    os.environ["HYPOTHESIS_PROFILE"] = "mutation"
    results = []
    for package in TESTS:
        files = sorted((ROOT / package).glob("*.py"))
        chosen = [f for f in files if any(f.is_relative_to(Path(p).resolve()) for p in paths)]
        if chosen:
            results.append(mutate(package, chosen))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or [ROOT]))
