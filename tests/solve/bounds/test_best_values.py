"""What the bounds let a station hold, against every load that it can take."""

from itertools import combinations
from random import Random

import numpy as np
import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._preprocess.groups import merge_groups
from alb._solve import tuning
from alb._solve.balance import Load, station_load
from alb._solve.bounds.chain_values import chain_values
from alb._solve.bounds.packing import packing_weights
from alb._solve.questions.graph import build_graph
from alb._solve.questions.question import within
from alb._solve.rules.encoded import EncodedQuestion
from tests.random_lines import cases, factory_case, random_case


def encode(line, flags, share):
    instance = preprocess(line, pose(line, **flags))
    cycle_time = max(int(share * instance.fastest.sum()), 1)
    return EncodedQuestion(within(instance, cycle_time), build_graph(merge_groups(instance)))


def loads_of(encoded, worker):
    instance = encoded.question.instance
    doable = np.flatnonzero(instance.can[worker]).tolist()
    for size in range(1, len(doable) + 1):
        for tasks in combinations(doable, size):
            inside = np.isin(np.arange(instance.task_count), tasks)
            between = instance.precedes[inside].any(axis=0) & instance.precedes[:, inside].any(
                axis=1
            )
            fits = station_load(instance, Load(worker, tasks)) <= encoded.question.capacity[worker]
            if fits and not (between & ~inside).any():
                yield list(tasks)


@pytest.mark.parametrize(
    ("rules", "protection"),
    [
        (["reliability"], None),
        (["reliability", "products"], None),
        (["reliability", "together", "parallel"], None),
        (["products"], ("budget", "quota")),
        (["together"], ("budget", "quota")),
        (["parallel"], ("budget", "quota")),
    ],
)
def test_each_load_fits_a_sum_and_many_others_do_not(rules, protection):
    """The others are those that only their delays, margins or peaks keep out."""
    seen = []
    for seed in cases(25):
        case = factory_case(seed, rules, objective="cycle-time", protection=protection, tasks=6)
        encoded = encode(*case, share=Random(seed).uniform(0.4, 1.2))
        question, thresholds, size = encoded.question, encoded.thresholds, len(encoded.work)
        for row, own in enumerate(thresholds.by_row):
            further, kind = divmod(row, len(encoded.kinds))
            sums = [thresholds.sum_for(row, at, at) for at in own]
            ranges = [thresholds.sum_for(row, own[0], own[-1])] if own else []
            for tasks in (each for k in range(size) for each in combinations(range(size), k + 1)):
                if encoded.test.nominal[row, tasks].sum() > encoded.test.capacity[row]:
                    continue
                load = Load(encoded.kinds[kind][0], encoded.members(tasks), 1 + further)
                fits, fits_range = (
                    any(times[[*tasks]].sum() <= room for times, room in each)
                    for each in (sums, ranges)
                )
                if station_load(question.unmerged.instance, load) <= question.cycle_time:
                    assert fits, seed
                    assert fits_range, seed
                else:
                    seen.append(not fits)
    assert np.mean(seen) > 0.25


@pytest.mark.parametrize("protection", ["none", "budget", "quota"])
def test_no_load_is_worth_more_than_the_chains_say(protection):
    exact = []
    for seed in cases(30):
        random = Random(seed)
        case = random_case(seed, objective="cycle-time", protection=protection, tasks=6)
        encoded = encode(*case, share=random.uniform(0.3, 1.2))
        duals = np.array([random.randrange(1000) for _ in encoded.work])
        efforts = (3, 0), (16, 1), tuning.CHAIN_EFFORTS[-1]
        values = [chain_values(encoded.thresholds, encoded.chains, duals, *it) for it in efforts]
        for kind, (worker, *_) in enumerate(encoded.kinds):
            best = max((duals[load].sum() for load in loads_of(encoded, worker)), default=0)
            assert min(each[kind] for each in values) >= best, seed
            exact.append(values[-1][kind] == best)
    assert np.mean(exact) > 0.5


def test_no_load_outweighs_a_station(monkeypatch):
    monkeypatch.setattr(tuning, "PACKING_TIGHTNESS", 0)
    units = 0
    for seed in cases(30):
        random = Random(seed)
        tasks = [{"id": task, "time": random.randint(0, 24)} for task in range(7)]
        encoded = encode(alb.Line(tasks=tasks), {"stations": 3}, share=random.uniform(0.2, 0.5))
        weights = packing_weights(encoded)
        units += np.count_nonzero(weights[-1])
        for load in loads_of(encoded, 0):
            assert (weights[[*load, -1]].sum(axis=0) >= 0).all(), seed
    assert units


def test_short_tasks_that_cannot_join_a_long_one_need_their_own_stations():
    """The times add up to less than three stations, and only two tasks exceed half of one."""
    tasks = [{"id": task, "time": time} for task, time in enumerate([76, 75, 30, 30, 30, 30])]
    line = alb.Line(tasks=tasks)
    instance = preprocess(line, pose(line, stations=3))
    weights = packing_weights(EncodedQuestion(within(instance, 100), build_graph(instance)))
    assert (-weights[:-1].sum(axis=0) > 3 * weights[-1]).any()
