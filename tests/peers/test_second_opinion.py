"""``auto`` against CP-SAT, on lines beyond brute force. ``ALB_CASES`` makes the comparison long."""

from fractions import Fraction
from random import Random

import pytest

import alb
from alb._check.measure import Meter
from alb._files.native import to_json
from alb._generate.recipes import generate
from alb._model.limits import MAX_ROUNDING
from alb._model.problem import RADII, pose
from tests.random_lines import cases
from tests.random_rules import ANY_OBJECTIVE, RULES

search = pytest.importorskip("alb._peers.any_line.search", reason="it needs the extra 'peers'")

SECONDS = 1
CREWS = {
    "graded": {"spare": 1},
    "cross-trained": {"spare": 1, "trained": 0.8},
    "ralbp": {"workers": 4},
    "alwibp": {"workers": 1},
    None: {},
}


def drawn_case(seed):
    """A factory with two or three rules, whose givens are near what the planted line needs."""
    random = Random(seed)
    objective = random.choice(["stations", "cycle-time"] * 3 + ["cost"] * 2 + [*RADII])
    possible = ANY_OBJECTIVE if objective in RADII else [rule for rule in RULES if rule != "cost"]
    rules = random.sample(possible, random.choice([2, 3]) - (objective == "cost"))
    crew = random.choice([crew for crew in CREWS if crew or objective != "cost"])
    flags = {"objective": objective, "level": "level" in rules}
    if "reliability" in rules:
        flags["reliability"] = random.choice(["0.9", "0.99"])
    elif objective not in RADII:
        flags |= random.choice([{}, {}, {}, {"budget": 1}, {"budget": "1.5"}, {"quota": "0.4"}])
    protected = bool(flags.keys() & {"reliability", "budget", "quota"})
    if "products" in rules:
        flags["peak"] = random.choice([1, "1.2", "inf"])
    if "parallel" in rules:
        flags["parallel"] = random.choice([2, 2, 3])
    if "moves" in rules:
        flags["max_moves"] = random.randint(1, 6)

    size = {"tasks": random.randint(15, 30), "stations": random.randint(3, 6)}
    steps = [
        (crew, CREWS[crew], crew),
        ("costs", {}, objective == "cost"),
        ("delays", {}, flags.keys() & {"budget", "quota"}),
        ("apart", {"pairs": size["stations"] - 1}, random.random() < 0.3),
        ("products", {}, "products" in rules),
        ("sd", {}, "reliability" in rules),
        ("allowed", {"share": random.choice([0.1, 0.3])}, "allowed" in rules),
        ("together", {}, "together" in rules),
        ("limits", {"resource": random.choice(["space", "machine"])}, "limits" in rules),
        ("today", {}, "moves" in rules),
        ("takt", {"factor": random.choice([0.9, 1, 1.1]) + 0.15 * protected}, True),
        ("long-tasks", {}, "parallel" in rules and random.random() < 0.5),
    ]
    line = generate("factory", None, size, seed)
    for recipe, parameters, wanted in steps:
        line = generate(recipe, line, parameters, seed) if wanted else line
    if objective in RADII:
        tasks = [dict(task) | {"uncertain": random.random() < 0.4} for task in line.tasks]
        exposed = random.sample(range(1, line.stations + 1), random.randint(0, 1))
        line = alb.Line.model_validate(dict(line) | {"tasks": tasks, "uncertain_stations": exposed})
    return line, pose(line, **flags)


def disagreement(line, problem, prover, finder):
    """How the line of one result refutes what the other has proved, if it does."""
    meter = Meter(line, problem)
    slack = MAX_ROUNDING if problem.reliability else 0
    if not finder.stations:
        return None
    if problem.cycle_time and meter.cycle_time(finder.stations) * (1 + slack) > problem.cycle_time:
        return None  # the prover's rounding may exclude this line
    if prover.status == "infeasible":
        return "a line exists"
    value = meter.value(finder.stations)
    if prover.bound_exact is None:
        return None
    bound = Fraction(prover.bound_exact)
    if value is None or (
        value > bound if problem.objective in RADII else value * (1 + slack) < bound
    ):
        return f"a line of {value} beats the bound {bound}"
    if (
        prover.level_proved
        and value == meter.value(prover.stations)
        and not (slack and problem.stations)
    ):
        own, other = (meter.levelling(result.stations) for result in (prover, finder))
        if other * (1 + 3 * slack) < own:
            return f"a levelling of {float(other)} beats {float(own)}"
    return None


@pytest.mark.parametrize("seed", cases(10))
def test_neither_refutes_the_other(seed, tmp_path):
    line, problem = drawn_case(seed)
    ours = alb.solve(line, time_limit=SECONDS, explain=False, **dict(problem))
    theirs = search.solve(line, problem, SECONDS, 1, 0)
    (tmp_path / "line.json").write_text(to_json(line))
    command = " ".join(["alb solve", str(tmp_path / "line.json"), *problem.as_flags()])
    for name, prover, finder in (("auto", ours, theirs), ("CP-SAT", theirs, ours)):
        assert alb.check(line, prover).violations == [], f"{name} on {command}"
        assert not disagreement(line, problem, prover, finder), f"{name} on {command}"
