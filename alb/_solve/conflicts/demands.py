"""What a line and a problem demand, item by item, and the question that is left without some."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import NamedTuple

from alb._model.line import Line, Task
from alb._model.numbers import to_text
from alb._model.options import flag
from alb._model.problem import ON_LOADS, Problem
from alb._solve.conflicts import words

#: More standard deviations than any reliability asks for.
_WIDEST_MARGIN = 10


class Demand(NamedTuple):
    #: The name of all demands of its kind.
    rule: str
    #: Which task, pair, worker or option it is about.
    key: object
    clause: str


OPTION = "the options"
APART = "pairs kept apart"
TOGETHER = "groups kept together"
LIMIT = "limits"
ALLOWED = "tasks' allowed stations"
REQUIRED = "required workers"
COUNT = "workers' counts"
ARC = "precedence relations"
GIVEN = "the givens"


def demands_of(line: Line, problem: Problem) -> Iterator[Demand]:
    """Of several conflicts, a filter names the one whose demands come last here."""
    for name in ("max_moves", "quota", "budget", "reliability"):
        if (value := getattr(problem, name)) is not None:
            yield Demand(OPTION, name, f"{flag(name)} {to_text(Fraction(value))}")
    if len(line.products) > 1 and problem.cycle_time and isinstance(problem.peak, Fraction):
        yield Demand(OPTION, "peak", f"--peak {to_text(problem.peak)}")
    for pair in line.apart:
        yield Demand(APART, pair, words.apart(pair))
    for group in line.together:
        yield Demand(TOGETHER, group, f"{words.named(group)} must share a station")
    for resource, limit in line.limits.items():
        yield Demand(LIMIT, resource, f"the limit of {words.number(limit)} on {resource!r}")
    for task in line.tasks:
        if task.stations:
            yield Demand(ALLOWED, task.id, words.allowed(task))
    for worker in line.workers:
        if worker.required:
            yield Demand(REQUIRED, worker.name, f"{worker.name!r} is required")
    for worker in line.workers:
        if worker.count != "unlimited" and not problem.reuse_workers:
            yield Demand(COUNT, worker.name, f"at most {worker.count} of {worker.name!r}")
    for task in line.tasks:
        for earlier in task.after:
            yield Demand(ARC, (earlier, task.id), f"{task.id!r} comes after {earlier!r}")
    if problem.stations:
        yield Demand(GIVEN, "stations", f"at most {words.counted(problem.stations, 'station')}")
    if problem.cycle_time:
        yield Demand(GIVEN, "cycle_time", f"the cycle time {to_text(problem.cycle_time)}")


def with_only(demands: Collection[Demand], line: Line, problem: Problem) -> tuple[Line, Problem]:
    """A question that has a line exactly if these demands can be met."""
    kept = {(demand.rule, demand.key) for demand in demands}

    def eased(task: Task) -> Task:
        after = tuple(earlier for earlier in task.after if (ARC, (earlier, task.id)) in kept)
        stations = task.stations if (ALLOWED, task.id) in kept else ()
        return task.model_copy(update={"after": after, "stations": stations})

    workers = []
    for worker in line.workers:
        count = worker.count if (COUNT, worker.name) in kept else "unlimited"
        required = (REQUIRED, worker.name) in kept
        workers.append(worker.model_copy(update={"count": count, "required": required}))
    fields = {
        "tasks": tuple(map(eased, line.tasks)),
        "workers": tuple(workers),
        "apart": tuple(pair for pair in line.apart if (APART, pair) in kept),
        "together": tuple(group for group in line.together if (TOGETHER, group) in kept),
        "limits": {name: limit for name, limit in line.limits.items() if (LIMIT, name) in kept},
    }
    options = [d for d in demands_of(line, problem) if d.rule in (OPTION, GIVEN)]
    dropped = {str(d.key): None for d in options if (d.rule, d.key) not in kept}
    return line.model_copy(update=fields), any_line(line, problem, **dropped)


def any_line(line: Line, problem: Problem, **changes: int | Fraction | None) -> Problem:
    """The simplest problem that has the same valid lines, after the changes."""
    options = dict(problem) | changes | {"level": False}
    options["peak"] = options["peak"] or "inf"
    if options["stations"] and options["cycle_time"]:
        assert problem.objective not in ON_LOADS
        objective = "radius-l1"
    elif options["stations"]:
        objective = "cycle-time"
    else:
        objective = "stations"
        options["cycle_time"] = options["cycle_time"] or _ample_cycle_time(line, problem)
    return Problem(**options | {"objective": objective})


def _ample_cycle_time(line: Line, problem: Problem) -> Fraction:
    def longest(task: Task) -> Fraction:
        times = (Fraction(time.worst or time.nominal) for time in task.each_time())
        slowest = max(times, default=Fraction(0)) * (1 + (problem.deviation or 0))
        return slowest + _WIDEST_MARGIN * Fraction(task.sd)

    return Fraction(int(2 * sum(map(longest, line.tasks))) + 1)
