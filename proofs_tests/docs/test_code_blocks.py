"""Every code block of the README and the manual runs: a page's blocks in order, in one folder.

pycon is a doctest. In console, bash runs the lines that start with "$ ", and the rest must match
their output, with ... as a wildcard. A block after <!-- file: NAME --> is written to that file.
sh blocks set the project up, so they run on a fresh copy of it, which needs the network.
"""

import doctest
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"(?:^<!-- file: (\S+) -->\n)?^```([^\n]*)\n(.*?)^```$", re.MULTILINE | re.DOTALL
)
WILDCARD = re.compile(r"(?<!\.)\.{3}(?!\.)")  # longer runs of dots are idle time in a chart


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def run_console(text):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "COLUMNS": "80", "PYTHONIOENCODING": "utf-8"}
    assert text.startswith("$ ")
    for entry in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, expected = entry.split("\n", 1)
        found = subprocess.run(
            ["bash", "-c", command],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env=environment,
        ).stdout
        pattern = ".*".join(map(re.escape, WILDCARD.split(expected)))
        assert re.fullmatch(pattern, found, re.DOTALL), f"$ {command}\n{found}"


def run_pycon(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "block", None, 0)
    result = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(
        test, clear_globs=False
    )
    names.update(test.globs)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_blocks_of_a_page_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    for file, language, text in blocks(page):
        if language == "json":
            json.loads(text)
        if file:
            Path(file).write_text(text, encoding="utf-8")
        elif language == "console":
            run_console(text)
        elif language == "pycon":
            run_pycon(text, names)
        elif language == "python":
            exec(text, names)
        else:
            is_setup = language == "sh" and page.name == "README.md"
            is_data = language in ("json", "text", "csv", "dot")
            assert is_setup or is_data or language.startswith("{"), f"nothing runs {text}"


@pytest.mark.skipif(not os.environ.get("CI"), reason="installs from the network; set CI=true")
@pytest.mark.parametrize(
    "text", [text for _, language, text in blocks(PAGES[0]) if language == "sh"]
)
def test_the_readme_sets_up_a_fresh_clone(text, tmp_path):
    clone = tmp_path / "clone"
    shutil.copytree(
        ROOT, clone, symlinks=True, ignore=shutil.ignore_patterns(".*", "build", "__pycache__")
    )
    inherited = ("PYTHONPATH", "PYTEST_", "MAKE", "VENV")
    environment = {key: value for key, value in os.environ.items() if not key.startswith(inherited)}
    environment["PYTEST_ADDOPTS"] = "-k test_figure1"  # or this test would start itself for ever
    result = subprocess.run(
        ["bash", "-ec", text], cwd=clone, env=environment, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout + result.stderr
    assert re.search(r"optimal: |\d+ passed", result.stdout)
