import csv
from random import Random

import numpy as np
import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.balance import value_of
from alb._solve.papers.borba.bbr.cyclic import Ending, find_line
from alb._solve.papers.borba.ipbs.local_search import improve
from alb._solve.run import Limits, Run
from alb._solve.tasks.node import MOST_WORKERS
from alb._solve.tasks.search import TaskSearch, TreeSettings
from tests.brute_force import optimum
from tests.random_lines import assert_agrees, cases, random_case

PLAIN = {"objective": "cycle-time", "protection": "none", "apart": False, "required": False}
ANY = ("identical", "distinct", "distinct", "reusable", "reusable")
QUICK = {"min_seconds": 0, "repetitions": 2, "width": 10}


def instance_of(line, **flags):
    return preprocess(line, pose(line, **flags))


def line_of(times, arcs=()):
    """``times`` goes by task and worker."""
    return alb.Line.model_validate(
        {
            "workers": [{"name": worker} for worker in range(len(times[0]))],
            "tasks": [
                {
                    "id": task,
                    "time": {w: time for w, time in enumerate(row) if time is not None},
                    "after": [before for before, after in arcs if after == task],
                }
                for task, row in enumerate(times)
            ],
        }
    )


def crowded_line(seed, tasks, workers, longest=30, density=0.4):
    random = Random(seed)
    times = [[random.randint(1, longest) for _ in range(workers)] for _ in range(tasks)]
    arcs = [
        (a, b) for b in range(tasks) for a in range(max(b - 4, 0), b) if random.random() < density
    ]
    return line_of(times, arcs)


def found_value(run):
    return None if run.value is None else run.value * run.instance.unit


@pytest.mark.parametrize(
    ("method", "workforce", "settings"), [("task-bb", "distinct", QUICK), ("bbr", ANY, {})]
)
def test_exact_methods_agree_with_brute_force(method, workforce, settings):
    for seed in cases(60):
        line, flags = random_case(seed, workforce=workforce, **PLAIN)
        assert_agrees(line, flags, method=method, settings=settings)


def search_tasks(run, nodes, settings=None):
    """Run the task tree to its end, so many nodes at a time."""
    search = TaskSearch(run.instance, run.limits, settings or TreeSettings())
    while not (run.over or search.exhausted):
        cycle_time = run.instance.horizon if run.value is None else run.value - 1
        if line := search.advance(cycle_time, 0, nodes)[0]:
            run.offer(line)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"extra_rules": True},
        {"branching": "weighted", "ascent_steps": 0, "subgradient_steps": 3},
    ],
)
def test_the_task_tree_alone_finds_the_optimum_one_node_at_a_time(settings):
    for seed in cases(150):
        line, flags = random_case(seed, workforce="distinct", **PLAIN)
        run = Run(instance_of(line, **flags), Limits())
        search_tasks(run, 1, TreeSettings(**settings))
        assert found_value(run) == optimum(line, pose(line, **flags)), seed


@pytest.mark.parametrize("fraction", [0, 1])
def test_the_cyclic_search_alone_decides_the_optimum(fraction):
    for seed in cases(150):
        line, flags = random_case(seed, workforce=ANY, **PLAIN)
        best, run = optimum(line, pose(line, **flags)), Run(instance_of(line, **flags), Limits())
        if best:
            steps = int(best / run.instance.unit)
            assert find_line(run, steps - 1, fraction=fraction) is Ending.REFUTED, seed
            assert find_line(run, steps, fraction=fraction) is Ending.FOUND, seed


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


def test_branches_that_are_given_away_are_searched_once():
    def nodes(share):
        trees, total = [TaskSearch(instance, Limits())], 0
        while trees:
            total += trees[0].advance(solved.value - 1, 0, 7)[1]
            if trees[0].exhausted:
                trees.pop(0)
            elif share and (branch := trees[0].give_branch()) is not None:
                trees.append(TaskSearch(instance, Limits()))
                trees[-1].take_branch(branch)
                given.append(branch)
        return total

    instance, given = instance_of(crowded_line(0, 25, 6)), []
    solved = Run(instance, Limits())
    search_tasks(solved, 10**9)
    assert nodes(share=True) == nodes(share=False)
    assert len(given) > 3


@pytest.mark.parametrize(
    ("times", "arcs", "stations", "expected"),
    [
        pytest.param([[3, 9], [3, 1], [9, 1]], [], [0, 0, 1], 3, id="shift"),
        pytest.param([[5, 1], [1, 5], [1, 9], [9, 1]], [], [0, 1, 0, 1], 2, id="swap"),
        pytest.param(
            [[3, None, None], [3, 3, None], [None, 4, 1], [None, None, 2]],
            [(0, 1), (1, 2), (2, 3)],
            [0, 0, 1, 2],
            3,
            id="two shifts",
        ),
        pytest.param([[5, 1], [1, 5]], [(0, 1)], [0, 1], 1, id="workers"),
    ],
)
def test_each_move_of_the_local_search(times, arcs, stations, expected):
    instance = instance_of(line_of(times, arcs))
    start = np.array(stations)[instance.file_order]
    balance = improve(instance, start, np.arange(len(times[0])), np.zeros(1, np.int64))
    assert Run(instance, Limits()).offer(balance)
    assert value_of(instance, balance) == expected


def test_ipbs_depends_on_the_seed_alone():
    line = crowded_line(0, 40, 8)
    first, again, other = (
        alb.solve(line, method="ipbs", settings=QUICK, seed=seed).stations for seed in (1, 1, 2)
    )
    assert first == again != other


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


def test_task_bb_takes_as_many_workers_as_a_word_holds():
    line = line_of([list(range(MOST_WORKERS, 0, -1))] * 2)
    run = Run(instance_of(line), Limits())
    search_tasks(run, 10**6)
    assert run.value == 2
    with pytest.raises(alb.InputError, match="at most 63 workers"):
        alb.solve(line_of([[1] * (MOST_WORKERS + 1)]), method="task-bb")


@pytest.mark.parametrize("method", ["task-bb", "bbr"])
def test_published_optima_for_workers(data, method):
    with (data / "alwabp/data/instances.csv").open() as file:
        small = [row for row in csv.DictReader(file) if int(row["tasks"]) < 30]
    for row in small[::20]:
        line = alb.read(data / "alwabp/instances" / row["name"] / row["num"])
        result = alb.solve(line, method=method, settings={"width": 5})
        assert (result.status, result.objective) == ("optimal", int(row["UB"]))


@pytest.mark.parametrize("bound", ["lc1", "lc-r2"])
def test_known_optima_for_robots(data, bound):
    with (data / "bounds/ralbp2.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows[:12]:
        line = alb.read(data / "ralbp-gao" / row["file"])
        settings = {"bound": bound, "width": 1}
        result = alb.solve(line, reuse_workers=True, method="bbr", settings=settings)
        assert (result.status, result.objective) == ("optimal", int(row["optimum"]))
