from fractions import Fraction

import pytest

import alb
from alb._generate.recipes import generate
from tests.random_lines import assert_agrees, cases, random_case

JACKSON_TIMES = [6, 2, 5, 7, 1, 2, 3, 6, 5, 5, 4]
JACKSON_AFTER = [[], [1], [1], [1], [1], [2], [3, 4, 5], [6], [7], [8], [9, 10]]
JACKSON_APART = [
    *[(1, 4), (1, 8), (3, 5), (3, 11), (6, 7)],
    *[(7, 8), (7, 9), (7, 11), (8, 10), (10, 11)],
]


def test_agrees_with_brute_force():
    for seed in cases(150):
        assert_agrees(*random_case(seed, objective="stations", workforce="identical"), method="bfs")


@pytest.mark.parametrize("method", ["bfs", "auto"])
def test_jackson_gives_the_published_row(method):
    tasks = [
        {"id": number, "time": [time, time * 3 // 2], "after": after}
        for number, (time, after) in enumerate(zip(JACKSON_TIMES, JACKSON_AFTER, strict=True), 1)
    ]
    line = alb.Line.model_validate({"cycle_time": 11, "tasks": tasks, "apart": JACKSON_APART})
    results = [alb.solve(line, quota=Fraction(tenths, 10), method=method) for tenths in range(11)]
    assert [result.objective for result in results] == [5, 5, 5, 5, 5, 6, 6, 6, 6, 6, 8]
    assert {result.status for result in results} == {"optimal"}


@pytest.mark.parametrize(
    ("graph", "cycle_time", "stations"), [("LUTZ2", 11, 49), ("TONGE70", 160, 23)]
)
def test_known_optima_with_more_tasks_than_a_word_has_bits(data, graph, cycle_time, stations):
    line = alb.read(data / "graphs" / f"{graph}.IN2")
    result = alb.solve(line, cycle_time=cycle_time, method="bfs")
    assert (result.status, result.objective) == ("optimal", stations)


def test_a_line_and_a_bound_are_left_when_memory_runs_out(data):
    line = generate("stretch", alb.read(data / "graphs/HESKIA.IN2"), {}, 0)
    result = alb.solve(line, cycle_time=163, quota=1, method="bfs", memory_limit=1e-6)
    assert (result.status, result.reason) == ("feasible", "memory limit")
    assert result.bound <= 10 <= result.objective
    assert alb.check(line, result).valid


def test_partial_solutions_are_counted_as_in_the_paper():
    """The first level has six pairs, and the last task alone, which is dominated."""
    line = alb.Line.model_validate({"tasks": [{"id": task, "time": 1} for task in "ABCD"]})
    found = alb.solve(line, cycle_time=2, method="bfs").statistics
    assert found == {"nodes": 7, "partial_solutions": 7, "dominated": 1, "dominated_percent": 14.29}
