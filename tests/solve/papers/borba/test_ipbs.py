import numpy as np
import pytest

import alb
from alb._solve.balance import value_of
from alb._solve.papers.borba.ipbs.local_search import improve
from alb._solve.run import Limits, Run
from tests.solve.papers.borba.lines import QUICK, crowded_line, instance_of, line_of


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
