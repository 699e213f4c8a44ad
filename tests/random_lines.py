"""Seeded small problems of every kind, and their comparison with brute force."""

import math
import os
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from random import Random

import alb
from alb._check.measure import Meter
from alb._model.problem import RADII, pose
from tests.brute_force import best_line, optimum
from tests.random_rules import ANY_OBJECTIVE, RULES, add_rules

OBJECTIVES = ("stations", "cycle-time", "radius-l1", "radius-linf", "regret")
PROTECTIONS = ("none", "quota", "budget")
WORKFORCES = ("identical", "distinct", "reusable", "mixed")

_REGRET_INTERVALS = 10
#: How far a solver may round a load up under a reliability, and a float's own error.
_ROUNDING, _NOISE = Fraction(1, 10**4), Fraction(1, 10**12)


def cases(count):
    """The seeds ``range(count)``, with the count multiplied by the variable ``ALB_CASES``."""
    return range(math.ceil(count * float(os.environ.get("ALB_CASES", 1))))


def random_case(
    seed, *, objective=None, protection=None, workforce=None, apart=None, required=None, tasks=None
):
    """Return a line and the keyword arguments of ``alb.solve`` that pose a problem on it.

    Each choice is a value, a tuple of values to draw from, or None for any. Brute force takes up
    to about 10 tasks, and 6 for the regret.
    """
    random = Random(seed)

    def draw(choice, anything):
        choice = anything if choice is None else choice
        return random.choice(choice) if isinstance(choice, tuple) else choice

    protected = protection is not None and "none" not in protection
    objective = draw(objective, ("stations", "cycle-time") if protected else OBJECTIVES)
    protectable = objective in ("stations", "cycle-time")
    protection = draw(protection, PROTECTIONS) if protectable else "none"
    size = draw(tasks, (2, 3, 4, 4, 5, 5) if objective == "regret" else (2, 4, 5, 6, 7, 7, 8, 8))
    workforce = draw(workforce, WORKFORCES)

    flags = {"objective": objective}
    workers = _workers(random, workforce, draw(required, (False, False, True)))
    if workforce == "reusable" and random.random() < 0.3:
        flags["reuse_workers"] = True
        workers = [worker | {"count": 1} for worker in workers]
    if protection == "quota":
        flags["quota"] = random.choice(["0", "0.2", "1/3", "0.5", "0.5", "0.7", "1"])
    if protection == "budget":
        flags["budget"] = random.choice(["0", "0.5", "1", "1", "1.5", "2", "7/3", "9"])
    every_time = size * max(len(workers), 1)
    if random.random() < 0.2 and (objective != "regret" or every_time <= _REGRET_INTERVALS):
        flags["deviation"] = random.choice(["0.1", "0.5", "1"])

    intervals = _REGRET_INTERVALS if objective == "regret" else every_time
    times = _times(random, size, workers, intervals)
    stations = _stations(random, size, workers, objective)
    ids = [str(number) for number in random.sample(range(1, size + 1), size)]
    pairs = list(combinations(ids, 2))
    kept_apart = random.sample(pairs, min(random.randint(1, 3), len(pairs)))
    line = {
        "workers": workers,
        "tasks": _tasks(random, ids, times),
        "apart": [random.sample(pair, 2) for pair in kept_apart],
        "uncertain_stations": random.sample(range(1, stations + 2), random.choice([0, 0, 1, 2])),
    }
    if not draw(apart, (False, False, True)):
        del line["apart"]
    if objective != "stations":
        flags["stations"] = stations
    if objective == "stations" or objective in RADII:
        flags["cycle_time"] = _cycle_time(random, times, stations, protection)
    return alb.Line.model_validate(line), flags


def factory_case(seed, rules=None, *, objective=None, protection=None, tasks=None, **choices):
    """Return a ``random_case`` with rules of real lines, drawn so that they tend to bind.

    ``rules`` is a list of names from ``RULES``, or a number of them to draw: by default two or
    three. Brute force takes up to about 8 tasks.
    """
    random = Random(f"factory {seed}")
    if isinstance(objective, tuple):
        objective = random.choice(objective)
    if objective is None and not isinstance(rules, list) and random.random() < 0.15:
        objective = random.choice([*RADII, "regret"])
    if not isinstance(rules, list):
        possible = ANY_OBJECTIVE if objective in (*RADII, "regret") else RULES
        barred = {"cost"} if objective else set()
        barred |= {"reliability"} if protection else set()
        possible = [rule for rule in possible if rule not in barred]
        rules = random.sample(possible, rules or random.choice([2, 3]))
    if objective == "cost" or "cost" in rules:
        objective, rules = "stations", [*dict.fromkeys([*rules, "cost"])]
        choices.setdefault("workforce", ("distinct", "reusable", "reusable", "mixed", "mixed"))
    objective = objective or random.choice(["stations", "cycle-time"])
    line, flags = random_case(
        seed,
        objective=objective,
        protection="none" if "reliability" in rules else protection or ("none", *PROTECTIONS),
        tasks=tasks or ((3, 4, 5, 5) if objective == "regret" else (4, 5, 6, 6, 7, 7)),
        **choices,
    )
    return add_rules(random, line, flags, rules)


def assert_agrees(line, flags, **solve_arguments):
    """Require a valid line with the status and value of brute force, and return the result."""
    problem = pose(line, **flags)
    expected = optimum(line, problem)
    result = alb.solve(line, explain=False, **flags, **solve_arguments)
    case = f"{flags} {solve_arguments} on {line.model_dump(exclude_defaults=True, warnings=False)}"
    found = (result.status, result.objective_exact, result.bound_exact)
    value = expected
    if problem.reliability and found != _answer(expected):
        value = _as_rounded(line, problem, expected, result)
    assert found == _answer(value), f"found {found}, not {_answer(value)}, for {case}"
    if value is not None:
        report = alb.check(line, result)
        assert report.valid, f"{report.violations} for {case}"
        if problem.level and abs(report.objective - expected) <= expected * _NOISE:
            least = best_line(line, problem).levelling
            levelling = Meter(line, problem).levelling(result.stations)
            slack = 3 * _ROUNDING * least if problem.reliability else 0
            assert result.level_proved, f"the levelling is not proved for {case}"
            assert abs(levelling - least) <= slack, (
                f"levelling {levelling}, not {least}, for {case}"
            )
    return result


def _answer(value):
    """The status, the objective and the bound that go with an optimum."""
    status = {None: "infeasible", math.inf: "unbounded"}.get(value, "optimal")
    return status, *[str(value) if status == "optimal" else None] * 2


def _as_rounded(line, problem, true, result):
    """The result's value if loads that are rounded up can lead to it, and else the true one."""
    worst = optimum(line, problem, _ROUNDING)
    if true is None or result.objective_exact is None:
        return worst
    value = Fraction(result.objective_exact)
    within = true * (1 - _NOISE) <= value and (worst is None or value <= worst * (1 + _NOISE))
    return value if within else true


def _workers(random, workforce, required):
    if workforce == "identical":
        counts = ["unlimited"] if required or random.random() < 0.2 else []
    elif workforce == "distinct":
        counts = [1] * random.choice([1, 2, 2, 3, 3, 3, 4, 4])
    elif workforce == "reusable":
        counts = ["unlimited"] * random.randint(2, 3)
    else:
        counts = [random.choice(["unlimited", "unlimited", 2, 3])]
        counts += random.choices([1, 1, 2], k=random.randint(1, 2))
        random.shuffle(counts)
    needed = random.sample(range(len(counts)), random.randint(1, len(counts))) if required else []
    return [
        {"name": f"w{index}", "count": count, "required": index in needed}
        for index, count in enumerate(counts)
    ]


def _times(random, size, workers, intervals):
    """By task: one time, or a time for each able worker. At most ``intervals`` are intervals."""
    step = Decimal(random.choice(["1", "1", "1", "0.1", "0.25"]))
    shortest, longest = random.choice([(0, 3), (1, 3), (0, 9), (1, 9), (1, 9), (5, 40)])
    interval_share = random.choice([0.4, 0.8, 1])
    unable_share = random.choice([0, 0, 0.15, 0.35])
    common_share = random.choice([0, 0, 0.3, 0.8]) if workers else 1

    def time(holders):
        nonlocal intervals
        nominal = random.randint(shortest, longest) * step
        if holders > intervals or random.random() >= interval_share:
            return nominal
        intervals -= holders
        return [nominal, nominal + random.randint(0, longest) * step]

    def task_time():
        if random.random() < common_share:
            return time(max(len(workers), 1))
        able = [worker for worker in workers if random.random() >= unable_share]
        if not able and random.random() < 0.9:
            able = [random.choice(workers)]
        return {worker["name"]: time(1) for worker in able}

    times = [task_time() for _ in range(size)]
    return random.sample(times, size)


def _tasks(random, ids, times):
    density = random.choice([0, 0.15, 0.3, 0.3, 0.5, 0.9])
    uncertain_share = random.choice([0, 0.25, 0.25, 0.5, 0.5, 1])
    tasks = [
        {
            "id": task,
            "time": time,
            "after": [other for other in ids[:place] if random.random() < density],
            "uncertain": random.random() < uncertain_share,
        }
        for place, (task, time) in enumerate(zip(ids, times, strict=True))
    ]
    return random.sample(tasks, len(tasks))


def _stations(random, size, workers, objective):
    if workers and random.random() < 0.4:
        return len(workers)
    return min(random.choice([1, 2, 2, 3, 3, 3, 4] + [4, 5] * (objective != "regret")), size + 1)


def _cycle_time(random, times, stations, protection):
    """A cycle time near what the stations need, so that some cases are just infeasible."""

    def typical(time):
        if isinstance(time, dict):
            return random.choice([typical(own) for own in time.values()] or [0])
        return time[protection != "none"] if isinstance(time, list) else time

    work = [typical(time) for time in times]
    if random.random() < 0.5:  # some load fits exactly
        share = sum(random.sample(work, -(-len(work) // stations)))
        cycle_time = max(share, *work) + random.choice([0, 0, 0, *work])
    else:
        even = max(Fraction(sum(work)) / stations, Fraction(max(work)))
        cycle_time = Decimal(round(even * random.randint(85, 170) / 10)) / 10
    return cycle_time or Decimal(1)
