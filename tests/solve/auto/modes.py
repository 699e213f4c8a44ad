"""Small lines would be settled by the first try. These modes bring the other parts in at once."""

from contextlib import contextmanager

import pytest

from alb._solve import tuning
from alb._solve.auto.strategy import Strategy

NO_PARTNER = {"HEAD_START": -(10**18)}
COMPLETION_AT_ONCE = NO_PARTNER | {
    "COUNTING_WORK": -1,
    "COMPLETION_DUE_TO_PROGRAMME": 0,
    "COMPLETION_DUE": 0,
    "COMPLETION_DUE_AGAIN": 0,
    "COMPLETION_USEFUL_SHARE": 0,
}
#: The partner takes a node at a time, shares out its tree at once, and soon probes for a bound.
SLOW_PARTNER = {
    "HEAD_START": 0,
    "SHORT_SLICE": 1,
    "LONG_SLICE": 1,
    "RAISING_WORK": 0,
    "PROBING_WORK": 0,
    "PROBING_SHARE": 5,
}
#: Short tries, between beam searches that are cut short too.
ANNEAL_AT_ONCE = NO_PARTNER | {
    "ANNEALING_WORK": 0,
    "ANNEALING_LEAST_TASKS": 0,
    "ANNEALING_WORK_PER_TASK": 300,
    "FIRST_WIDTH": 1,
    "STEPS_PER_WIDTH": 1,
    "LEAST_STEPS": 1,
}
#: The table of loads decides, and sifts its lists at once. Its relaxation is cut short, and for a
#: regret often solved anew.
TABLE_AT_ONCE = NO_PARTNER | {
    "TABLE_WORK": -1,
    "TABLE_HANDICAP": 0,
    "LEADING_TABLE_HANDICAP": 0,
    "FINEST_BISECTION": 10,
    "SIFTING_PATIENCE": -1,
    "TABLE_PASSES": 3,
    "REGRET_PASSES": 3,
    "SHORT_ENOUGH": 0,
    "SHORTLIST_LIFE": 1,
}
#: Its listing and its search are cut short, and it also tries for the bound.
SLOW_TABLE = TABLE_AT_ONCE | {
    "TABLE_WIDTH": 1,
    "TABLE_EFFORT_PER_WIDTH": 2,
    "TABLE_PASSES": 1,
    "EFFORT_PER_LOAD": 1,
    "RAISING_WORK": 0,
}
#: The threads, and the constants.
MODES = [
    (1, {}),
    (1, NO_PARTNER),
    (1, NO_PARTNER | {"COVERING_WORK": -1}),
    (1, COMPLETION_AT_ONCE),
    (1, NO_PARTNER | {"STEPS_PER_WIDTH": 1, "LEAST_STEPS": 1}),
    (2, NO_PARTNER | {"NODES_PER_THREAD": 1, "SETS_PER_THREAD": 1}),
    (2, COMPLETION_AT_ONCE | {"AMPLE_BLOCK": 2, "SETS_PER_SHARE": 1}),
    (2, SLOW_PARTNER),
    (1, ANNEAL_AT_ONCE),
    (1, TABLE_AT_ONCE | {"ASCENT_WORK": (-1,), "ASCENTS": ((20, 64, 0.1),)}),
    (1, SLOW_TABLE),
]


@contextmanager
def mode(number):
    """Put one of the modes in force, and give its number of threads."""
    threads, constants = MODES[number % len(MODES)]
    with pytest.MonkeyPatch.context() as patch:
        for name, value in constants.items():
            patch.setattr(tuning, name, value)
        if constants is SLOW_PARTNER:
            patch.setattr(Strategy, "due_to_partner", lambda self: 200 + self.spent // 50)
        yield threads
