"""A program written against release 0.1.0, with every public name and argument. Never edit it."""

import json
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import alb
from alb import InputError, Line, Result, check, read, solve

FILES = Path(sys.argv[1])

assert isinstance(alb.__version__, str)
lamp = read(FILES / "lines" / "lamp.yaml")
assert lamp == read(str(FILES / "lines" / "lamp.json"))
assert (lamp.format, lamp.name, lamp.cycle_time, lamp.stations) == (1, "Desk lamp", 60, None)
assert (lamp.workers, lamp.apart, lamp.uncertain_stations) == ((), (), ())
arm = lamp.tasks[2]
assert (arm.id, arm.after, arm.uncertain) == ("arm", ("base",), False)
assert (arm.time.nominal, arm.time_for(None).worst) == (25, 32)
assert len({lamp, lamp.model_copy()}) == 1

table = read(FILES / "results" / "stations.xlsx", sheet="Tasks", columns={"time": "worst_time"})
assert sum(task.time.nominal for task in table.tasks) == 214

pair = Line(
    format=1,
    name="pair",
    cycle_time=Decimal("0.3"),
    stations=2,
    workers=[{"name": "Ann", "count": "unlimited"}, {"name": "Bo", "count": 1, "required": True}],
    tasks=[
        {"id": 1, "time": 0.1, "uncertain": True},
        {"id": 2, "time": {"Ann": [0.2, 0.4], "Bo": "0.3"}, "after": [1]},
    ],
    apart=[[1, 2]],
    uncertain_stations=[2],
)
assert [(w.name, w.count, w.required) for w in pair.workers][1] == ("Bo", 1, True)
assert pair.tasks[1].time["Ann"].worst == Decimal("0.4")
assert Line.model_validate(dict(pair)) == pair

result = solve(
    lamp,
    objective="cycle-time",
    cycle_time=None,
    stations=4,
    quota=None,
    budget=1,
    deviation=None,
    reuse_workers=False,
    method="auto",
    settings=None,
    time_limit=60,
    memory_limit=1,
    threads=1,
    seed=3,
)
assert (result.status, result.objective, result.bound) == ("optimal", 56, 56)
assert (result.objective_exact, result.bound_exact, result.method) == ("56", "56", "auto")
assert (result.reason, result.critical_station, result.worst_case) == (None, None, None)
assert (result.objective_is_upper_bound, result.columns, result.provenance) == (False, {}, {})
assert (result.problem.stations, result.problem.budget, result.settings["seed"]) == (4, 1, 3)
assert result.seconds >= 0 and result.versions["alb"] and isinstance(result.statistics, dict)
assert all(s.worker is None and s.load <= 56 and {*s.slow} <= {*s.tasks} for s in result.stations)
assert Result.model_validate_json(result.model_dump_json()) == result
assert json.loads(result.model_dump_json())["problem"]["budget"] == "1"

assert solve(lamp, cycle_time="60", quota=Fraction(1, 2), deviation=0.1).objective == 4
assert solve(pair, objective="stations", reuse_workers=True).objective == 2
assert solve(line=lamp, method="rich", settings={}, budget="1.0").stations
assert solve(lamp, cycle_time=20).status == "infeasible"
assert solve(pair, objective="radius-l1").objective == 0.1

report = check(line=lamp, result=result)
assert report and report.valid and (report.verdict, report.violations) == ("valid", [])
assert (report.problem, report.objective, max(report.loads)) == (result.problem, 56, 56)
assert all(isinstance(note, str) for note in report.notes)
harder = check(lamp, result, quota=1, budget=None, deviation=0.5, reuse_workers=False)
assert harder.verdict == "does not survive"
assert check(lamp, result, objective="radius-l1", cycle_time=60, stations=4).objective > 0

regret = solve(pair, objective="regret")
assert regret.worst_case.cycle_time >= regret.worst_case.rival_cycle_time
assert check(pair, regret, exact=True, time_limit=60).objective == Fraction(1, 10)

bare = Result(status="feasible", objective=1, stations=[{"tasks": ["base"], "load": 18}])
assert check(lamp, bare).verdict == "invalid"

for bad in (lambda: solve(lamp, quota=2), lambda: read(FILES / "none")):
    try:
        bad()
    except InputError as error:
        assert isinstance(error, ValueError)
    else:
        raise AssertionError("no InputError")
