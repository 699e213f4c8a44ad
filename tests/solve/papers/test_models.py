"""Every model against brute force."""

from random import Random

import pytest

import alb
from alb._model.problem import pose
from alb._preprocess.build import preprocess
from alb._solve.methods import METHODS, load_method
from alb._solve.run import Limits, Run
from tests.brute_force import optimum
from tests.random_lines import assert_agrees, cases, random_case

MODELS = [name for name in METHODS if name.startswith("mip-")]
VARIANTS = [
    *((method, {}) for method in MODELS),
    ("mip-br", {"continuity": False}),
    ("mip-mmc", {"reduced": False}),
    ("mip-mmc", {"continuity": True}),
    ("mip-radius", {"upper_bound": False}),
]


def case_for(method, seed, **choices):
    scope = load_method(method).scope
    kind = {"objective": scope.objectives, "protection": scope.protections}
    return random_case(seed, **kind, workforce=scope.workforces, **choices)


@pytest.mark.parametrize(("method", "settings"), VARIANTS)
def test_agrees_with_brute_force(method, settings):
    for seed in cases(16):
        assert_agrees(*case_for(method, seed, tasks=(3, 4, 5)), method=method, settings=settings)


@pytest.mark.parametrize("method", ["mip-mw3", "mip-mr2", "mip-mmc", "mip-radius"])
def test_highs_agrees_with_brute_force(method):
    for seed in cases(3):
        assert_agrees(*case_for(method, seed), method=method, settings={"solver": "highs"})


def test_a_model_whose_optimum_the_cuts_of_cbc_remove():
    assert_agrees(*case_for("mip-mw2", 53), method="mip-mw2")


def test_an_infeasible_model_on_which_cbc_crashes():
    assert assert_agrees(*case_for("mip-radius", 89), method="mip-radius").status == "infeasible"


@pytest.mark.parametrize("method", ["mip-br", "mip-mmc"])
def test_a_special_worker_who_is_faster_and_abler_than_the_regular_one(method):
    times = [{"regular": 9, "expert": 2}, {"regular": 9, "expert": 2}, {"expert": 2}, 9]
    line = alb.Line.model_validate(
        {
            "workers": [{"name": "regular", "count": "unlimited"}, {"name": "expert"}],
            "tasks": [{"id": index, "time": time} for index, time in enumerate(times)],
        }
    )
    flags = {"cycle_time": 10, "budget": 1, "deviation": "0.1"}
    assert assert_agrees(line, flags, method=method).objective == 2


@pytest.mark.parametrize("objective", ["radius-l1", "radius-linf"])
@pytest.mark.parametrize(("apart", "status"), [([], "unbounded"), ([["A", "B"]], "optimal")])
def test_an_infinite_radius_is_told_from_the_cycle_time(objective, apart, status):
    tasks = [{"id": "A", "time": 4}, {"id": "B", "time": 0}]
    line = alb.Line.model_validate({"tasks": tasks, "apart": apart, "uncertain_stations": [2]})
    flags = {"objective": objective, "cycle_time": 5, "stations": 2}
    assert assert_agrees(line, flags, method="mip-radius").status == status


def near_ties(method, seed, scale):
    """A line whose loads are multiples of ``scale``, but for a few units that decide."""
    random = Random(seed)
    objective = random.choice(load_method(method).scope.objectives)
    workers = [] if method == "mip-radius" else ["u", "v", "w"]

    def time():
        return random.randint(1, 3) * scale + random.randint(0, 3)

    tasks = [
        {
            "id": task,
            "time": {worker: time() for worker in workers} or time(),
            "after": [other for other in range(task) if random.random() < 0.2],
            "uncertain": random.random() < 0.5,
        }
        for task in range(6)
    ]
    line = alb.Line.model_validate({"workers": [{"name": w} for w in workers], "tasks": tasks})
    flags = {"objective": objective, "reuse_workers": "mr" in method}
    if objective != "stations":
        flags["stations"] = 3
    if objective != "cycle-time":
        flags["cycle_time"] = random.randint(4, 5) * scale + random.randint(2, 5)
    return line, flags


@pytest.mark.parametrize("scale", [50_000, 10**9])
@pytest.mark.parametrize("method", MODELS)
def test_large_times_never_give_a_false_proof(method, scale):
    for seed in cases(2):
        line, flags = near_ties(method, seed, scale)
        best = optimum(line, pose(line, **flags))
        result = alb.solve(line, **flags, method=method)
        if best is None:
            assert not result.stations
            continue
        assert result.status != "infeasible"
        assert not result.stations or alb.check(line, result).valid
        if result.bound is not None:
            sign = -1 if method == "mip-radius" else 1
            assert sign * result.bound <= sign * float(best), seed


@pytest.mark.parametrize(("method", "settings"), VARIANTS)
def test_the_size_given_in_advance_is_not_too_low(method, settings):
    chosen = load_method(method)
    for seed in cases(15):
        line, flags = case_for(method, seed)
        run = Run(preprocess(line, pose(line, **flags)), Limits())
        if not run.infeasible:
            model = chosen.build(run, chosen.configure(settings)).model
            assert sum(len(row) for row in model.problem.constraints()) <= model.size, seed
