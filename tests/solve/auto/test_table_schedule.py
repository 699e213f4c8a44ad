"""The table of loads by itself, as small lines would be settled before its turn."""

import math
from fractions import Fraction
from random import Random

import pytest

import alb
from alb._generate.recipes import generate
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._preprocess.groups import merge_groups
from alb._solve import tuning
from alb._solve.auto.candidate_values import CandidateValues
from alb._solve.auto.table_schedule import TableSchedule
from alb._solve.balance import value_of
from alb._solve.bounds.bounds import Bounds
from alb._solve.faults import fault_in
from alb._solve.questions.graph import BACK, FRONT, build_graph
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.run import Limits
from alb._solve.table.loads import can_be_tabled
from alb._solve.techniques import ALL
from tests.brute_force import optimum
from tests.random_lines import WORKFORCES, cases, factory_case, random_case


def descend_to_the_optimum(instance, side, start=None):
    """Ask for ever better lines, so that each table is taken from the last."""
    values, graph = CandidateValues(instance), build_graph(merge_groups(instance))
    tables, target, best = TableSchedule(), start or values.top, None
    by_stations = instance.problem.objective == "stations"
    while best != math.inf and (instance.maximises or target >= by_stations):
        bounds, effort = Bounds(EncodedQuestion(values.question(target), graph)), 8
        while not (outcome := tables.search(bounds, target, side, effort, Limits())).decided:
            effort *= 4
        if outcome.refuted:
            break
        assert fault_in(instance, outcome.balance) is None
        best = value_of(instance, outcome.balance)
        assert values.target(best) <= target
        target = values.below(values.target(best))
    return best if best is None or by_stations else best * instance.unit


def agrees(line, flags):
    """Whether the table serves the line. If so, it must find the optimum from either side."""
    problem = pose(line, **flags)
    instance = preprocess(line, problem)
    values = CandidateValues(instance)
    if not (instance.can.any(axis=0).all() and can_be_tabled(values.question(values.top), ALL)):
        return False
    expected = optimum(line, problem)
    for side in (FRONT, BACK):
        assert descend_to_the_optimum(instance, side) == expected, (line, flags)
    return True


@pytest.mark.parametrize("workforce", WORKFORCES)
@pytest.mark.parametrize("objective", ["stations", "cycle-time", "radius-l1", "radius-linf"])
def test_against_brute_force(objective, workforce, monkeypatch):
    monkeypatch.setattr(tuning, "SIFTING_PATIENCE", -1)
    served = [
        agrees(*random_case(seed, objective=objective, workforce=workforce)) for seed in cases(16)
    ]
    assert any(served)


@pytest.mark.parametrize("rule", ["together", "limits", "products"])
def test_the_rules_of_real_lines(rule):
    assert any([agrees(*factory_case(seed, [rule])) for seed in cases(20)])  # noqa: C419


@pytest.mark.parametrize("crew", ["identical", "graded", "cross-trained"])
@pytest.mark.parametrize("protection", [{"budget": 1}, {"quota": "0.4"}])
def test_it_agrees_with_the_beam_search(crew, protection):
    for seed in cases(2):
        line = generate("factory", None, {"tasks": 18, "stations": 6}, seed)
        for recipe in [crew, "delays"][crew == "identical" :]:
            line = generate(recipe, line, {}, seed)
        flags = {"objective": "cycle-time", **protection}
        result = alb.solve(line, **flags, settings={"without": "table-of-loads"})
        assert result.status == "optimal"
        instance = preprocess(line, pose(line, **flags))
        best = Fraction(result.objective_exact)
        start = Fraction(int(1.03 * best / instance.unit))
        assert descend_to_the_optimum(instance, seed % 2, start) == best


@pytest.mark.parametrize("size", [63, 64, 65, 128])
def test_sets_of_two_words(size):
    for seed in cases(2):
        random = Random(seed)
        tasks = [{"id": task, "time": random.randint(5, 40)} for task in range(size)]
        for number, task in enumerate(tasks[4:], 4):
            task["after"] = random.sample(range(number - 4, number), 2)
        line = alb.Line(tasks=tasks, stations=size // 4)
        result = alb.solve(line, settings={"without": "table-of-loads"})
        assert result.status == "optimal"
        instance, start = preprocess(line, pose(line)), Fraction(int(result.objective) + 5)
        assert descend_to_the_optimum(instance, seed % 2, start) == result.objective
