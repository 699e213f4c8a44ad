"""The completion bound against a plain recursion over all sets of tasks."""

import random
from functools import cache

import numpy as np
import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.completion.blocks import list_blocks
from alb._solve.bounds.completion.bound import WHOLE_STATION, needs_of
from alb._solve.bounds.completion.compute import compute_completion_bound
from alb._solve.kernels.bits import pack
from alb._solve.questions.graph import BACK, FRONT, build_graph
from alb._solve.questions.question import within
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from alb._solve.subsets.programme import DynamicProgramme
from tests.random_lines import cases


def robot_line(seed, tasks, robots, longest):
    """Each task follows one of the few before it, or two, so that the sets stay few."""
    draw, reach = random.Random(seed), 8 if tasks < 20 else 2
    names = [f"R{robot}" for robot in range(robots)]
    listed = [
        {
            "id": task,
            "time": {name: draw.randint(0, longest) for name in names},
            "after": sorted({draw.randrange(max(task - reach, 0), task) for _ in range(2)})
            if task
            else [],
        }
        for task in range(tasks)
    ]
    line = alb.Line.model_validate({"workers": [{"name": n} for n in names], "tasks": listed})
    return preprocess(line, pose(line, stations=tasks, reuse_workers=True))


def fewest_stations(instance, cycle_time, side):
    """For each set of tasks that can be left by a search from that side."""
    before = instance.precedes.T if side == FRONT else instance.precedes
    waits_for = [frozenset(np.flatnonzero(row).tolist()) for row in before]
    found = {}

    @cache
    def stations(left, robot, room):
        """With ``room`` at the open station; a robot of None has to open one."""
        if not left:
            return 0
        if robot is None:
            robots = range(instance.worker_count)
            found[left] = 1 + min(take(left, each, cycle_time) for each in robots)
            return found[left]
        return min(take(left, robot, room), stations(left, None, 0))

    def take(left, robot, room):
        times = instance.nominal[robot].tolist()
        ready = (task for task in left if not waits_for[task] & left and times[task] <= room)
        return min((stations(left - {t}, robot, room - times[t]) for t in ready), default=np.inf)

    stations(frozenset(range(instance.task_count)), None, 0)
    return found


def bound_and_truth(instance, cycle_time, side):
    bounds = Bounds(EncodedQuestion(within(instance, cycle_time), build_graph(instance)))
    _, bound = compute_completion_bound(bounds, side, Limits())
    truth = fewest_stations(instance, cycle_time, side)
    sets = pack(np.array([[t in left for t in range(instance.task_count)] for left in truth]))
    assert len(bound.labels) == len(truth) + 1
    return -(-needs_of(bound, sets) // WHOLE_STATION), np.array(list(truth.values()))


@pytest.mark.parametrize("side", [FRONT, BACK])
@pytest.mark.parametrize(("tasks", "robots"), [(12, 3), (10, 40), (70, 2)])
def test_the_bound_has_the_fewest_stations_for_every_set(tasks, robots, side):
    for seed in cases(3):
        listed, true = bound_and_truth(robot_line(seed, tasks, robots, 20), 21, side)
        assert listed.tolist() == true.tolist()


def test_times_too_long_for_a_label_are_rounded_down():
    for seed in cases(5):
        instance = robot_line(seed, 12, 2, 10**8)
        # Some loads fill this cycle time exactly, so that rounding one time up would show.
        cycle_time = int(max(instance.nominal[0, :4].sum(), instance.nominal.max()))
        listed, true = bound_and_truth(instance, cycle_time, FRONT)
        assert (listed <= true).all()
        assert (listed == true).mean() > 0.9


def test_the_programme_with_the_bound_finds_a_line_at_the_cycle_time_zero():
    for seed in cases(5):
        instance = robot_line(seed, 12, 12, 1)
        stations = fewest_stations(instance, 0, FRONT)[frozenset(range(12))]
        if stations < np.inf:
            bounds = Bounds(EncodedQuestion(within(instance, 0, stations), build_graph(instance)))
            bounds.completion = compute_completion_bound(bounds, FRONT, Limits())[1]
            assert DynamicProgramme(bounds, FRONT, 4096, Limits()).find_line().balance, seed


def test_a_bound_that_does_not_fit_the_memory_proves_nothing():
    instance = robot_line(0, 12, 3, 20)
    bounds = Bounds(EncodedQuestion(within(instance, 21), build_graph(instance)))
    outcome, bound = compute_completion_bound(bounds, FRONT, Limits(memory_bytes=1000))
    assert (bound, outcome.out_of_memory, outcome.refuted) == (None, True, False)


@pytest.mark.parametrize("side", [FRONT, BACK])
@pytest.mark.parametrize(
    ("graph", "sets"), [("BUXEY", 2063), ("KILBRID", 626_575), ("TONGE70", 2_514_264)]
)
def test_the_blocks_hold_every_set_once(data, graph, sets, side):
    line = alb.read(data / "graphs" / f"{graph}.IN2")
    instance = preprocess(line, pose(line, stations=2))
    blocks = list_blocks(instance, build_graph(instance), side, sets, Limits())
    assert blocks.starts[-1] == sets
    assert list_blocks(instance, build_graph(instance), side, sets - 1, Limits()) is None
