"""Interruptions, crashes and wrong answers, on the real workflow."""

import os
import signal
import time

import pytest

from alb._errors import InputError
from alb._files.results import read_result
from alb._pipeline.launching.start import begin
from alb._pipeline.planning.plan import Plan
from tests.pipeline.labs import serial


def hang_at(lab, call):
    """Start a run, and return it once the outside solver has been called like this."""
    process = lab.start("run", "solve", "--cores", "1")
    log = lab.folder / "calls.log"
    while not (log.exists() and call in log.read_text()):
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.05)
    return process


def stop(process, number):
    os.killpg(process.pid, number)
    process.communicate()
    assert process.returncode != 0


def test_the_same_command_carries_on_after_ctrl_c_and_after_kill(lab):
    lab.line("a", [3, 4])
    lab.experiment("plant", methods=[serial(seeds=[0, 1, 2])])

    hang = lab.write("hang-a-1", "")
    stop(hang_at(lab, "serial 1 a"), signal.SIGINT)
    assert lab.calls() == ["serial 0 a", "serial 1 a"]

    hang = hang.rename("hang-a-2")
    running = hang_at(lab, "serial 2 a")
    try:
        with pytest.raises(InputError, match="already running"):
            begin(Plan(None, None))
    finally:
        stop(running, signal.SIGKILL)
    assert lab.calls() == ["serial 1 a", "serial 2 a"]
    assert [read_result(path).objective for path in lab.results.glob("runs/*/*")] == [2, 2]

    hang.unlink()
    draft = lab.write("results/quick/runs/00/.left-behind.tmp", "{")
    os.utime(draft, (1, 1))
    lab.run("solve")
    assert lab.calls() == ["serial 2 a"]
    assert len(list(lab.results.glob("runs/*/*"))) == 3
    assert not draft.exists() and not list(lab.results.glob("work/scratch/*"))


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_sigterm_ends_the_run_without_waiting_for_its_solve(lab, send):
    lab.line("a", [3, 4])
    # With longer limits each run gets a job of its own, and either may start first.
    lab.experiment("plant", methods=[serial(seeds=[0, 1], time_limit=250)])
    lab.write("hang-a-0", "")
    process = hang_at(lab, "serial 0 a")
    send(process.pid, signal.SIGTERM)
    process.communicate()
    assert process.returncode != 0
    assert lab.calls() == ["serial 0 a"] and not list(lab.results.glob("runs/*/*"))


def test_a_dropped_in_table_says_how_it_was_read_and_what_it_lacks(lab):
    lab.write("instances/=sum.csv", "Task,Time,After\nA,1,\nB,2,A\n")
    lab.experiment("plant", methods=[serial()])
    output = lab.run("aggregate", status=1)
    assert "instances/=sum.csv: read UTF-8 text with commas, 2 tasks" in output
    assert "no objective" in output and "labels: {default_cycle_time: 60}" in output
    assert [row["instance"] for row in lab.rows()] == ["'=sum.csv"]


def test_failed_runs_are_recorded_fail_the_target_and_are_tried_again(lab):
    for name in "abc":
        lab.line(name, [3, 4])
    lab.write("instances/loop.yaml", "cycle_time: 5\ntasks: [{id: A, time: 1, after: [A]}]")
    lab.experiment("plant", methods=[serial(memory_limit=0.01)])
    faults = [lab.write(name, "") for name in ("crash-a-0", "hog-b-0")]

    output = lab.run("aggregate", status=1)
    reasons = {row["instance"]: row["reason"] for row in lab.rows() if row["status"] == "failed"}
    assert "signal 11" in reasons["line a.json"]
    assert "out of memory" in reasons["line b.json"]
    assert "instances/loop.yaml" in reasons["loop.yaml"] and "loop:" in reasons["loop.yaml"]
    assert len(reasons) == 3 and all(reason in output for reason in reasons.values())
    assert sorted(lab.calls()) == ["serial 0 a", "serial 0 b", "serial 0 c"]

    for fault in faults:
        fault.unlink()
    assert "failed runs: 1." in lab.run("aggregate", status=1)
    assert sorted(lab.calls()) == ["serial 0 a", "serial 0 b"]
    assert [row["status"] for row in lab.rows()] == ["feasible"] * 3 + ["failed"]


def test_an_invalid_result_and_a_false_optimum_each_fail_the_run(lab):
    for name, fault in (("a", "cheat"), ("b", "boast")):
        lab.line(name, [3, 4], folder=fault)
        lab.write(f"{fault}-{name}-0", "")
    lab.experiment("cheat", instances={"own": [{"files": "cheat/*"}]}, methods=[serial()])
    ours = ["{python}", "-m", "alb", "solve", "{line}", "{flags}", "--json"]
    methods = [serial(), {"label": "ours", "command": ours}]
    lab.experiment("boast", instances={"own": [{"files": "boast/*"}]}, methods=methods)

    output = lab.run(status=1)
    assert "invalid results:" in output and "cheat/line a.json" in output
    assert "serial on boast/line b.json (objective stations, cycle_time 10) says optimal" in output
    assert "says optimal, value 1, bound 1" in output
    assert len(list(lab.results.glob("rejected/*"))) == 1
    assert not (lab.results / "runs.csv").exists()
