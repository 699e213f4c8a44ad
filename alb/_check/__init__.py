"""The checker. It shares the model with the solvers, and nothing else."""

from fractions import Fraction

from alb._check.claims import NO_LINE, contradictions, false_claims
from alb._check.measure import Meter
from alb._check.questions import as_flags, questions
from alb._check.regret import check_regret, solve_regret
from alb._check.report import Report
from alb._check.rules import broken_rules
from alb._errors import InputError
from alb._model.line import Line
from alb._model.numbers import to_text
from alb._model.options import Given, lists_options
from alb._model.problem import RADII, spelled_out
from alb._model.result import Result

_UNVERIFIED = {
    "optimal": "Not verified: that no line is better. That takes solving.",
    "infeasible": "Not verified: that no line exists. That takes solving.",
    "unknown": "The result has no line, and does not claim that there is none.",
}


@lists_options
def check(
    line: Line, result: Result, *, exact: bool = False, time_limit: float = 600, **options: Given
) -> Report:
    """Recompute everything in a result from the line, and name each violation.

    The problem arguments pose the problem of a result that records none. Where they differ from
    the result's problem, its line must also hold under them. ``exact`` confirms a regret by
    solving, for at most ``time_limit`` seconds.
    """
    if not time_limit >= 0:
        raise InputError("--time-limit must be a number of seconds from 0")
    answered, other, notes = questions(line, result, spelled_out(options, line.origin))
    seconds = time_limit if exact else None

    report = Report(answered, "no line" if result.status in NO_LINE else "valid", notes=notes)
    if result.stations:
        _check_line(report, Meter(line, answered), result, None if other else seconds)
    report.reject(list(contradictions(answered, result)))
    if other:
        _check_survival(report, Meter(line, other), result, seconds)
    if exact and report.problem.objective != "regret":
        report.notes.append("--exact changes nothing: only a regret takes solving to confirm.")
    if result.status in _UNVERIFIED:
        report.notes.append(_UNVERIFIED[result.status])
    if result.level_proved:
        report.notes.append("Not verified: that no such line is more even. That takes solving.")
    if result.bound is not None and result.status != "optimal":
        report.notes.append(f"Not verified: the bound {result.bound}. That takes solving.")
    return report


def _check_line(report: Report, meter: Meter, result: Result, seconds: float | None) -> None:
    report.reject([*broken_rules(meter, result.stations), *false_claims(meter, result)])
    if not meter.can_measure(result.stations):
        return
    _measure(report, meter, result)
    if not meter.exact:
        report.notes.append("Under --reliability, a stated load may be up to 0.01% too high.")
    if meter.problem.objective == "regret" and report.valid:
        check_regret(report, meter, result, seconds)


def _check_survival(report: Report, meter: Meter, result: Result, seconds: float | None) -> None:
    problem = meter.problem
    broken = list(broken_rules(meter, result.stations))
    _measure(report, meter, result)
    report.reject([f"under the other problem, {fault}" for fault in broken], "does not survive")
    report.notes.append(
        f"The line {'does not survive' if broken else 'survives'} {as_flags(problem)}: "
        f"its largest load is {meter.spell(max(report.loads))}."
    )
    if problem.objective in RADII and not broken:
        radius = "unbounded" if report.objective is None else to_text(report.objective)
        report.notes.append(f"Its {problem.objective} is {radius}.")
    elif problem.objective == "regret" and not broken:
        if seconds is None:
            report.notes.append("Its regret takes solving: add --exact.")
        else:
            solve_regret(report, meter, result, Fraction(0), seconds)
    elif problem.objective == "cost":
        report.notes.append(f"Its cost is {to_text(meter.cost(result.stations))}.")
    protected = problem.protection != "none" or (
        problem.deviation and problem.objective != "regret"
    )
    if protected and not any(meter.allowance(s, p) for s in result.stations for p in meter.mix):
        intervals = "worst times or --deviation, and --quota or --budget"
        needs = intervals if meter.exact else "an sd, and a --reliability above 0.5"
        report.notes.append(f"No task is slow here: that takes {needs}.")


def _measure(report: Report, meter: Meter, result: Result) -> None:
    report.problem = meter.problem
    report.loads = [meter.load(station) for station in result.stations]
    report.objective = meter.value(result.stations)
