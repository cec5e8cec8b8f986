"""HYPOTHESIS_PROFILE=long runs a hundred times the cases, with fresh seeds."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

QUIET = {"deadline": None, "suppress_health_check": list(HealthCheck), "database": None}
settings.register_profile("quick", max_examples=150, derandomize=True, **QUIET)
settings.register_profile("long", max_examples=15_000, derandomize=False, print_blob=True, **QUIET)
settings.register_profile(
    "mutation", max_examples=25, derandomize=True, phases=[Phase.explicit, Phase.generate], **QUIET
)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture
def run(tmp_path):
    """Run the real command in an empty folder."""

    def run(*arguments, stdin="", **environment):
        result = subprocess.run(
            [sys.executable, "-m", "orref", *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=os.environ | {"PYTHONIOENCODING": "utf-8", "COLUMNS": "80"} | environment,
        )
        assert "Traceback" not in result.stderr, result.stderr
        return result

    return run


@pytest.fixture
def corpus():
    """The folder of public data, which is not part of the project."""
    if not os.environ.get("ORREF_CORPUS"):
        pytest.skip("set ORREF_CORPUS to test on public data")
    return Path(os.environ["ORREF_CORPUS"])
