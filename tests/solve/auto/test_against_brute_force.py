"""The default search against brute force, on random lines with every mix of features.

Lines this small would be settled by the first pass or by the task-oriented partner. So each case
runs in one of several modes, which bring the other parts in at once.
"""

import pytest

from alb._solve.auto import completion_schedule as table_keeper
from alb._solve.auto import optimise, strategy
from alb._solve.bounds.completion import blocks
from alb._solve.bounds.completion import compute as tabulation
from alb._solve.stations import beam as passes
from alb._solve.subsets import programme as sweep
from alb._solve.tasks import partner as by_tasks
from tests.random_lines import assert_agrees, cases, random_case

WORKFORCES = ["identical", "distinct", "reusable", "mixed"]

NO_PARTNER = [(strategy, "_HEAD_START", -(10**18))]
TABLE_AT_ONCE = [
    *NO_PARTNER,
    (strategy, "_COUNTING_WORK", -1),
    (table_keeper, "_DUE_TO_SWEEPS", 0),
    (table_keeper, "_DUE", 0),
    (table_keeper, "_DUE_AGAIN", 0),
    (table_keeper, "_USEFUL_SHARE", 0),
]
#: The partner takes a node at a time, shares out its tree at once, and soon probes for a bound.
SLOW_PARTNER = [
    (strategy.Strategy, "due_to_partner", lambda self: 200 + self.spent // 50),
    (by_tasks, "_SHORT_SLICE", 1),
    (by_tasks, "_LONG_SLICE", 1),
    (optimise, "_RAISING_WORK", 0),
    (optimise, "_PROBING_WORK", 0),
    (optimise, "_PROBING_SHARE", 5),
]
SHARED = [(passes, "_NODES_PER_THREAD", 1), (sweep, "_NODES_PER_THREAD", 1)]
#: The threads, and the patches.
MODES = [
    (1, []),
    (1, NO_PARTNER),
    (1, [*NO_PARTNER, (strategy, "_RELAXING_WORK", -1)]),
    (1, TABLE_AT_ONCE),
    (1, [*NO_PARTNER, (passes, "_STEPS_PER_WIDTH", 1), (passes, "_LEAST_STEPS", 1)]),
    (2, [*NO_PARTNER, *SHARED]),
    (2, [*TABLE_AT_ONCE, (blocks, "_AMPLE_BLOCK", 2), (tabulation, "_SETS_PER_SHARE", 1)]),
    (2, SLOW_PARTNER),
]


def compare(count, **features):
    for seed in cases(count):
        with pytest.MonkeyPatch.context() as patch:
            threads, patches = MODES[seed % len(MODES)]
            for module, name, value in patches:
                patch.setattr(module, name, value)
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
