from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml

import alb
from alb._model.problem import pose
from alb._peers import PEERS, solve_with
from alb._pipeline.running.outside import run_command
from tests.brute_force import optimum
from tests.files.examples import MATRIX
from tests.random_lines import cases, random_case

BENCHMARK = Path(__file__).parents[2] / "config/experiments/benchmark-peers.yaml"
PROBLEMS = {
    "SALBP-1": ("stations", "identical"),
    "SALBP-2": ("cycle-time", "identical"),
    "ALWABP-2": ("cycle-time", "distinct"),
    "RALBP-2": ("cycle-time", "reusable"),
}
PLAIN = {"protection": "none", "apart": False, "required": False}


@pytest.fixture(params=PEERS)
def peer(request):
    package = PEERS[request.param][1]
    pytest.importorskip(package, reason=f"{package} is not installed: it is in the extra 'peers'")
    return request.param


@pytest.mark.parametrize(("objective", "workforce"), PROBLEMS.values(), ids=PROBLEMS)
def test_agrees_with_brute_force(peer, objective, workforce, monkeypatch):
    for seed in cases(8):
        line, flags = random_case(seed, objective=objective, workforce=workforce, **PLAIN)
        problem = pose(line, **flags)
        with monkeypatch.context() as patch:
            if seed % 2:  # On lines this small, the greedy line would leave the model little to do.
                patch.setattr("alb._peers.offer_greedy_line", lambda run: None)
            result = solve_with(peer, line, problem, time_limit=60)
        expected = optimum(line, problem)
        if expected is None:
            assert result.status == "infeasible", seed
        else:
            assert (result.status, result.objective_exact) == ("optimal", str(expected)), seed
            assert alb.check(line, result).valid, seed


@pytest.mark.parametrize(
    ("file", "flags", "published"),
    [
        ("graphs/BUXEY.IN2", {"stations": 7}, 47),
        ("alwabp/instances/roszieg/1", {}, 20),
        ("ralbp-gao/P25_3.txt", {"reuse_workers": True}, 503),
    ],
)
def test_published_optima(peer, data, file, flags, published):
    line = alb.read(data / file)
    result = solve_with(peer, line, pose(line, **flags), time_limit=60)
    assert (result.status, result.objective) == ("optimal", published)


def test_the_time_limit_ends_a_hard_solve_with_true_bounds(peer, data):
    line = alb.read(data / "alwabp/instances/wee-mag/41")
    result = solve_with(peer, line, pose(line), time_limit=0.5)
    assert result.reason == "time limit"
    assert result.bound <= 9


@pytest.mark.parametrize(
    "feature",
    [
        {"objective": "regret"},
        {"objective": "stations", "workforce": "distinct"},
        {"protection": "budget"},
        {"apart": True},
        {"required": True, "workforce": "distinct"},
    ],
)
def test_other_problems_are_refused(feature):
    line, flags = random_case(1, **{"objective": "cycle-time"} | PLAIN | feature)
    with pytest.raises(alb.InputError, match="the cabs models do not cover"):
        solve_with("cabs", line, pose(line, **flags), time_limit=1)


def test_runs_as_an_outside_solver(peer, tmp_path):
    experiment = yaml.safe_load(BENCHMARK.read_text())
    [command] = [m["command"] for m in experiment["methods"][1:] if peer in m.get("command", ())]
    solver = SimpleNamespace(what=command, time_limit=60, memory_limit=4, threads=2)
    (tmp_path / "matrix").write_text(MATRIX)
    problem = pose(alb.read(tmp_path / "matrix"))
    result = run_command(solver, tmp_path / "matrix", problem, 7, tmp_path)
    assert (result.status, result.objective, result.method) == ("optimal", 9, peer)
    assert PEERS[peer][1] in result.versions


def test_the_printed_result_under_a_protection_passes_the_checker(tmp_path):
    pytest.importorskip("ortools", reason="it needs the extra 'peers'")
    command = ["{python}", "-m", "alb._peers", "cp-sat", "{line}", "{problem}"]
    solver = SimpleNamespace(what=command, time_limit=60, memory_limit=4, threads=1)
    path = tmp_path / "line.yaml"
    path.write_text("tasks: [{id: a, time: [2, 5]}, {id: b, time: [3, 4]}]")
    line = alb.read(path)
    result = run_command(solver, path, pose(line, stations=1, budget=1), 0, tmp_path)
    assert result.objective == 8 and not alb.check(line, result).violations
