"""No failure may pass for an answer, which is what 0 and 1 are."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.command_line import run_alb


@pytest.mark.parametrize("fault", [EOFError, KeyError, AssertionError, MemoryError, OSError])
@pytest.mark.parametrize("command", ["solve", "bounds", "convert"])
def test_a_fault_has_its_own_status(lamp, monkeypatch, command, fault):
    def fail(*_):
        raise fault("the cause")

    monkeypatch.setattr("alb._files.native.parse", fail)
    status, out, err = run_alb(command, lamp, *["copy.yaml"] * (command == "convert"))
    assert (status, out) == (70, "")
    assert fault.__name__ in err.splitlines()[-1]


def _written_to(descriptor, *arguments):
    command = [sys.executable, "-m", "alb", *arguments]
    return subprocess.run(command, stdout=descriptor, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize("arguments", [["--help"], ["generate"], ["check", "lamp.yaml", "r.json"]])
def test_a_closed_pipe_ends_quietly(lamp, arguments):
    Path("r.json").write_text('{"status": "unknown"}')
    reading, writing = os.pipe()
    os.close(reading)
    done = _written_to(writing, *arguments)
    os.close(writing)
    assert (done.returncode, done.stderr) == (70, "")


def test_output_that_cannot_be_written_is_a_failure(lamp):
    with lamp.open() as read_only:
        done = _written_to(read_only, "generate")
    assert done.returncode == 70
    assert done.stderr.splitlines() == ["error: OSError: [Errno 9] Bad file descriptor"]
