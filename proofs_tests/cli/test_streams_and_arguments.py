"""Odd surroundings never turn into a wrong exit status, for either command."""

import os
import shlex
import subprocess
import sys

import pytest

import orref

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="uses /dev/full and ulimit"),
    pytest.mark.parametrize("command", ["orref check", "orcheck"]),
]


@pytest.fixture
def shell(tmp_path, command):
    orref.save(orref.solve(orref.example("three")), tmp_path / "good.json")

    def shell(arguments, before="", stdout=subprocess.PIPE):
        line = f"{before}{shlex.quote(sys.executable)} -m {command} {arguments}"
        result = subprocess.run(
            ["bash", "-c", line], cwd=tmp_path, stdout=stdout, stderr=subprocess.PIPE, text=True
        )
        assert "Traceback" not in result.stderr
        return result

    return shell


def test_a_closed_input_or_a_full_output_exits_2(shell):
    assert shell("- <&-").returncode == 2
    assert shell("good.json >/dev/full").returncode == 2
    assert shell("good.json 2>&-").returncode == 0


def test_a_broken_pipe_does_not_read_as_rejected(shell):
    reader, writer = os.pipe()
    os.close(reader)
    assert shell("good.json " * 300, stdout=writer).returncode == 2
    os.close(writer)


def test_a_small_file_needs_little_memory(shell):
    assert shell("good.json", before="ulimit -v 500000; ").returncode == 0


def test_a_file_named_like_an_option_cannot_replace_the_check(shell, tmp_path):
    (tmp_path / "-hm.json").write_text("{")
    result = shell("*.json")
    assert (result.returncode, result.stdout) == (2, "")
    assert "both an option and a file" in result.stderr
    assert "unreadable" in shell("-- *.json").stdout


def test_a_wrong_argument_stays_text(shell):
    result = shell(r"good.json $'--\e[31mx'")
    assert result.returncode == 2
    assert "\x1b" not in result.stderr


def test_a_pinned_instance_may_leave_its_machines_to_the_flag(shell, tmp_path):
    jobs = ", ".join(f'{{"id": "{id}", "duration": 1}}' for id in "abc")
    (tmp_path / "task").write_text(f'{{"jobs": [{jobs}]}}')
    assert [shell(f"good.json --instance task {m}").returncode for m in ("-m 2", "-m 3", "")] == [
        0,
        1,
        2,
    ]
