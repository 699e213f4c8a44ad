import os
import signal
import subprocess
import time

import pytest

from alb._pipeline.running.isolation import isolated


@pytest.mark.parametrize(
    ("work", "failure"),
    [
        (lambda: os.kill(os.getpid(), signal.SIGKILL), "signal 9"),
        (lambda: os._exit(3), "exit status 3"),
        (lambda: 1 // 0, "ZeroDivisionError"),
    ],
)
def test_a_crash_is_an_outcome(work, failure):
    assert failure in isolated(work, 60, 2**40).failure


def test_a_solve_that_ignores_its_limit_is_ended():
    assert "ignored the time limit" in isolated(lambda: time.sleep(60), 0, 2**40).failure


def test_a_process_that_a_solve_leaves_behind_is_ended():
    reader, writer = os.pipe()
    script = "sleep 20; echo survived"
    isolated(lambda: str(subprocess.Popen(["sh", "-c", script], stdout=writer)), 60, 2**40)
    os.close(writer)
    with os.fdopen(reader) as output:
        assert output.read() == ""


def test_peak_memory_is_each_solves_own():
    large = isolated(lambda: str(len(b"x" * 100 * 2**20)), 60, 2**40)
    small = isolated(lambda: "", 60, 2**40)
    assert 90 < (large.peak_bytes - small.peak_bytes) / 2**20 < 120
