import hashlib
from decimal import Decimal
from statistics import mean, median

import pytest

import alb
from alb._check.measure import Meter
from alb._check.survey import survey, survey_current
from alb._files.native import to_json
from alb._generate.planted import plant
from alb._generate.recipes import generate
from alb._model.problem import pose
from alb._model.result import Station
from tests.brute_force import optimum

CREWS = [(), ("graded",), ("cross-trained",)]
PLACING = ("allowed", "together", "limits", ("limits", {"resource": "machine"}))


def made(tasks, *recipes, seed=0, **parameters):
    line = generate("factory", None, {"tasks": tasks} | parameters, seed)
    for recipe in recipes:
        name, given = (recipe, {}) if isinstance(recipe, str) else recipe
        line = generate(name, line, given, seed)
    return line


def test_a_factory_has_loose_precedence_and_skewed_times_of_two_decimals():
    line = made(300)
    before = {}
    for task in line.tasks:
        before[task.id] = set(task.after).union(*(before[other] for other in task.after))
    assert 0.1 < sum(map(len, before.values())) / (300 * 299 / 2) < 0.5
    assert mean(len(task.after) == 1 for task in line.tasks) > 0.6
    times = [task.time.nominal for task in line.tasks]
    assert 9 < median(times) < mean(times) < 15
    assert {time.as_tuple().exponent for time in times} == {-2}
    assert line.stations == 60


def test_grades_share_the_stations_and_differ_by_a_factor():
    line = made(50, ("graded", {"spare": 1}))
    assert {w.name: w.count for w in line.workers} == {"regular": 4, "expert": 4, "trainee": 3}
    for task in line.tasks:
        regular, expert = (task.time[name].nominal for name in ("regular", "expert"))
        assert abs(expert - regular * Decimal("0.85")) <= Decimal("0.005")
    assert 20 < sum("trainee" in task.time for task in line.tasks) < 40


def test_three_in_five_cross_trained_workers_know_each_task():
    line = made(50, "cross-trained")
    assert len(line.workers) == 10
    assert {len(task.time) for task in line.tasks} == {6}


def test_slower_grades_cost_less():
    costs = {worker.name: worker.cost for worker in made(30, "graded", "costs").workers}
    assert costs["trainee"] < costs["regular"] < costs["expert"]


@pytest.mark.parametrize("crew", CREWS)
@pytest.mark.parametrize("seed", range(3))
def test_the_planted_line_keeps_all_rules_at_once(crew, seed):
    times = (*crew, ("apart", {"pairs": 5}), "products", "delays", "sd")
    line = made(40, *times, *PLACING, ("today", {"displaced": 3}), "takt", seed=seed)
    meter = Meter(line, pose(line, objective="stations", max_moves=3))
    stations = [Station(worker=s.worker, tasks=[t.id for t in s.tasks]) for s in plant(line)]
    found = survey(meter, stations)
    assert (found.broken, found.moves) == ([], 3)
    assert found.size <= line.stations
    assert len(survey_current(meter).stations) == len(stations)


@pytest.mark.parametrize("rule", PLACING, ids=str)
def test_a_rule_on_places_lengthens_some_cycle_times(rule):
    name, given = (rule, {}) if isinstance(rule, str) else rule
    given = given | ({"share": 0.5} if name != "limits" else {})

    def best(*recipes, seed):
        line = made(9, *recipes, seed=seed, stations=2)
        return optimum(line, pose(line))

    assert any(best((name, given), seed=seed) > best(seed=seed) for seed in range(12))


@pytest.mark.parametrize("crew", CREWS)
def test_long_tasks_need_a_second_operator(crew):
    line = made(7, *crew, "takt", "long-tasks", stations=3)
    assert optimum(line, pose(line, objective="stations")) is None
    assert optimum(line, pose(line, objective="stations", parallel=2)) <= line.stations == 4


def test_the_same_seed_gives_the_same_factory_everywhere():
    recipes = ("graded", "cross-trained", "delays", "costs", "products", "sd", *PLACING)
    line = made(20, *recipes, "today", "takt", "long-tasks", seed=7)
    assert hashlib.sha256(to_json(line).encode()).hexdigest()[:16] == "f408980084b9ba88"


@pytest.mark.parametrize(
    ("recipes", "message"),
    [
        (["costs"], "has no workers"),
        (["products", "graded"], "add the products afterwards"),
        (["products", "products"], "has products already"),
        ([("apart", {"pairs": 45}), "allowed"], "found no line of 2 stations"),
        ([("alwabp", {"workers": 2}), "graded"], "no number of stations"),
    ],
)
def test_a_recipe_that_does_not_fit_says_why(recipes, message):
    with pytest.raises(alb.InputError, match=message):
        made(10, *recipes)


def test_a_line_is_planted_where_the_busiest_worker_is_always_the_wrong_choice():
    line = generate("factory", None, {"tasks": 20, "stations": 5}, 202072)
    for recipe, settings in [("cross-trained", {}), ("apart", {"pairs": 4}), ("takt", {})]:
        line = generate(recipe, line, settings, 0)
    assert alb.solve(line, objective="stations").status == "optimal"
