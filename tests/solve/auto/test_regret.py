import math
from fractions import Fraction

import pytest

import alb
from alb._generate.recipes import generate
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve import tuning
from alb._solve.auto.regret import stationwise, targets
from alb._solve.auto.regret.stationwise import minimise_regret
from alb._solve.report import to_result
from alb._solve.run import Limits, Run
from tests.brute_force import optimum, regret_of
from tests.random_lines import WORKFORCES, assert_agrees, cases, random_case
from tests.solve.regret_examples import LEMMA_4, recipe_line


def steps_of(line, problem):
    """The result that a limit would leave after each better line or bound."""
    results = []

    def record(run):
        results.append(to_result(run, "auto", {}, "time limit"))

    minimise_regret(Run(preprocess(line, problem), Limits(), on_change=record))
    return results


@pytest.mark.parametrize("workforce", WORKFORCES)
def test_agrees_with_the_definition(workforce):
    for seed in cases(40):
        line, flags = random_case(seed, objective="regret", workforce=workforce, tasks=(3, 4, 5, 6))
        result = assert_agrees(line, flags)
        if result.stations:
            assert Fraction(result.objective_exact) == regret_of(
                line, result.problem, result.stations
            )
            assert not result.objective_is_upper_bound


@pytest.mark.parametrize("workforce", WORKFORCES)
def test_the_table_of_loads_agrees_with_the_definition(workforce, monkeypatch):
    """No first bound is sought, so that each proof is the table's."""
    monkeypatch.setattr(tuning, "TABLE_WORK", -1)
    monkeypatch.setattr(targets, "ascend", lambda *_: None)
    for seed in cases(30):
        assert_agrees(*random_case(seed, objective="regret", workforce=workforce, tasks=(4, 5, 6)))


@pytest.mark.parametrize("crew", ["identical", "graded"])
def test_the_table_of_loads_agrees_with_the_beam_search(crew, monkeypatch):
    for seed in cases(2):
        line = generate("factory", None, {"tasks": 12, "stations": 4}, seed)
        for recipe in [crew, "delays"][crew == "identical" :]:
            line = generate(recipe, line, {}, seed)
        results = []
        for work in (-1, math.inf):
            monkeypatch.setattr(tuning, "TABLE_WORK", work)
            results.append(alb.solve(line, objective="regret"))
        assert {(each.status, each.objective) for each in results} == {
            ("optimal", results[0].objective)
        }


def test_few_distinct_workers_need_no_table(data, monkeypatch):
    """Theirs is huge, and the task-oriented search is a hundred times quicker."""
    tables = []
    monkeypatch.setattr(stationwise, "table_for", lambda *arguments: tables.append(arguments))
    heskia = alb.read(data / "alwabp" / "instances" / "heskia" / "22")
    for seed in range(1, 11):
        line = generate("kasperski-zielinski", heskia, {}, seed)
        assert alb.solve(line, objective="regret").status == "optimal"
    assert not tables


def test_the_example_of_lemma_4_has_a_line_without_regret():
    result = alb.solve(LEMMA_4, objective="regret")
    assert (result.status, result.objective) == ("optimal", 0)
    assert "t1" in next(station.tasks for station in result.stations if station.worker == "w2")


def test_the_worst_case_names_the_slow_worker_and_the_better_line():
    line = alb.Line.model_validate(
        {
            "workers": [{"name": "quick"}, {"name": "steady"}],
            "tasks": [{"id": "A", "time": {"quick": [2, 7], "steady": 6}}],
        }
    )
    result = alb.solve(line, objective="regret")
    worst = result.worst_case
    assert (result.objective, worst.worker, worst.slow) == (1, "quick", ("A",))
    assert (worst.cycle_time, worst.rival_cycle_time) == (7, 6)
    assert [station.worker for station in worst.rival] == ["steady"]


def test_stopping_at_any_moment_leaves_true_bounds_and_a_valid_witness():
    inexact = 0
    for seed in cases(25):
        line, flags = random_case(seed, objective="regret", tasks=(5, 6))
        problem = pose(line, **flags)
        least = optimum(line, problem)
        for result in steps_of(line, problem) if least is not None else []:
            true = regret_of(line, problem, result.stations)
            assert Fraction(result.bound_exact) <= least <= true <= Fraction(result.objective_exact)
            assert result.objective_is_upper_bound or true == Fraction(result.objective_exact)
            assert alb.check(line, result).valid
            inexact += result.objective_is_upper_bound
    assert inexact


@pytest.mark.parametrize("seed", cases(2))
def test_the_optimum_does_not_depend_on_which_questions_stay_open(seed, monkeypatch):
    line = recipe_line(seed, tasks=16, workers=4)
    usual = alb.solve(line, objective="regret")
    monkeypatch.setattr(tuning, "FIRST_EFFORT", 1)
    monkeypatch.setattr(tuning, "LONG_EFFORT", 1)
    hasty = alb.solve(line, objective="regret")
    assert (usual.status, hasty.status, hasty.objective) == ("optimal", "optimal", usual.objective)
    assert alb.check(line, hasty).valid
