import time
from fractions import Fraction

import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.auto.regret.scenarios import Scenarios
from alb._solve.balance import Load
from alb._solve.clock import CLOCK
from alb._solve.papers.pereira.time_for_finding import time_for_finding
from alb._solve.run import Limits, Run
from tests.brute_force import optimum, regret_of
from tests.random_lines import WORKFORCES, assert_agrees, cases, random_case
from tests.solve.regret_examples import LEMMA_4, recipe_line


@pytest.mark.parametrize("workforce", WORKFORCES)
def test_cutting_planes_agrees_with_the_definition(workforce):
    for seed in cases(6):
        line, flags = random_case(seed, objective="regret", workforce=workforce)
        assert_agrees(line, flags, method="cutting-planes")


@pytest.mark.parametrize("seed", cases(2))
def test_the_exact_methods_agree_beyond_brute_force(seed):
    line = recipe_line(seed, tasks=12, workers=3)
    default = alb.solve(line, objective="regret")
    cut = alb.solve(line, objective="regret", method="cutting-planes")
    assert (default.status, cut.status, cut.objective) == ("optimal", "optimal", default.objective)
    found = cut.statistics
    assert found["cuts"] > 0 < found["iterations"]
    share = found["master_seconds"] / (found["master_seconds"] + found["evaluation_seconds"])
    assert found["master_percent"] == pytest.approx(100 * share, abs=1)
    assert alb.check(line, default, exact=True).valid


def test_cutting_planes_claims_no_proof_on_numbers_too_large_for_its_solver():
    line = alb.Line.model_validate(
        {
            "workers": [{"name": "quick"}, {"name": "steady"}],
            "tasks": [
                {"id": 1, "time": {"quick": [2 * 10**7, 7 * 10**7], "steady": 6 * 10**7 + 1}}
            ],
        }
    )
    result = alb.solve(line, objective="regret", method="cutting-planes")
    assert (result.status, result.bound) == ("feasible", 0)
    assert "not trusted" in result.reason


@pytest.mark.parametrize(("method", "count"), [("midpoint", 30), ("lp-regret", 8)])
def test_a_heuristic_reports_the_true_regret_of_its_line(method, count):
    for seed in cases(count):
        line, flags = random_case(seed, objective="regret")
        result = alb.solve(line, method=method, **flags)
        if optimum(line, result.problem) is None:
            assert result.status == "infeasible"
            continue
        true = regret_of(line, result.problem, result.stations)
        assert Fraction(result.objective_exact) == true
        assert result.status == ("feasible" if true else "optimal")
        assert not result.objective_is_upper_bound
        assert alb.check(line, result).valid


@pytest.mark.parametrize(
    ("steady", "by_midpoint", "by_relaxation"),
    [(4, "steady", "steady"), (5, "quick", "steady"), (6, "quick", "quick")],
)
def test_each_heuristic_follows_its_own_criterion(steady, by_midpoint, by_relaxation):
    """The midpoint is 4.5. The relaxation splits a task of a and b into a·b / (a + b)."""
    line = alb.Line.model_validate(
        {
            "workers": [{"name": "quick"}, {"name": "steady"}],
            "tasks": [{"id": "A", "time": {"quick": [2, 7], "steady": steady}}],
        }
    )
    for method, worker in (("midpoint", by_midpoint), ("lp-regret", by_relaxation)):
        assert alb.solve(line, objective="regret", method=method).stations[0].worker == worker


def test_lemma_4_has_a_best_midpoint_line_with_a_regret_of_one():
    instance = preprocess(LEMMA_4, pose(LEMMA_4, objective="regret"))
    first, *others = map(instance.task_ids.index, ("t1", "t2", "t3"))
    run = Run(instance, Limits())
    Scenarios(run).evaluate((Load(0, (first,)), Load(1, tuple(others))))
    assert (run.value, run.regret.exact, run.regret.slow) == (1, True, Load(0, (first,)))


def test_the_time_for_finding_ends_before_the_solve_and_with_it():
    limits = Limits(seconds=10_000, started=CLOCK.now() - 9_000)
    with time_for_finding(limits) as part:
        wait_until_reached(part)
        assert limits.remaining
        assert not limits.reached
    limits = Limits()
    with time_for_finding(limits) as part:
        assert not part.reached
        limits.stop[0] = 1
        wait_until_reached(part)


def wait_until_reached(limits):
    for _ in range(3000):
        if limits.reached:
            return
        time.sleep(0.01)
    pytest.fail("the limits were never reached")
