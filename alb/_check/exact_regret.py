"""A line's exact regret, from one scenario for each station and a MIP of the checker's own.

The regret is reached in a scenario in which one station's tasks take their worst times and all
others are nominal (Pereira 2018, Lemma 3). Each line that the solver finds is measured again in
fractions, so the only thing taken on trust is its proof that there is no better one.
"""

import math
import subprocess
import time
from collections import defaultdict
from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pulp

from alb._cbc import cbc_program
from alb._check.measure import Meter
from alb._check.rules import broken_rules
from alb._errors import InputError
from alb._model.result import Station

#: Up to this many steps in a cycle time, CBC's tolerances are well below one step.
_MAX_STEPS = 10**6
_MAX_VARIABLES = 100_000
_MODEL = "model.mps"
_OUT_OF_TIME = "time ran out (see --time-limit)"

#: Plain branch and bound that staffs the stations first is far faster here than CBC's defaults.
_PLAIN = ("preprocess", "off", "cuts", "off", "heuristics", "off", "strong", "0")

#: By worker and task, in whole steps.
Times = dict[tuple[str | None, str], int]
#: By worker, task and station.
Choices = dict[tuple[str | None, str, int], pulp.LpVariable]
#: By task and station, whether the task is there.
Places = dict[str, list[pulp.LpAffineExpression]]


class UnconfirmedError(Exception):
    """The regret could not be established. The message says why."""


def exact_regret(
    meter: Meter, stations: Sequence[Station], at_least: Fraction, seconds: float
) -> Fraction:
    """Return the regret of a valid line, which is known to be ``at_least`` this much."""
    deadline = time.monotonic() + seconds
    regret = at_least
    for station in stations:
        worker, slow = station.worker, set(station.tasks)
        worst = meter.scenario_load(station, worker, slow)
        while rival := _line_below(meter, station, worst - regret, deadline):
            best = max(meter.scenario_load(other, worker, slow) for other in rival)
            if any(broken_rules(meter, rival)) or worst - best <= regret:
                raise UnconfirmedError("the MIP solver returned a line that does not hold up")
            regret = worst - best
    return regret


def _line_below(meter: Meter, slow: Station, limit: Fraction, deadline: float) -> list[Station]:
    """Find a line with a cycle time below ``limit`` when one station is slow, if there is one."""
    if limit <= 0:
        return []
    times, step = _scenario(meter, slow)
    capacity = math.ceil(limit / step) - 1
    times = {pair: steps for pair, steps in times.items() if steps <= capacity}
    if {task for _, task in times} != meter.tasks.keys():
        return []
    named = max((number for task in meter.line.tasks for number in task.stations), default=0)
    size = min(meter.problem.stations or 0, named + len(meter.tasks))
    if capacity > _MAX_STEPS:
        raise UnconfirmedError("the times have too many digits for a MIP solver to be exact")
    if len(times) * size > _MAX_VARIABLES:
        raise UnconfirmedError(f"the MIP would have {len(times) * size:,} variables")

    model = pulp.LpProblem("rival", pulp.LpMinimize)
    does = {
        (worker, task, place): model.add_variable(f"does_{index}_{place}", cat="Binary")
        for index, (worker, task) in enumerate(times)
        for place in range(size)
    }
    at = {task: [pulp.LpAffineExpression() for _ in range(size)] for task in meter.tasks}
    for (_, task, place), variable in does.items():
        at[task][place] += variable
    _place_tasks(model, meter, at, size)
    for resource in meter.line.limits:
        _limit(model, meter, at, size, resource)
    _staff_stations(model, meter, does, times, capacity)
    if not _solve(model, deadline):
        return []
    chosen = [key for key, variable in does.items() if variable.value() > 0.5]
    staff = {place: worker for worker, _, place in chosen}
    return [
        Station(worker=staff.get(place), tasks=tuple(t for _, t, p in chosen if p == place))
        for place in range(size)
    ]


def _scenario(meter: Meter, slow: Station) -> tuple[Times, Fraction]:
    """All times as multiples of their greatest common step, and that step."""
    times = {
        (w, t): meter.nominal(w, t) for w in meter.workers for t in meter.tasks if meter.can(w, t)
    }
    for task in slow.tasks:
        times[slow.worker, task] += meter.deviation(slow.worker, task)
    step = _common_step(times.values())
    return {pair: int(value / step) for pair, value in times.items()}, step


def _common_step(values: Collection[Fraction]) -> Fraction:
    return Fraction(
        math.gcd(*(value.numerator for value in values)) or 1,
        math.lcm(*(value.denominator for value in values)),
    )


def _place_tasks(model: pulp.LpProblem, meter: Meter, at: Places, size: int) -> None:
    """Each task has one allowed station, under precedence, ``apart`` and ``together``."""
    for name, details in meter.tasks.items():
        model += pulp.lpSum(at[name]) == 1
        for place in range(size):
            if details.stations and place + 1 not in details.stations:
                model += at[name][place] == 0
        for earlier in details.after:
            for end in range(1, size):
                model += pulp.lpSum(at[name][:end]) <= pulp.lpSum(at[earlier][:end])
    for one, other in meter.line.apart:
        for place in range(size):
            model += at[one][place] + at[other][place] <= 1
    for group in meter.line.together:
        for one, other in pairwise(dict.fromkeys(group)):
            for place in range(size):
                model += at[one][place] == at[other][place]


def _limit(model: pulp.LpProblem, meter: Meter, at: Places, size: int, resource: str) -> None:
    """At each station, the amounts of a resource or its kinds stay within the limit."""
    uses = {task.id: task.uses[resource] for task in meter.line.tasks if resource in task.uses}
    amounts = {task: Fraction(use) for task, use in uses.items() if not isinstance(use, str)}
    kinds = sorted({use for use in uses.values() if isinstance(use, str)})
    number, step = list(meter.line.limits).index(resource), _common_step(amounts.values())
    if sum(amounts.values()) / step > _MAX_STEPS:
        raise UnconfirmedError(f"{resource!r} has too many digits for a MIP solver to be exact")
    for place in range(size if uses else 0):
        used = pulp.lpSum(int(amount / step) * at[task][place] for task, amount in amounts.items())
        for index, kind in enumerate(kinds):
            present = model.add_variable(f"kind_{number}_{index}_{place}", cat="Binary")
            used += present
            for task in (task for task, use in uses.items() if use == kind):
                model += at[task][place] <= present
        model += used <= Fraction(meter.line.limits[resource]) // step


def _staff_stations(
    model: pulp.LpProblem, meter: Meter, does: Choices, times: Times, capacity: int
) -> None:
    """A station has one worker, within their count, and its load is within the cycle time."""
    cycle_time = model.add_variable("cycle_time", 0, capacity, cat="Integer")
    model += cycle_time
    posts = defaultdict(list)
    for worker, task, place in does:
        posts[worker, place].append(task)
    at_station, of_worker, loads, jobs = _sums(), _sums(), _sums(), _sums()
    for index, ((worker, place), tasks) in enumerate(posts.items()):
        staffed = model.add_variable(f"staffed_{index}", cat="Binary")
        load = pulp.lpSum(times[worker, task] * does[worker, task, place] for task in tasks)
        model += load <= capacity * staffed
        for task in tasks:
            model += does[worker, task, place] <= staffed
            jobs[worker] += does[worker, task, place]
        at_station[place] += staffed
        of_worker[worker] += staffed
        loads[place] += load
    for place, load in loads.items():
        model += at_station[place] <= 1
        model += load <= cycle_time
    for member in meter.line.workers:
        if member.count != "unlimited" and not meter.problem.reuse_workers:
            model += of_worker[member.name] <= min(member.count, len(loads))
        if member.required:
            model += jobs[member.name] >= 1


def _sums() -> defaultdict[Any, pulp.LpAffineExpression]:
    return defaultdict(pulp.LpAffineExpression)


def _solve(model: pulp.LpProblem, deadline: float) -> bool:
    """Return True with an optimum in the variables, or False if it is proved that there is none."""
    try:
        cbc = cbc_program()
    except InputError as error:
        raise UnconfirmedError(str(error)) from None
    with TemporaryDirectory() as name:
        folder = Path(name)
        model.writeMPS(folder / _MODEL)
        seconds = max(deadline - time.monotonic(), 0)
        values = _by_cbc(cbc, model, folder, seconds) if cbc else _by_highs(folder, seconds)
    if values is None:
        return False
    for variable in model.variables():
        variable.varValue = values.get(variable.name, 0.0)
    return True


def _by_cbc(
    cbc: str, model: pulp.LpProblem, folder: Path, seconds: float
) -> dict[str, float] | None:
    """CBC is killed in time, since a limit of its own can make it report a false "Infeasible"."""
    command = [cbc, _MODEL, "priorityIn", "first.csv", *_PLAIN, "solve", "solution", "answer"]
    staffing = [v.name for v in model.variables() if v.name.startswith("staffed")]
    (folder / "first.csv").write_text("name,priority\n" + "".join(f"{v},1\n" for v in staffing))
    try:
        subprocess.run(
            command,
            cwd=folder,
            timeout=seconds if seconds < 10**6 else None,
            check=True,
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        verdict, *rows = (folder / "answer").read_text().splitlines()
    except subprocess.TimeoutExpired:
        raise UnconfirmedError(_OUT_OF_TIME) from None
    except (subprocess.CalledProcessError, OSError, ValueError) as error:
        raise UnconfirmedError(f"CBC failed: {error}") from None
    if verdict.startswith(("Infeasible", "Integer infeasible")):
        return None
    if not verdict.startswith("Optimal"):
        raise UnconfirmedError(f"CBC proved nothing: {verdict}")
    return {name: float(value) for *_, name, value, _cost in map(str.split, rows)}


def _by_highs(folder: Path, seconds: float) -> dict[str, float] | None:
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", float(seconds))
    highs.readModel(str(folder / _MODEL))
    highs.run()
    match highs.getModelStatus().name:
        case "kOptimal":
            return dict(zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True))
        case "kInfeasible":
            return None
        case "kTimeLimit":
            raise UnconfirmedError(_OUT_OF_TIME)
        case status:
            raise UnconfirmedError(f"HiGHS proved nothing: {status}")
