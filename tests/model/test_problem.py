"""Posing a problem, and all that derives from the declaration of its options."""

import inspect
import math
from fractions import Fraction

import pytest

import alb
from alb._model.options import OPTIONS, flag
from alb._model.problem import Problem, pose
from tests.command_line import run_alb

PLAIN = alb.Line(tasks=[{"id": "A", "time": 4}, {"id": "B", "time": 3}])
RUNNING = alb.Line(tasks=PLAIN.tasks, current=[{"tasks": ["A"]}])
MIXED = alb.Line(tasks=PLAIN.tasks, products=[{"name": "van"}])
RADIUS = {"objective": "radius-l1", "cycle_time": 9, "stations": 2}


@pytest.mark.parametrize("function", ["solve", "check"])
def test_each_option_is_a_keyword_and_a_flag(function):
    keywords, text = (
        inspect.signature(getattr(alb, function)).parameters,
        getattr(alb, function).__doc__,
    )
    usage = run_alb(function, "--help").out
    for name, option in OPTIONS.items():
        assert keywords[name].kind is inspect.Parameter.KEYWORD_ONLY
        assert option.help in text
        assert flag(name) in usage


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="budgets"):
        alb.solve(PLAIN, cycle_time=9, budgets=1)


def test_a_demand_sets_the_cycle_time():
    assert pose(PLAIN, demand=7, available="50.5") == pose(PLAIN, cycle_time=Fraction(101, 14))


def test_a_problem_survives_json_and_its_own_flags():
    options = {"reliability": 0.95, "peak": "inf", "parallel": 2, "max_moves": 0, "level": True}
    problem = pose(RUNNING, objective="cost", cycle_time="25/3", **options)
    assert (problem.peak, problem.protection) == (math.inf, "reliability")
    assert Problem.model_validate_json(problem.model_dump_json()) == problem
    assert " ".join(problem.as_flags()) == (
        "--objective cost --cycle-time 25/3 --reliability 0.95 --peak inf --parallel 2 "
        "--max-moves 0 --level"
    )


def test_cost_reads_the_cycle_time_only():
    assert pose(PLAIN, objective="cost", cycle_time=9, stations=1).stations is None


@pytest.mark.parametrize(
    ("line", "options", "error"),
    [
        (PLAIN, {"demand": 5}, "--demand and --available together"),
        (PLAIN, {"demand": 0, "available": 5}, "--demand must be above 0"),
        (PLAIN, {"demand": 1, "available": "soon"}, "--available: 'soon' is not"),
        (PLAIN, {"demand": 1, "available": 5, "cycle_time": 5}, "not both"),
        (PLAIN, {"objective": "cost"}, "cost needs --cycle-time"),
        (PLAIN, {"stations": 2, "reliability": 1}, "--reliability is a probability"),
        (PLAIN, {"stations": 2, "reliability": 0.49}, "--reliability is a probability"),
        (PLAIN, {"stations": 2, "reliability": 0.9, "quota": 0}, "--quota or --reliability, not"),
        (PLAIN, {"stations": 2, "peak": 0.9}, "--peak is a multiple"),
        (PLAIN, {"stations": 2, "parallel": 0}, "--parallel: .* 1"),
        (PLAIN, {"stations": 2, "parallel": 17}, "--parallel: .* 16"),
        (RUNNING, {"stations": 2, "max_moves": -1}, "--max-moves: .* 0"),
        (RUNNING, {"stations": 2, "max_moves": 10**20}, "--max-moves: .* 1000000000"),
        (PLAIN, {"stations": 2, "max_moves": 1}, "has no 'current'"),
        (MIXED, {"objective": "regret", "stations": 2}, "products go with .* not with regret"),
        (PLAIN, RADIUS | {"reliability": 0.9}, "--reliability goes with"),
        (PLAIN, RADIUS | {"peak": 2}, "--peak goes with"),
        (PLAIN, RADIUS | {"parallel": 2}, "--parallel goes with"),
        (RUNNING, RADIUS | {"max_moves": 0}, "--max-moves goes with"),
        (PLAIN, RADIUS | {"level": True}, "--level goes with"),
    ],
)
def test_usage_errors(line, options, error):
    with pytest.raises(alb.InputError, match=error):
        pose(line, **options)


def test_a_station_has_one_operator_unless_it_is_empty():
    stations = [{"tasks": ["A"], "load": 4}, {"tasks": [], "load": 0}]
    result = alb.Result(format=1, status="feasible", stations=stations)
    assert [station.operators for station in result.stations] == [1, 0]
    assert result.model_dump()["format"] == 2
