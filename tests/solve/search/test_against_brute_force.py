"""The default search against brute force, on random lines with every mix of features.

Lines this small would be settled by the first pass or by the task-oriented partner. So each case
runs in one of several modes, which bring the other parts in at once.
"""

import pytest

from alb._solve.search import passes, strategy, sweep
from tests.random_lines import assert_agrees, cases, random_case

WORKFORCES = ["identical", "distinct", "reusable", "mixed"]

NO_PARTNER = [(strategy, "_HEAD_START", -(10**18))]
MODES = [
    [],
    NO_PARTNER,
    [*NO_PARTNER, (strategy, "_RELAXING_WORK", -1)],
    [
        *NO_PARTNER,
        (strategy, "_COUNTING_WORK", -1),
        (strategy, "_SWEEPS_TABLE_DUE", 0),
        (strategy, "_TABLE_DUE", 0),
        (strategy, "_USEFUL_SHARE", 0),
    ],
    [*NO_PARTNER, (passes, "_STEPS_PER_WIDTH", 1), (passes, "_LEAST_STEPS", 1)],
    [*NO_PARTNER, (passes, "_NODES_PER_THREAD", 1), (sweep, "_NODES_PER_THREAD", 1)],
]


def compare(count, **features):
    for seed in cases(count):
        with pytest.MonkeyPatch.context() as patch:
            for module, name, value in MODES[seed % len(MODES)]:
                patch.setattr(module, name, value)
            threads = 2 if MODES[seed % len(MODES)] is MODES[-1] else 1
            assert_agrees(*random_case(seed, **features), threads=threads)


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("protection", ["none", "quota", "budget"])
@pytest.mark.parametrize("objective", ["stations", "cycle-time"])
def test_stations_and_cycle_time(objective, protection, workforce):
    compare(18, objective=objective, protection=protection, workforce=workforce)


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("objective", ["radius-l1", "radius-linf"])
def test_radii(objective, workforce):
    compare(30, objective=objective, workforce=workforce)


@pytest.mark.parametrize("workforce", WORKFORCES)
def test_regret(workforce):
    compare(12, objective="regret", workforce=workforce)
