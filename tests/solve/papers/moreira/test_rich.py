import numpy as np
import pytest

import alb
from alb._model.problem import pose
from alb._solve.papers.moreira.priority_rules import RULES, Criteria
from tests.brute_force import optimum
from tests.random_lines import cases, random_case


def integration_line(times, **more):
    workers = [{"name": "regular", "count": "unlimited"}, {"name": "new", "required": True}]
    tasks = [
        {"id": index, "time": time, "after": [index - 1] if index else []}
        for index, time in enumerate(times)
    ]
    return alb.Line.model_validate({"cycle_time": 10, "workers": workers, "tasks": tasks, **more})


def test_lines_are_valid_and_mostly_optimal():
    gaps = []
    for seed in cases(120):
        line, flags = random_case(seed, objective="stations", workforce=("identical", "mixed"))
        try:
            result = alb.solve(line, **flags, method="rich")
        except alb.InputError:
            continue
        best = optimum(line, pose(line, **flags))
        if result.stations:
            assert alb.check(line, result).valid, seed
            assert result.bound <= best <= result.objective, seed
            gaps.append(result.objective - best)
        else:
            assert result.status == "unknown" or best is None, seed
    assert gaps.count(0) >= 0.8 * len(gaps) > 0


@pytest.mark.parametrize("graph", ["forward", "backward"])
@pytest.mark.parametrize("insertion", ["forward", "backward"])
def test_every_variant_finds_the_one_good_station(graph, insertion):
    slow = {"regular": 5, "new": 9}
    line = integration_line([slow, slow, {"regular": 5}, slow, 5, 5, slow, slow])
    settings = {"rule": "T", "graph": graph, "insertion": insertion}
    result = alb.solve(line, method="rich", settings=settings)
    assert [station.worker for station in result.stations] == [
        *("regular", "regular", "new", "regular")
    ]
    assert result.statistics == settings


def test_the_smoother_of_two_equally_long_lines_wins():
    line = integration_line([{"regular": 6, "new": 7}, {"regular": 6, "new": 9}, 9])
    result = alb.solve(line, method="rich", settings={"rule": "T", "graph": "forward"})
    assert [station.load for station in result.stations] == [6, 9, 9]


def test_the_priority_rules():
    times, precedes = np.array([185, 512]), np.array([[False, True], [False, False]])
    criteria = Criteria(times, precedes, (np.array([0, 0]), np.array([1, 3])), 1000)
    values = {name: rule(criteria).tolist() for name, rule in RULES.items()}
    assert len(values) == 75
    assert values["T1%"] == [18, 51]  # the paper's 180 and 510, in steps of 10
    assert values["PW"] == [697, 512]
    assert values["TdL"] == [92.5, 128]
    assert values["2F+T"] == [2 + 185 / 512, 1]


def test_refusals_name_the_way_out():
    with pytest.raises(alb.InputError, match=r"unlimited worker.*auto"):
        alb.solve(integration_line([{"new": 3}, 4]), method="rich")
    with pytest.raises(alb.InputError, match=r"unknown rule 'X'.*TdS3\.3%"):
        alb.solve(integration_line([3, 4]), method="rich", settings={"rule": "X"})


@pytest.mark.parametrize(("protection", "last"), [("quota", "auto"), ("budget", "mip-mmc")])
def test_a_refusal_names_only_methods_that_cover_the_protection(protection, last):
    line = alb.Line(
        workers=[{"name": "pair", "count": 2}], tasks=[{"id": t, "time": 1} for t in "AB"]
    )
    with pytest.raises(alb.InputError, match=f"needs an unlimited worker.*{last}$"):
        alb.solve(line, cycle_time=5, method="rich", **{protection: 1})
