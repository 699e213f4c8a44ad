"""What was asked and what was proved, in a planner's words."""

import math
from fractions import Fraction

from alb._draw.plan import Plan, names
from alb._draw.text import counted, exactly, listed, number, rounded
from alb._model.limits import MAX_STATIONS
from alb._model.numbers import to_text
from alb._model.options import flag
from alb._model.problem import RADII, Objective, Problem
from alb._model.result import Remedy
from alb._printable import printable

#: What each objective's value is called.
MEASURES: dict[Objective, str] = {
    "stations": "Stations",
    "cycle-time": "Cycle time",
    "cost": "Cost",
    "radius-l1": "Radius l1",
    "radius-linf": "Radius l∞",
    "regret": "Regret",
}

ASSUMED = "This holds for the line as it was read:"

_QUESTIONS = {
    "stations": "The fewest stations at cycle time {cycle_time}",
    "cycle-time": "The shortest cycle time on at most {stations}",
    "cost": "The cheapest line at cycle time {cycle_time}",
    "radius-l1": "The most room for delays at a station, on {stations} at cycle time {cycle_time}",
    "radius-linf": "The most room for each task's delay, on {stations} at cycle time {cycle_time}",
    "regret": "The smallest worst-case regret on at most {stations}",
}
_BEATS = {
    "stations": "fewer than {stations}",
    "cycle-time": "a cycle time below {}",
    "cost": "a cost below {}",
    "radius-l1": "a radius above {}",
    "radius-linf": "a radius above {}",
    "regret": "a worst-case regret below {}",
}


def subject(plan: Plan) -> str:
    """The question that was solved, or what unclaimed stations are held to."""
    problem = plan.problem
    if plan.unclaimed:
        opening = plan.unclaimed
        if problem.cycle_time:
            opening += f" at cycle time {exactly(problem.cycle_time)}"
        if (problem.stations or MAX_STATIONS) < MAX_STATIONS:
            opening += f" on at most {counted(problem.stations or 0, 'station')}"
    else:
        opening = _QUESTIONS[problem.objective].format(
            cycle_time=exactly(problem.cycle_time or Fraction(0)),
            stations=counted(problem.stations or 0, "station"),
        )
    return ", ".join([opening, *_conditions(problem)]) + "."


def _conditions(problem: Problem) -> list[str]:
    parts = []
    if problem.quota is not None:
        parts.append(f"when a share of {to_text(problem.quota)} of each station's tasks is slow")
    if problem.budget is not None:
        parts.append(f"with up to {counted(problem.budget, 'slow task')} at each station")
    if problem.reliability is not None:
        parts.append(
            f"with each station in time in {to_text(100 * problem.reliability)}% of cycles"
        )
    if problem.deviation is not None:
        parts.append(
            f"taking {to_text(1 + problem.deviation)} × nominal where no worst time is given"
        )
    if problem.reuse_workers:
        parts.append("with any number of each worker")
    if problem.peak == math.inf:
        parts.append("where only the mix of products must fit")
    elif problem.peak != 1:
        parts.append(f"where one product may take {to_text(Fraction(problem.peak))} cycle times")
    if problem.parallel > 1:
        parts.append(f"with up to {problem.parallel} operators at a station")
    if problem.max_moves is not None:
        parts.append(f"moving at most {counted(problem.max_moves, 'task')}")
    if problem.level:
        parts.append("and then the most even loads")
    return parts


def _proof(plan: Plan) -> str:
    """What is known about the best possible line."""
    result = plan.result
    reason = printable(result.reason or "")
    ended = f" The search ended early ({reason})." if reason else ""
    limit = ""
    if (bound := plan.bound) is not None:
        beats = _BEATS[plan.problem.objective]
        limit = "no line has " + beats.format(exactly(bound), stations=counted(bound, "station"))
    match result.status:
        case "optimal":
            return f"Proved optimal: {limit}."
        case "infeasible":
            return f"Proved infeasible: {reason or 'no line exists'}."
        case "unbounded":
            return "The radius is unbounded: no station of this line holds an uncertain task."
    opening = "No line was found, but one may exist."
    if result.stations:
        opening = "This line keeps every rule, but a better one may exist."
    return opening + ended + (f" Proved: {limit}." if limit else "")


def verdict(plan: Plan) -> list[str]:
    """What was proved, or which rules unclaimed stations break."""
    if not plan.unclaimed:
        return [_proof(plan)]
    if not plan.broken:
        outcome = "keeps every rule" if plan.timed else "breaks no rule that can be checked"
        return [f"{plan.unclaimed} {outcome}."]
    headline = f"{plan.unclaimed} breaks {counted(len(plan.broken), 'rule')}:"
    return [headline, *(f"- {rule}" for rule in plan.broken)]


def findings(plan: Plan) -> list[str]:
    """What decides the objective."""
    if plan.unclaimed:
        return [_bottleneck(plan)]
    sentences = [*map(_remedy, plan.result.remedies)]
    if plan.posts and plan.problem.objective in RADII and plan.result.status != "unbounded":
        sentences.append(room(plan, plan.problem.objective))
    if plan.result.objective_is_upper_bound and plan.objective is not None:
        sentences.append(
            f"This line's regret is not known exactly: it is at most {exactly(plan.objective)}."
        )
    if plan.posts:
        sentences += filter(None, (_levelling(plan), _size(plan)))
    if plan.problem.reliability is not None:
        sentences.append("Times are taken to be independent and normal; loads hold to 0.01%.")
    return sentences + _worst_case(plan)


def assumptions(plan: Plan) -> list[str]:
    """What the reader took for granted: the verdict holds only for the line as it was read."""
    return names(plan.result.assumptions or plan.line.origin.assumptions)


def _remedy(remedy: Remedy) -> str:
    about = f" (about {rounded(remedy.value)})" if "/" in remedy.exact else ""
    less = "and none with less" if remedy.nearest else "and perhaps with less"
    return f"There is a line with {flag(remedy.option)} {printable(remedy.exact)}{about}, {less}."


def _levelling(plan: Plan) -> str | None:
    if not plan.problem.level:
        return None
    if plan.result.level_proved:
        return "Proved level: no line that is as good has more even loads."
    return "The levelling is not proved: a line that is as good may have more even loads."


def _size(plan: Plan) -> str | None:
    """Explain a number of stations that differs from what one counts on the floor."""
    if plan.size == len(plan.used) or plan.problem.objective not in ("stations", "cycle-time"):
        return None
    gaps = plan.size - plan.operators
    parts = [counted(plan.operators, "operator"), *[counted(gaps, "empty station")] * bool(gaps)]
    return f"The line counts as {counted(plan.size, 'station')}: {listed(parts)}."


def _bottleneck(plan: Plan) -> str:
    if untimed := [str(post.number) for post in plan.posts if not post.timed]:
        stations = f"station{'s' * (len(untimed) > 1)} {listed(untimed)}"
        return f"No load is known for {stations}: name a worker who can do the tasks."
    largest = plan.bottleneck.load
    numbers = [str(post.number) for post in plan.posts if post.load == largest]
    verb = "bottlenecks are stations" if len(numbers) > 1 else "bottleneck is station"
    return f"The {verb} {listed(numbers)}, with a load of {number(largest)}."


def room(plan: Plan, norm: Objective) -> str:
    """What a stability radius means on the shop floor."""
    found = plan.radius(norm)
    if found is None:
        return "No station holds an uncertain task."
    radius, station = found
    task = "uncertain task" if plan.marks_uncertainty else "task"
    if not radius:
        return f"Station {station} is full: any delay of its {task}s breaks the cycle time."
    if norm == "radius-l1":
        allowed = f"The {task}s of a station may be late by {exactly(radius)} in all"
    else:
        allowed = f"Every {task} may be late by {exactly(radius)} at once"
    return f"{allowed}; station {station} sets this limit."


def _worst_case(plan: Plan) -> list[str]:
    case = plan.result.worst_case
    if case is None:
        return []
    if case.cycle_time <= case.rival_cycle_time:
        exact = plan.objective == 0
        return ["No other line is ever faster, whatever the times."] if exact else []
    tasks = f"task{'s' * (len(case.slow) > 1)} {listed(names(case.slow))}"
    if not case.slow:
        scenario = "every time is nominal"
    elif case.worker is None:
        scenario = (
            f"{tasks} take{'s' * (len(case.slow) == 1)} the worst time, and nothing else is late"
        )
    else:
        scenario = f"worker {printable(case.worker)} is slow on {tasks}, and nothing else is late"
    own, rival = (number(Fraction(str(time))) for time in (case.cycle_time, case.rival_cycle_time))
    return [
        f"The worst case{' found' * plan.result.objective_is_upper_bound}: {scenario}. "
        f"This line then runs at cycle time {own}, while a rival line would run at {rival}."
    ]
