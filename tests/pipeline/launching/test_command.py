"""What ``alb run`` says, and how it exits."""

import io
import os
import pty
import select
import subprocess
import sys

import pytest

from alb._errors import INTERNAL_ERROR
from tests.command_line import run_alb
from tests.pipeline.labs import COUNT, serial


@pytest.fixture
def lab(lab):
    lab.line("a", [3, 4])
    lab.experiment("plant", methods=[serial(seeds=[0, 1])], tables={"t": COUNT})
    return lab


def test_two_runs_print_a_few_lines_that_end_with_the_paths(lab):
    output = lab.run("plant")
    assert len(output.splitlines()) <= 25 and "Job stats" not in output
    assert "Runs: 2 solved, 0 reused, 0 failed." in output
    for path in ("report.html", "runs.csv", "tables/plant/t.md"):
        assert f"results/quick/{path}" in output and (lab.results / path).is_file()
    assert "Job stats" in (lab.folder / ".snakemake/alb/quick.log").read_text()

    output = lab.run("solve", "--verbose")
    assert "Job stats" in output and "Runs: 0 solved, 2 reused, 0 failed." in output


def test_a_terminal_is_asked_before_a_costly_start_and_then_shows_progress(lab):
    lab.configure(time_limit=10**7)
    lab.write("hang-a-1", "")
    ours, theirs = pty.openpty()
    process = lab.start("run", "solve", "--cores", "1", terminal=theirs)
    os.close(theirs)

    def wait_for(text):
        shown = b""
        while text.encode() not in shown:
            assert select.select([ours], [], [], 100)[0], shown
            shown += os.read(ours, 4096)

    try:
        wait_for("This may take 5,556 core-hours. Start? [y/N]")
        os.write(ours, b"y\n")
        wait_for("stage: solve")
        process.terminate()
        wait_for("the same command carries on")
        assert process.wait() == 130
    finally:
        process.terminate()
        os.close(ours)


def test_without_consent_nothing_runs(lab, monkeypatch):
    lab.configure(time_limit=10**7)
    monkeypatch.setattr(sys, "stdin", io.StringIO("\n"))
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    assert run_alb("run").status == 2
    assert not lab.results.exists()


def test_a_job_that_crashes_is_an_internal_error(lab):
    lab.run("generate")
    next(lab.results.glob("work/lines/*")).write_text('{"format": 1, "content": {}}')
    assert "internal error: preprocess: KeyError" in lab.run("solve", status=INTERNAL_ERROR)


@pytest.mark.parametrize(
    ("arguments", "broken"),
    [
        (["run"], "alb._pipeline.launching.start.Plan"),
        (["run", "--dry-run", "--verbose"], "snakemake.workflow.Workflow.execute"),
        (["compare", ".", "."], "alb._pipeline.auditing.compare.find_runs"),
    ],
)
def test_no_internal_error_passes_for_an_answer(lab, monkeypatch, arguments, broken):
    monkeypatch.setattr(broken, lambda *_, **__: 1 // 0)
    assert run_alb(*arguments).status == INTERNAL_ERROR


@pytest.mark.parametrize("flags", [["--no-such-flag"], ["--cores", "many"], ["--profile", "gone"]])
def test_a_bad_flag_for_snakemake_is_a_usage_error(lab, flags):
    status, _, err = run_alb("run", *flags)
    assert status == 2 and "error: " in err and len(err.splitlines()) <= 3


def test_a_system_without_fcntl_gets_a_message(lab):
    script = "import sys; sys.modules['fcntl'] = None; from alb._cli.app import main; main(['run'])"
    done = subprocess.run([sys.executable, "-c", script], env=lab.variables, capture_output=True)
    assert done.returncode == 2 and b"needs Linux or macOS" in done.stderr
