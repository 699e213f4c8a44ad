"""The default search against brute force, on random lines with every mix of features."""

import pytest

import alb
from alb._solve.techniques import ALL, names
from tests.random_lines import WORKFORCES, assert_agrees, cases, factory_case, random_case
from tests.solve.auto.modes import ANNEAL_AT_ONCE, MODES, mode


def compare(count, **features):
    for seed in cases(count):
        with mode(seed) as threads:
            assert_agrees(*random_case(seed, **features), threads=threads)


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("protection", ["none", "quota", "budget"])
@pytest.mark.parametrize("objective", ["stations", "cycle-time"])
def test_stations_and_cycle_time(objective, protection, workforce):
    compare(24, objective=objective, protection=protection, workforce=workforce)


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("objective", ["radius-l1", "radius-linf"])
def test_radii(objective, workforce):
    compare(32, objective=objective, workforce=workforce)


@pytest.mark.parametrize("workforce", WORKFORCES)
def test_regret(workforce):
    compare(16, objective="regret", workforce=workforce)


@pytest.mark.parametrize("without", [*names(ALL), ",".join(names(ALL))])
def test_no_technique_is_needed_for_the_right_answer(without):
    for seed in cases(16):
        with mode(seed) as threads:
            assert_agrees(*random_case(seed), threads=threads, settings={"without": without})


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("rules", [1, 2, 3])
def test_the_rules_of_real_lines(rules, workforce):
    for seed in cases(16 * rules):
        with mode(seed) as threads:
            case = factory_case(seed + 10_000 * rules, rules=rules, workforce=workforce)
            assert_agrees(*case, threads=threads)


def test_levelling_with_an_empty_station_and_few_workers():
    """An empty station takes a level of the search, but no worker."""
    tasks = [{"id": time, "time": time, "stations": [2, 3]} for time in (5, 4, 2, 1)]
    line = alb.Line(workers=[{"name": "w", "count": 2}], tasks=tasks)
    result = assert_agrees(line, {"cycle_time": 10, "level": True})
    assert [station.load for station in result.stations] == [0, 6, 6]


def test_required_workers_who_can_do_a_task_only_in_pairs():
    workers = [{"name": name, "count": 2, "required": True} for name in "ab"]
    line = alb.Line(workers=workers, tasks=[{"id": task, "time": 15} for task in "AB"])
    assert assert_agrees(line, {"cycle_time": 10, "parallel": 2}).objective == 4


def test_an_ascent_that_is_due_at_one_target_is_made_at_another():
    """Whether an ascent suits a question can depend on the target, and the search must go on."""
    case = random_case(88, objective="cycle-time", protection="quota", workforce="identical")
    with mode(MODES.index((1, ANNEAL_AT_ONCE))):
        assert_agrees(*case)
