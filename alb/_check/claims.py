"""What a result says about its line: loads, objective, bound and status."""

import math
from collections.abc import Iterator
from fractions import Fraction

from alb._check.measure import Meter
from alb._model.limits import MAX_ROUNDING
from alb._model.numbers import to_text
from alb._model.problem import RADII, Problem
from alb._model.result import Result, Station

NO_LINE = ("infeasible", "unknown")

Stated = int | float | Fraction

#: The relative error that another program's float arithmetic may leave in a figure.
_ROUNDING = Fraction(1, 10**14)


def agrees(one: Stated, other: Stated) -> bool:
    """Whether two figures are the same, up to rounding where one is a float."""
    first, second = Fraction(one), Fraction(other)
    rounded = isinstance(one, float) or isinstance(other, float)
    if not rounded or first.denominator == second.denominator == 1:
        return first == second
    return abs(first - second) <= abs(second) * _ROUNDING


def states_load(meter: Meter, stated: Stated, true: Fraction) -> bool:
    """Whether a figure is this load, or under a reliability at most 0.01% above it."""
    if meter.exact:
        return agrees(stated, true)
    return true * (1 - _ROUNDING) <= stated <= true * (1 + MAX_ROUNDING) * (1 + _ROUNDING)


def stated_objective(result: Result) -> Stated | None:
    """The objective in the most exact form that the result gives."""
    return result.objective if result.objective_exact is None else Fraction(result.objective_exact)


def contradictions(problem: Problem, result: Result) -> Iterator[str]:
    """Name what the result's own status, objective and bound deny of each other."""
    for name, figure, exact in (
        ("objective", result.objective, result.objective_exact),
        ("bound", result.bound, result.bound_exact),
    ):
        if exact is not None and (figure is None or not agrees(figure, Fraction(exact))):
            yield f"{name}_exact is {exact}, but {name} is {spelled(figure)}"
    yield from _status(problem, result)
    yield from _bound(problem, result)
    if result.worst_case and problem.objective != "regret":
        yield f"worst_case belongs to a regret, not to the objective {problem.objective}"
    if result.objective_is_upper_bound and problem.objective != "regret":
        yield f"only a regret may be an upper bound, not the objective {problem.objective}"
    if result.level_proved and not (problem.level and result.stations):
        yield "level_proved needs a line and --level"


def false_claims(meter: Meter, result: Result) -> Iterator[str]:
    """Name each figure that differs from the line's true one. A regret is checked elsewhere."""
    for number, station in enumerate(result.stations, 1):
        if meter.can_measure([station]):
            yield from (f"station {number}: {fault}" for fault in _station(meter, station))
    if meter.problem.objective in RADII and len(result.stations) != meter.problem.stations:
        yield (
            f"a radius needs all {meter.problem.stations} stations, empty ones too, "
            f"but {len(result.stations)} are listed"
        )
    if meter.can_measure(result.stations):
        yield from _critical_station(meter, result)
        if meter.problem.objective != "regret":
            yield from _objective(meter, result)


def _objective(meter: Meter, result: Result) -> Iterator[str]:
    """Compare the stated objective with the true one, which is None for an unbounded radius."""
    stated, true = stated_objective(result), meter.value(result.stations)
    if true is None:
        if result.status != "unbounded":
            yield f"no station holds an uncertain task: that is unbounded, not {result.status}"
    elif result.status == "unbounded":
        yield f"the status is unbounded, but the line's objective is {meter.spell(true)}"
    elif stated is not None:
        is_load = meter.problem.objective == "cycle-time"
        if not (states_load(meter, stated, true) if is_load else agrees(stated, true)):
            yield f"the objective is stated as {spelled(stated)}, but is {meter.spell(true)}"


def _status(problem: Problem, result: Result) -> Iterator[str]:
    status = result.status
    if status in NO_LINE and result.stations:
        yield f"the status {status} means that there is no line, but stations are listed"
    if status not in NO_LINE and not result.stations:
        yield f"the status {status} needs a line, but no stations are listed"
    if status in ("optimal", "feasible"):
        if result.objective is None:
            yield f"the status {status} needs an objective, but it is null"
    elif result.objective is not None:
        yield f"the status {status} has no objective, but {result.objective} is stated"
    if status == "unbounded" and problem.objective not in RADII:
        yield f"only a radius can be unbounded, not the objective {problem.objective}"
    if status == "optimal" and result.objective_is_upper_bound:
        yield "the status is optimal, but the objective is only an upper bound"


def _bound(problem: Problem, result: Result) -> Iterator[str]:
    if result.bound is None:
        if result.status == "optimal":
            yield "the status is optimal, but there is no bound to prove it"
        return
    if result.status == "unbounded":
        yield f"the status is unbounded, but the bound is {result.bound}"
    objective = stated_objective(result)
    bound = result.bound if result.bound_exact is None else Fraction(result.bound_exact)
    if objective is None or agrees(objective, bound):
        return
    if (bound < objective) == (problem.objective in RADII):
        yield f"the bound {spelled(bound)} is false: the objective {spelled(objective)} beats it"
    elif result.status == "optimal":
        yield (
            f"the status is optimal, but the bound {spelled(bound)} "
            f"does not reach the objective {spelled(objective)}"
        )


def _station(meter: Meter, station: Station) -> Iterator[str]:
    load = meter.load(station)
    if station.load is not None and not states_load(meter, station.load, load):
        yield f"the load is stated as {station.load}, but is {meter.spell(load)}"
    if "slow" not in station.model_fields_set:
        return
    slow = set(station.slow)
    if strangers := slow - set(station.tasks):
        yield f"the slow task {min(strangers)!r} is not one of its tasks"
    elif meter.line.products:
        return  # each product has slow tasks of its own, so no one list is the worst case
    elif len(station.slow) > (most := math.ceil(meter.slow_count(station))):
        yield f"{len(station.slow)} tasks are named as slow, but the protection allows {most}"
    elif (named := meter.delay(station, slow)) != (worst := meter.delay(station, station.tasks)):
        yield f"the slow tasks add {to_text(named)}, but the worst case adds {to_text(worst)}"


def _critical_station(meter: Meter, result: Result) -> Iterator[str]:
    if result.critical_station is None:
        return
    radii = meter.radii(result.stations) if meter.problem.objective in RADII else {}
    if result.critical_station not in radii or radii[result.critical_station] > min(radii.values()):
        yield f"the critical station {result.critical_station} does not set the radius"


def spelled(figure: Stated | None) -> str:
    if figure is None:
        return "null"
    return to_text(figure) if isinstance(figure, Fraction) else str(figure)
