"""Simulated figures against their formulas. Each must lie within four standard errors."""

import math
import tracemalloc
from statistics import NormalDist

import pytest

import alb

NORMAL = NormalDist()


def run(stations, cycle_time, *, keys=None, **arguments):
    """``stations`` holds each one's tasks, after a number of operators if that is not 1."""
    tasks, listed = [], []
    for own in stations:
        operators, own = (own[0], own[1:]) if own and isinstance(own[0], int) else (1, own)
        ids = range(len(tasks), len(tasks) + len(own))
        tasks += [{"id": name, **task} for name, task in zip(ids, own, strict=True)]
        worker = (keys or {}).get("workers", [{"name": None}])[0]["name"]
        listed.append({"tasks": ids} | ({"operators": operators, "worker": worker} if own else {}))
    line = alb.Line(tasks=tasks, **keys or {})
    result = alb.Result(status="feasible", objective=len(listed), stations=listed)
    return alb.simulate(line, result, cycle_time=cycle_time, **arguments)


def share(true, cycles=100_000):
    return pytest.approx(true, abs=4 * math.sqrt(true * (1 - true) / cycles))


def assert_mean_cycle(simulation, true):
    low, high = simulation.mean_cycle_interval
    assert high - low < 0.01 * true
    assert simulation.mean_cycle == pytest.approx(true, abs=high - low)
    assert simulation.lost_output == pytest.approx(
        1 - simulation.cycle_time / simulation.mean_cycle
    )


def test_uniform_times_add_up_to_a_triangle():
    simulation = run([[{"time": [4, 6]}, {"time": [3, 5]}]], 10)
    assert simulation.overrun == share(1 / 8)
    assert_mean_cycle(simulation, 10 + 1 / 24)


def test_the_line_waits_for_the_slowest_of_its_stations():
    simulation = run([[{"time": [9, 11]}], [], [{"time": [9, 11]}], [{"time": 10}]], 10)
    assert [station.overrun for station in simulation.stations] == [share(0.5), 0, share(0.5), 0]
    assert simulation.overrun == share(3 / 4)
    assert_mean_cycle(simulation, 10 + 5 / 12)  # the integral of 1 − ((1 + x) / 2)² from 0 to 1
    parts = [station.lost_output / simulation.lost_output for station in simulation.stations]
    assert parts == pytest.approx([0.5, 0, 0.5, 0], abs=0.01)


def test_slow_tasks_are_binomial_and_a_full_station_is_in_time():
    simulation = run([[{"time": [0.1, 0.2]}] * 5], 0.8, slow=0.4)
    four, five = 5 * 0.4**4 * 0.6, 0.4**5
    assert simulation.overrun == share(four + five)
    assert_mean_cycle(simulation, 0.8 + 0.1 * four + 0.2 * five)


def test_an_sd_makes_a_time_normal_whatever_its_interval():
    simulation = run([[{"time": [30, 90], "sd": 3}, {"time": 25, "sd": 4}]], 60, slow=0.5)
    assert simulation.overrun == share(1 - NORMAL.cdf(1))
    assert_mean_cycle(simulation, 60 + 5 * (NORMAL.pdf(1) - (1 - NORMAL.cdf(1))))


def test_a_normal_time_is_cut_at_zero():
    simulation = run([[{"time": 1, "sd": 10}, {"time": 12}]], 10)
    assert simulation.overrun == 1
    assert_mean_cycle(simulation, 12 + NORMAL.cdf(0.1) + 10 * NORMAL.pdf(0.1))


def test_a_deviation_widens_only_times_without_an_interval():
    simulation = run([[{"time": 8}], [{"time": [8, 9]}]], 10, deviation=1)
    assert [station.overrun for station in simulation.stations] == [share(6 / 8), 0]


def test_operators_have_a_cycle_time_each():
    simulation = run([[3, {"time": [24, 36]}]], 10)
    assert simulation.overrun == share(0.5)
    assert_mean_cycle(simulation, 10.5)


def test_each_station_has_a_product_drawn_by_the_shares():
    keys = {"products": [{"name": "a", "share": 3}, {"name": "b"}, {"name": "c", "share": 0}]}
    first = [{"times": {"a": 8, "b": 14, "c": 99}}]
    second = [{"time": 10}, {"times": {"b": 2}, "sd": 0.1}]
    simulation = run([first, second], 10, keys=keys)
    assert [station.overrun for station in simulation.stations] == [share(0.25)] * 2
    assert simulation.overrun == share(1 - 0.75**2)
    assert_mean_cycle(simulation, 10 + 4 / 4 + 2 * 3 / 16)


def test_a_station_has_its_own_workers_times():
    keys = {"workers": [{"name": "Ann"}, {"name": "Bob"}]}
    assert run([[{"time": {"Ann": [9, 13], "Bob": 1}}]], 10, keys=keys).overrun == share(0.75)


def test_the_intervals_hold_the_truth_in_95_of_100_runs():
    runs = [run([[{"time": [0, 10]}]], 8, cycles=400, seed=seed) for seed in range(400)]
    for name, true in {"overrun": 0.2, "mean_cycle": 8.2, "lost_output": 0.2 / 8.2}.items():
        intervals = (getattr(simulation, f"{name}_interval") for simulation in runs)
        assert sum(low <= true <= high for low, high in intervals) / 400 == share(0.95, 400)


def test_no_overrun_seen_is_not_a_proof_of_none():
    assert run([[{"time": [1, 2]}]], 5, cycles=100).overrun_interval == (
        0,
        pytest.approx(0.037, 0.01),
    )


def test_under_one_seed_a_task_meets_the_same_delays_wherever_it_is():
    varying, fixed = {"time": [5, 15]}, {"time": 0}
    one, other = run([[fixed, varying]], 10, seed=3), run([[fixed], [varying]], 10, seed=3)
    assert one.mean_cycle == other.mean_cycle != run([[fixed, varying]], 10, seed=4).mean_cycle


def test_memory_does_not_grow_with_the_cycles():
    peaks = []
    for cycles in (50_000, 50_000, 2_000_000):
        tracemalloc.start()
        run([[{"time": [5, 15]}]], 10, cycles=cycles)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.1 * peaks[1]
