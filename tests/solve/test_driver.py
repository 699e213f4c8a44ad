"""Limits, repeatability and the edges of the range, through the public call."""

import _thread
import math
from random import Random

import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.balance import Load
from alb._solve.driver import solve_instance
from alb._solve.run import Limits, Run, SolverError


def line_of(times, **keys):
    tasks = [{"id": number, "time": time} for number, time in enumerate(times)]
    return alb.Line.model_validate({"tasks": tasks, **keys})


@pytest.fixture(scope="module")
def hard():
    """Eight kinds of robot on 120 loosely ordered tasks: nobody proves this."""
    random, robots = Random(1), [f"r{number}" for number in range(8)]
    tasks = [
        {
            "id": task,
            "time": {robot: random.randint(100, 999) for robot in robots},
            "after": random.sample(range(task), min(task, task % 3)),
        }
        for task in range(120)
    ]
    workers = [{"name": robot, "count": 3} for robot in robots]
    return alb.Line.model_validate({"tasks": tasks, "workers": workers, "stations": 16})


def assert_stopped(line, result, reason):
    assert (result.status, result.reason) == ("feasible", reason)
    assert result.bound < result.objective
    assert alb.check(line, result).valid


def test_the_time_limit_leaves_a_line_and_a_bound(hard):
    assert_stopped(hard, alb.solve(hard, time_limit=1), "time limit")


@pytest.mark.parametrize("reuse_workers", [False, True])
def test_the_memory_limit_leaves_a_line_and_a_bound(hard, reuse_workers):
    result = alb.solve(hard, memory_limit=1e-4, reuse_workers=reuse_workers)
    assert_stopped(hard, result, "memory limit")


def test_ctrl_c_leaves_a_line_and_a_bound(hard):
    heard = []

    def interrupt_once(progress):
        if progress.objective and not heard:
            heard.append(progress)
            _thread.interrupt_main()

    result = solve_instance(preprocess(hard, pose(hard)), progress=interrupt_once)
    assert_stopped(hard, result, "interrupted")


def test_the_same_input_gives_the_same_line():
    random = Random(2)
    line = line_of([random.randint(20, 90) for _ in range(40)], stations=13)
    first, second = (alb.solve(line) for _ in range(2))
    assert first.status == "optimal"
    assert (first.stations, first.statistics) == (second.stations, second.statistics)


def test_decimals_add_up_exactly():
    assert alb.solve(line_of([0.1, 0.2]), cycle_time=0.3).objective == 1
    assert alb.solve(line_of([0.1, "0.2000001"]), cycle_time=0.3).objective == 2


def test_the_largest_times_stay_exact():
    times = [10**12, 10**12 - 1, 10**12 - 3, 10**12 - 7, "0.1"]
    result = alb.solve(line_of(times), stations=2)
    assert (result.status, result.objective_exact) == ("optimal", str(2 * 10**12 - 4))


def test_times_too_fine_for_integers_are_refused():
    with pytest.raises(alb.InputError, match="too fine"):
        alb.solve(line_of([10**12, "0.000001"]), stations=2)


@pytest.mark.parametrize("size", [63, 64, 65, 128, 129, 700])
@pytest.mark.parametrize("objective", ["stations", "cycle-time"])
def test_any_number_of_tasks(size, objective):
    """Three tasks of 3 fill a cycle time of 10, although the work alone asks for fewer stations."""
    stations = math.ceil(size / 3)
    flags = {"cycle_time": 10} if objective == "stations" else {"stations": stations}
    result = alb.solve(line_of([3] * (size - 1) + [4]), **flags)
    best = stations if objective == "stations" else 9 + (size % 3 == 0)
    assert (result.status, result.objective) == ("optimal", best)


def tree(size, reach, time, **keys):
    """Each task follows one of the ``reach`` tasks before it."""
    random = Random(2)
    tasks = [
        {
            "id": task,
            "time": time(random, task),
            "after": [random.randrange(max(task - reach, 0), task)] if task else [],
        }
        for task in range(size)
    ]
    return alb.Line.model_validate({"tasks": tasks, **keys})


def test_a_large_loose_line_gets_the_cycle_time_of_its_work():
    line = tree(300, 60, lambda random, _: random.randint(1, 99), stations=20)
    result = alb.solve(line)
    work = sum(task.time.nominal for task in line.tasks)
    assert (result.status, result.objective) == ("optimal", math.ceil(work / 20))


def test_many_required_workers_each_get_a_task():
    names = [f"w{number}" for number in range(25)]
    workers = [{"name": name, "required": True} for name in names]
    line = tree(
        100, 30, lambda random, _: {name: random.randint(1, 20) for name in names}, workers=workers
    )
    result = alb.solve(line, cycle_time=10**4)
    assert (result.status, result.objective) == ("optimal", 25)


def test_a_trainee_keeps_the_only_task_that_they_can_do():
    trainees = {15 * number + 12: f"t{number}" for number in range(6)}
    workers = [{"name": "regular", "count": "unlimited"}]
    workers += [{"name": name, "required": True} for name in trainees.values()]
    line = tree(
        100, 10, lambda _, task: {"regular": 1, trainees.get(task, "regular"): 1}, workers=workers
    )
    result = alb.solve(line, stations=20)
    assert (result.status, result.objective) == ("optimal", math.ceil(94 / 14))


def test_many_workers_who_are_alike_count_as_one_kind():
    workers = [{"name": f"w{number}", "required": number % 2 == 0} for number in range(40)]
    line = line_of([5] * 81, workers=workers)
    result = alb.solve(line)
    assert (result.status, result.objective) == ("optimal", 15)
    assert alb.check(line, result).valid


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (line_of([4, 11]), "task '1' takes 11, longer than the cycle time 10"),
        (line_of([4, {}], workers=[{"name": "Worker"}]), "nobody can do task '1'"),
        (line_of([6, 6], workers=[{"name": "Worker"}]), "add up to more than"),
        (
            line_of([1, 1], workers=[{"name": "Worker"}], apart=[[0, 1]]),
            "'0' and '1' must be apart; at most 1 of",
        ),
    ],
)
def test_an_infeasible_line_gets_its_reason(line, reason):
    result = alb.solve(line, cycle_time=10)
    assert result.status == "infeasible"
    assert reason in result.reason


def test_a_method_that_contradicts_itself_fails():
    line = line_of([2, 3], stations=2)
    run = Run(preprocess(line, pose(line)), Limits())
    with pytest.raises(SolverError, match="missing"):
        run.offer((Load(0, (0,)),))
    run.prove(4)
    with pytest.raises(SolverError, match="contradicts"):
        run.offer((Load(0, (0,)), Load(0, (1,))))
