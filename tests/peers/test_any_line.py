from fractions import Fraction

import pytest

import alb
from alb._check.measure import Meter
from alb._generate.recipes import generate
from alb._model.problem import RADII, pose
from alb._peers import solve_with
from tests.brute_force import best_line, optimum
from tests.random_lines import cases, factory_case, random_case

search = pytest.importorskip("alb._peers.any_line.search", reason="it needs the extra 'peers'")

OBJECTIVES = ("stations", "cycle-time", "cost", *RADII)
ROUNDING = Fraction(1, 10_000)


def assert_agrees(line, flags, seed):
    problem = pose(line, **flags)
    result = search.solve(line, problem, 60, 1, 0)
    report = alb.check(line, result)
    assert not report.violations, seed
    assert result.status in ("optimal", "infeasible", "unbounded"), seed
    found = {"infeasible": None, "unbounded": float("inf")}.get(result.status, report.objective)
    least = most = optimum(line, problem)
    if problem.reliability and found != least:
        most = optimum(line, problem, ROUNDING)
        assert found == most or float(least) - 1e-9 <= found <= (most or found), seed
    else:
        assert found == least, seed
    if problem.level and found is not None and found == pytest.approx(least, rel=1e-12):
        levelling = Meter(line, problem).levelling(result.stations)
        slack = 3 * ROUNDING if problem.reliability else 0
        assert result.level_proved, seed
        assert abs(levelling - best_line(line, problem).levelling) <= slack * levelling, seed


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_rules_agree_with_brute_force(objective):
    for seed in cases(4 if objective in RADII else 12):
        assert_agrees(*factory_case(seed, objective=objective), seed)


def test_the_papers_problems_agree_with_brute_force():
    for seed in cases(12):
        assert_agrees(*random_case(seed, objective=("stations", "cycle-time", *RADII)), seed)


def test_the_cheapest_line_may_be_far_longer_than_the_shortest():
    workers = [{"name": n, "count": "unlimited", "cost": c} for n, c in (("arm", 50), ("hand", 1))]
    tasks = [{"id": task, "time": {"arm": 1, "hand": 9}} for task in range(9)]
    line = alb.Line.model_validate({"workers": workers, "tasks": tasks})
    result = solve_with("cp-sat", line, pose(line, objective="cost", cycle_time=9), time_limit=60)
    assert (result.status, result.objective, len(result.stations)) == ("optimal", 9, 9)


@pytest.mark.parametrize("objective", ["stations", "cycle-time", "cost"])
def test_the_time_limit_leaves_a_result_that_the_checker_accepts(objective):
    line = generate("factory", None, {"tasks": 60}, 0)
    for recipe in ("graded", "costs", "together", "takt"):
        line = generate(recipe, line, {}, 0)
    result = solve_with("cp-sat", line, pose(line, objective=objective), time_limit=0.2)
    assert result.reason == "time limit"
    assert not alb.check(line, result).violations


@pytest.mark.parametrize(
    ("times", "flags", "message"),
    [
        ([[1, 2], 3], {"objective": "regret"}, "the objective regret"),
        (["1e12", "1e-12"], {"parallel": 2}, "numbers as large or as fine"),
        (["1e11", "1"], {"level": True}, "numbers as large or as fine"),
    ],
)
def test_what_is_not_covered_is_refused(times, flags, message):
    line = alb.Line.model_validate({"tasks": [{"id": i, "time": t} for i, t in enumerate(times)]})
    with pytest.raises(alb.InputError, match=message):
        solve_with("cp-sat", line, pose(line, stations=2, **flags), time_limit=10)
