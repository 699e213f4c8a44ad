"""What holds for several of the searches alike."""

import csv

import numpy as np
import pytest

import alb
from alb._model.problem import pose
from tests.brute_force import optimum
from tests.random_lines import assert_agrees, cases, random_case
from tests.solve.papers.borba.lines import ANY, PLAIN, QUICK, crowded_line


@pytest.mark.parametrize(
    ("method", "workforce", "settings"), [("task-bb", "distinct", QUICK), ("bbr", ANY, {})]
)
def test_exact_methods_agree_with_brute_force(method, workforce, settings):
    for seed in cases(60):
        line, flags = random_case(seed, workforce=workforce, **PLAIN)
        assert_agrees(line, flags, method=method, settings=settings)


@pytest.mark.parametrize(
    ("method", "workforce", "settings"),
    [("ipbs", "distinct", QUICK), ("ibs", ANY, {})],
)
def test_heuristics_give_valid_lines_and_mostly_optimal_ones(method, workforce, settings):
    optimal = []
    for seed in cases(60):
        line, flags = random_case(seed, workforce=workforce, **PLAIN)
        best = optimum(line, pose(line, **flags))
        result = alb.solve(line, **flags, method=method, settings=settings)
        if best is not None:
            assert alb.check(line, result).valid
            assert result.bound <= float(best) <= result.objective
            optimal.append(result.objective == float(best))
    assert np.mean(optimal) > 0.95


@pytest.mark.parametrize(
    ("tasks", "workers", "longest"), [(22, 6, 30), (22, 6, 10**11), (70, 7, 9)]
)
def test_the_two_exact_searches_agree_beyond_brute_force(tasks, workers, longest):
    for seed in cases(2):
        line = crowded_line(seed, tasks, workers, longest, density=0.4 if tasks < 64 else 0.7)
        by_stations = alb.solve(line, method="bbr", settings={"width": 1}, time_limit=20)
        by_tasks = alb.solve(line, method="task-bb", settings=QUICK, threads=3, time_limit=20)
        assert by_tasks.status == by_stations.status == "optimal"
        assert by_tasks.objective == by_stations.objective


@pytest.mark.parametrize("method", ["ipbs", "task-bb", "bbr"])
def test_the_memory_limit_ends_a_search(method):
    result = alb.solve(crowded_line(0, 60, 10), method=method, memory_limit=1e-5)
    assert (result.reason, result.bound > 0) == ("memory limit", True)


@pytest.mark.parametrize("method", ["task-bb", "bbr"])
def test_a_stopped_search_claims_no_proof(method):
    settings = QUICK if method == "task-bb" else {"width": 1}
    line = crowded_line(0, 150, 25, longest=99)
    result = alb.solve(line, method=method, settings=settings, time_limit=0.3, threads=2)
    assert result.reason == "time limit"
    assert result.status in ("feasible", "unknown")


@pytest.mark.parametrize("method", ["task-bb", "bbr"])
def test_published_optima_for_workers(data, method):
    with (data / "alwabp/data/instances.csv").open() as file:
        small = [row for row in csv.DictReader(file) if int(row["tasks"]) < 30]
    for row in small[::20]:
        line = alb.read(data / "alwabp/instances" / row["name"] / row["num"])
        result = alb.solve(line, method=method, settings={"width": 5})
        assert (result.status, result.objective) == ("optimal", int(row["UB"]))
