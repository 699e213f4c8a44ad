import copy
import subprocess
import sys
from fractions import Fraction

import pytest

import alb

LINE = {
    "cycle_time": 10,
    "stations": 3,
    "workers": [{"name": "regular", "count": "unlimited"}, {"name": "trainee", "required": True}],
    "tasks": [
        {"id": "A", "time": 4},
        {"id": "B", "time": [3, 4.5], "after": ["A"], "uncertain": True},
        {"id": "C", "time": {"regular": [4, 4.5], "trainee": [5, 7]}, "after": ["A"]},
        {"id": "D", "time": {"regular": 2}, "after": ["B", "C"]},
    ],
    "apart": [["A", "D"]],
    "uncertain_stations": [2],
}


def station(worker, tasks, load, **more):
    return {"worker": worker, "tasks": list(tasks), "load": load, **more}


MINIMAL = {
    "status": "optimal",
    "objective": 2,
    "bound": 2,
    "seconds": 0.004,
    "stations": [station("trainee", "A", 4), station("regular", "BCD", 9)],
}
FEWEST = MINIMAL | {"problem": {"objective": "stations", "cycle_time": 10}}
BUDGET = {
    "status": "feasible",
    "objective": 10.75,
    "objective_exact": "43/4",
    "bound": 6,
    "problem": {"objective": "cycle-time", "stations": 2, "budget": "1.5"},
    "stations": [station("trainee", "A", 4), station("regular", "BCD", 10.75, slow=["B", "C"])],
}
RADIUS = {
    "status": "feasible",
    "objective": 1 / 3,
    "bound": 6,
    "critical_station": 2,
    "problem": {"objective": "radius-linf", "cycle_time": 10, "stations": 3},
    "stations": [*MINIMAL["stations"], station(None, "", 0)],
}


def check(result, line=LINE, **flags):
    return alb.check(alb.Line.model_validate(line), alb.Result.model_validate(result), **flags)


def edited(result, number, **changes):
    result = copy.deepcopy(result)
    result["stations"][number - 1] |= changes
    return result


def with_stations(*stations):
    return FEWEST | {"stations": stations, "objective": len(stations), "bound": len(stations)}


@pytest.mark.parametrize(
    ("result", "value"),
    [(MINIMAL, 2), (FEWEST, 2), (BUDGET, Fraction(43, 4)), (RADIUS, Fraction(1, 3))],
)
def test_a_true_result_is_valid(result, value):
    report = check(result)
    assert (report.violations, report.verdict, report.objective) == ([], "valid", value)
    assert report
    assert any(note.startswith("Not verified") for note in report.notes)


@pytest.mark.parametrize(
    ("result", "violation"),
    [
        (edited(FEWEST, 2, tasks=["B", "C"], load=7), "task 'D' is missing"),
        (edited(FEWEST, 1, tasks=["A", "B"], load=7), "task 'B' is repeated"),
        (edited(FEWEST, 1, tasks=["A", "A"], load=8), "task 'A' is repeated"),
        (edited(FEWEST, 1, tasks=["A", "Z"]), "unknown task 'Z'"),
        (with_stations(*MINIMAL["stations"][::-1]), "precedence is broken: task 'B'"),
        (with_stations(station("regular", "ABCD", 13)), "'A' and 'D' must be apart"),
        (edited(FEWEST, 1, worker="nobody"), "unknown worker 'nobody'"),
        (edited(FEWEST, 1, worker=None), "station 1 has tasks but no worker"),
        (edited(FEWEST, 1, worker="regular"), "'trainee' is required"),
        (edited(FEWEST, 2, worker="trainee"), "'trainee' cannot do task 'D'"),
        (edited(FEWEST, 2, worker="trainee"), "'trainee' is used too often"),
        (edited(RADIUS, 3, worker="regular"), "station 3 is empty"),
        (edited(FEWEST, 2, load=8), "station 2: the load is stated as 8, but is 9"),
        (edited(FEWEST, 2, load=9.000001), "the load is stated as 9.000001"),
        (FEWEST | {"problem": {"objective": "stations", "cycle_time": "8.9"}}, "overloaded"),
        (BUDGET | {"problem": BUDGET["problem"] | {"stations": 1}}, "too many stations"),
        (FEWEST | {"objective": 1, "bound": 1}, "objective is stated as 1, but is 2"),
        (FEWEST | {"objective": None}, "needs an objective"),
        (BUDGET | {"objective": 10}, "objective_exact is 43/4, but objective is 10"),
        (BUDGET | {"objective_exact": "21/2", "objective": 10.5}, "stated as 10.5, but is 10.75"),
        (BUDGET | {"bound_exact": "7"}, "bound_exact is 7, but bound is 6"),
        (
            edited(BUDGET, 2, slow=["B", "D"]),
            "the slow tasks add 1.5, but the worst case adds 1.75",
        ),
        (edited(BUDGET, 2, slow=[]), "the slow tasks add 0"),
        (edited(BUDGET, 2, slow=["B", "C", "D"]), "the protection allows 2"),
        (edited(BUDGET, 2, slow=["A"]), "the slow task 'A' is not one of its tasks"),
        (RADIUS | {"critical_station": 1}, "critical station 1 does not set"),
        (RADIUS | {"stations": MINIMAL["stations"]}, "needs all 3 stations"),
        (RADIUS | {"bound": 0.25}, "the bound 0.25 is false"),
        (BUDGET | {"bound": 11}, "the bound 11 is false"),
        (FEWEST | {"bound": 1}, "optimal, but the bound 1 does not reach"),
        (RADIUS | {"status": "optimal"}, "optimal, but the bound 6 does not reach"),
        (FEWEST | {"bound": None}, "no bound to prove it"),
        (RADIUS | {"status": "unbounded", "objective": None, "bound": None}, "objective is 1/3"),
        (FEWEST | {"status": "unbounded"}, "only a radius can be unbounded"),
        (FEWEST | {"status": "infeasible", "objective": None}, "but stations are listed"),
        (FEWEST | {"status": "unknown", "stations": []}, "has no objective, but 2 is stated"),
        (FEWEST | {"stations": []}, "needs a line"),
        (BUDGET | {"objective_is_upper_bound": True}, "only a regret may be an upper bound"),
    ],
)
def test_each_violation_is_named(result, violation):
    report = check(result)
    assert not report
    assert report.verdict == "invalid"
    assert any(violation in found for found in report.violations), report.violations


def test_loads_may_be_left_out():
    bare = [{key: post[key] for key in ("worker", "tasks")} for post in MINIMAL["stations"]]
    assert check(MINIMAL | {"stations": bare}).loads == [4, 9]
    assert check(MINIMAL | {"stations": bare, "objective": 9, "bound": 9}).objective == 9
    assert not check(FEWEST | {"stations": bare, "objective": 1, "bound": 1})


def test_a_result_without_a_line_is_consistent_but_unverified():
    report = check({"status": "infeasible", "problem": FEWEST["problem"]}, quota=1)
    assert (report.valid, report.verdict) == (True, "no line")
    assert "Not verified: that no line exists. That takes solving." in report.notes


def test_a_radius_without_uncertain_tasks_must_be_unbounded():
    line = {"tasks": [{"id": 1, "time": 1}], "uncertain_stations": [2]}
    result = {
        "problem": {"objective": "radius-l1", "cycle_time": 2, "stations": 2},
        "stations": [station(None, "1", 1), station(None, "", 0)],
    }
    assert check(result | {"status": "unbounded"}, line)
    assert not check(result | {"status": "optimal", "objective": 1, "bound": 1}, line)


def test_arithmetic_is_exact():
    line = {"tasks": [{"id": 1, "time": 0.1}, {"id": 2, "time": 0.2}]}
    result = {"status": "feasible", "objective": 1, "stations": [station(None, "12", 0.1 + 0.2)]}
    assert check(result, line, cycle_time=0.3)
    assert not check(result, line, cycle_time="0.29999999999999999999")


def test_whole_figures_must_be_equal_however_large():
    line = {"tasks": [{"id": n, "time": 10**12} for n in range(200)]}
    stations = [station(None, range(200), 2e14 + 1)]
    assert not check({"status": "feasible", "objective": 1, "stations": stations}, line, stations=1)


def test_reusing_workers_lifts_their_counts():
    result = with_stations(
        station("trainee", "A", 4), station("trainee", "B", 3), station("regular", "CD", 6)
    )
    assert not check(result)
    assert check(result | {"problem": FEWEST["problem"] | {"reuse_workers": True}})


@pytest.mark.parametrize("result", [FEWEST, MINIMAL, RADIUS])
@pytest.mark.parametrize(
    ("flags", "load", "verdict"),
    [
        ({"quota": "0.3"}, 9, "valid"),
        ({"quota": "1/3"}, 10.5, "does not survive"),
        ({"budget": "2/3"}, 10, "valid"),
        ({"quota": 1, "deviation": 0.5}, 12, "does not survive"),
        ({"quota": 1, "cycle_time": 11}, 11, "valid"),
    ],
)
def test_a_line_is_measured_under_another_protection(result, flags, load, verdict):
    report = check(result, **flags)
    assert (report.verdict, max(report.loads)) == (verdict, load)
    assert report.valid == (verdict == "valid")


def test_a_shortest_cycle_time_survives_if_it_still_holds():
    assert check(BUDGET, budget="3/2").notes == check(BUDGET).notes
    assert check(BUDGET, quota="0.5").verdict == "valid"
    assert check(BUDGET, budget=2).verdict == "does not survive"


def test_a_line_is_measured_under_another_number_of_stations():
    assert check(FEWEST, stations=2).verdict == "valid"
    assert check(FEWEST, stations=1).verdict == "does not survive"
    assert check(BUDGET, stations=1).verdict == "does not survive"


def test_a_line_is_measured_under_another_objective():
    assert check(FEWEST, objective="radius-l1").objective == 1


def test_a_false_result_stays_invalid_under_another_protection():
    assert check(edited(FEWEST, 2, load=8), budget="0.1").verdict == "invalid"


def test_flags_pose_the_problem_of_a_result_that_records_none():
    result = {key: value for key, value in BUDGET.items() if key != "problem"}
    assert check(result, stations=2, budget="1.5")
    assert not check(result, stations=2)
    with pytest.raises(alb.InputError, match="does not record its problem"):
        check(result | {"objective": 7})


def test_the_checker_imports_no_solver():
    code = "import alb._check.exact_regret, sys; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    packages = {name.split(".")[1] for name in modules if name.startswith("alb.")}
    assert packages == {"_cbc", "_check", "_errors", "_model"}
