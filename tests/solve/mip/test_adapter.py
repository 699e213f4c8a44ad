"""Limits, failures and other solvers. Some tests put a small program in CBC's place."""

import math
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import pulp
import pytest

import alb
from alb._solve.mip import cbc, other_solvers
from alb._solve.mip.adapter import Solution, solve_model
from alb._solve.mip.model import Model
from alb._solve.run import Limits

LINE = alb.Line.model_validate(
    {
        "workers": [{"name": "u"}, {"name": "v"}],
        "tasks": [{"id": n, "time": {"u": n, "v": 2 * n}} for n in (3, 4, 5)],
    }
)
DEAF = """
import os, pathlib, signal, time
signal.signal(signal.SIGINT, signal.SIG_IGN)
pathlib.Path({0!r} + "~").write_text(f"{{os.getpid()}} {{os.getcwd()}}")
os.rename({0!r} + "~", {0!r})
time.sleep(60)
"""
ANSWERS_AN_INTERRUPT = """
import pathlib, signal
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
pathlib.Path({0!r}).touch()
signal.sigwait([signal.SIGINT])
print({1!r})
pathlib.Path("model.sol").write_text({2!r} + "\\n 0 X0000000 4 0\\n")
"""


def small_model(limits):
    """The least whole number whose double is at least 5."""

    def doubled(number):
        yield 2 * number >= 5

    model = Model("small", limits, 1)
    number = model.variable("number", whole=True)
    model.minimise(number)
    model.require(doubled(number))
    return model, number


def replace_cbc(monkeypatch, program):
    monkeypatch.setattr(cbc, "command", lambda _: [sys.executable, "-c", program])


def eventually(condition):
    for _ in range(3000):
        if condition():
            return True
        time.sleep(0.01)
    return False


def stop_once_started(marker):
    limits = Limits()
    threading.Thread(target=lambda: (eventually(marker.exists), limits.stop.fill(1))).start()
    return limits


def has_ended(pid):
    listing = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True)
    return listing.stdout.strip()[:1] in ("", "Z")


@pytest.mark.parametrize("solver", ["cbc", *other_solvers.SOLVERS])
def test_each_solver_in_a_folder_with_a_space(solver, tmp_path, monkeypatch):
    if solver != "cbc" and not other_solvers.is_available(solver):
        pytest.skip(f"{solver} is not installed")
    (tmp_path / "a b").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "a b"))
    result = alb.solve(LINE, method="mip-mw2", settings={"solver": solver}, seed=7, threads=2)
    assert (result.status, result.objective) == ("optimal", 8)
    assert "nodes" in result.statistics

    model, number = small_model(Limits())
    relaxed = solve_model(model, solver, relax=True)
    assert (relaxed.value(number), relaxed.dual(*model.problem.constraints())) == (2.5, 0.5)
    number.bounds(0, 2.75)
    assert solve_model(model, solver).bound == math.inf
    assert not any((tmp_path / "a b").iterdir())


@pytest.fixture
def broken_cbc(tmp_path, monkeypatch):
    """PuLP's CBC is built for another processor, and there is none on the PATH."""
    working = pulp.PULP_CBC_CMD.pulp_cbc_path
    (tmp_path / "foreign").write_bytes(b"\x7fELF")
    (tmp_path / "foreign").chmod(0o755)
    monkeypatch.setattr(pulp.PULP_CBC_CMD, "pulp_cbc_path", str(tmp_path / "foreign"))
    monkeypatch.setenv("PATH", str(tmp_path))
    return working


@pytest.mark.parametrize("stand_in", ["cbc", "highs"])
def test_another_solver_stands_in_for_the_bundled_cbc(broken_cbc, stand_in, tmp_path):
    if stand_in == "cbc":
        (tmp_path / "cbc").symlink_to(broken_cbc)
    result = alb.solve(LINE, method="mip-mw2")
    assert (result.status, result.objective) == ("optimal", 8)
    assert result.statistics["mip_solver"] == stand_in

    regret = alb.solve(LINE, objective="regret", deviation=1)
    # Without its witness, the checker has to find the rival as well as refute a better one.
    bare = regret.model_copy(update={"worst_case": None})
    assert alb.check(LINE, bare, exact=True).objective == regret.objective > 0


def test_without_any_solver_the_user_is_told_what_to_install(broken_cbc, monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(alb.InputError, match="pip install highspy"):
        alb.solve(LINE, method="mip-mw2")
    report = alb.check(LINE, alb.solve(LINE, objective="regret", deviation=1), exact=True)
    assert "pip install highspy" in str(report)


def test_a_missing_solver_is_refused(monkeypatch):
    monkeypatch.setattr(other_solvers, "is_available", lambda _: False)
    with pytest.raises(alb.InputError, match="gurobipy"):
        alb.solve(LINE, method="mip-mw2", settings={"solver": "Gurobi"})


@pytest.mark.parametrize(
    ("ending", "headline", "bound"),
    [
        ("Result - User ctrl-c", "Stopped on iterations - objective value 4", 3.5),
        ("Result - Stopped on time limit", "Stopped on time - objective value 4", 2.5),
        ("Result - Optimal solution found", "Optimal - objective value 4", 2.5),
        ("Result - Problem proven infeasible", "Infeasible - objective value 4", 2.5),
    ],
)
def test_what_is_believed_of_a_solver_cut_short(ending, headline, bound, tmp_path, monkeypatch):
    marker = tmp_path / "started"
    log = f"Continuous objective value is 2.5 - 0.00 seconds\n{ending}\nLower bound:   3.500"
    replace_cbc(monkeypatch, ANSWERS_AN_INTERRUPT.format(str(marker), log, headline))
    monkeypatch.setattr("alb._solve.mip.process._GRACE_SECONDS", 30)
    model, number = small_model(stop_once_started(marker))
    solution = solve_model(model)
    assert bound - 0.01 < solution.bound < bound
    assert solution.shortfall == "time limit"
    assert solution.value(number) == (0 if "Infeasible" in headline else 4)


def test_a_solver_that_does_not_listen_is_ended(tmp_path, monkeypatch):
    marker = tmp_path / "started"
    replace_cbc(monkeypatch, DEAF.format(str(marker)))
    solution = solve_model(small_model(stop_once_started(marker))[0])
    assert (solution.objective, solution.bound) == (None, -math.inf)
    pid, folder = marker.read_text().split(" ", 1)
    assert has_ended(pid)
    assert not Path(folder).exists()


def test_a_solver_does_not_outlive_a_killed_parent(tmp_path):
    marker = tmp_path / "started"
    program = f"""
import pathlib, sys, tempfile
from alb._solve.mip.process import run_process
from alb._solve.run import Limits
folder = pathlib.Path(tempfile.mkdtemp(dir={str(tmp_path)!r}))
run_process([sys.executable, "-c", {DEAF.format(str(marker))!r}], folder, Limits())
"""
    with subprocess.Popen([sys.executable, "-c", program]) as parent:
        eventually(marker.exists)
        parent.kill()
    pid, folder = marker.read_text().split(" ", 1)
    assert eventually(lambda: has_ended(pid) and not Path(folder).exists())


def test_a_model_that_was_left_unfinished_is_never_solved():
    limits = Limits()
    limits.stop[0] = 1
    model, _ = small_model(limits)
    limits.stop[0] = 0
    assert solve_model(model) == Solution(shortfall="time limit")


def test_a_crash_is_reported_and_proves_nothing(monkeypatch):
    replace_cbc(monkeypatch, "raise SystemExit('out of luck')")
    result = alb.solve(LINE, method="mip-mw2")
    assert (result.status, result.reason) == (
        "unknown",
        "cbc failed with exit status 1: out of luck",
    )


def test_large_numbers_give_a_line_but_no_proof():
    tasks = [{"id": n, "time": {"u": n * 10**6 + 1, "v": 2 * n * 10**6}} for n in (3, 4, 5)]
    line = alb.Line.model_validate({"workers": LINE.workers, "tasks": tasks})
    result = alb.solve(line, method="mip-mw2")
    assert result.status == "feasible"
    assert "not trusted" in result.reason


def test_a_model_too_large_is_refused_with_its_size():
    tasks = [{"id": n, "time": 1, "after": [n - 1] if n else []} for n in range(500)]
    line = alb.Line.model_validate({"workers": LINE.workers, "tasks": tasks})
    with pytest.raises(alb.InputError, match=r"M_W3 .* 124,2\d\d,\d\d\d coefficients.* GB.*auto"):
        alb.solve(line, method="mip-mw3")
