"""Give a finding its verdict: the whole interval lies inside the claim, or outside it."""

import math
from collections import Counter
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from alb._tabulate.findings import intervals
from alb._tabulate.findings.cases import Case, units_of
from alb._tabulate.findings.conclusion import Verdict
from alb._tabulate.findings.spans import Span, combined, mean
from alb._tabulate.findings.spec import Finding

#: From fewer units, the interval of a skewed mean is too short to say how large the mean is.
#: Nor can it be told from units that nearly all tie: the mean then lies in the rare ones.
_FEWEST_FOR_A_SIZE = 10
#: Rounding must not pass for an effect.
_DIGITS = 9


class Ruling(NamedTuple):
    verdict: Verdict
    effect: Span
    claim: tuple[float, float]
    units: int
    reason: str = ""


def rule(finding: Finding, cases: Sequence[Case]) -> Ruling:
    """Every case has a figure."""
    if finding.counts_cases:
        return _count(finding, cases)
    within = median if finding.summarised_by == "median" else mean
    units = [combined(_figures(unit), within) for unit in units_of(finding, cases)]
    effect = _effect(finding, units)
    verdict = _verdict(effect, finding.claim)
    reason = _lack(finding, cases, units) if verdict == "undecided" else ""
    return Ruling(verdict, effect, finding.claim, len(units), reason)


def _figures(cases: Sequence[Case]) -> list[Span]:
    return [case.figure for case in cases if case.figure]


def _shown(finding: Finding, span: Span) -> Span:
    """Undo the logarithm of a ratio."""
    if finding.effect == "ratio":
        span = span.through(math.exp)
    return span.through(lambda figure: round(figure, _DIGITS) + 0.0)


def _too_few(finding: Finding, units: Sequence[Span]) -> str:
    """Why the units give no interval, if so."""
    sized = finding.less is None and finding.summarised_by == "mean"
    fewest = _FEWEST_FOR_A_SIZE if sized else intervals.FEWEST_UNITS
    if len(units) < fewest:
        return f"Needs more cases: at least {fewest} independent ones, and there are {len(units)}."
    figures = Counter(round(unit.seen, _DIGITS) for unit in units if unit.seen is not None)
    tied = max(figures.values(), default=0)
    if sized and len(units) - tied < intervals.FEWEST_UNITS:
        return f"Needs more cases: {tied} of the {len(units)} independent ones have one figure."
    return ""


def _effect(finding: Finding, units: Sequence[Span]) -> Span:
    summary = finding.summarised_by
    if summary == "percent":
        units = [unit.through(lambda share: 100 * share) for unit in units]
    if _too_few(finding, units):
        low, high = -math.inf, math.inf
    elif summary == "median":
        low, high = intervals.median_interval(units)
    elif summary == "percent" and len(finding.sides) == 1:
        low, high = intervals.percent_interval(
            [unit.through(lambda percent: min(max(percent, 0), 100)) for unit in units]
        )
    else:
        low, high = intervals.mean_interval(units)
    seen = combined(units, median if summary == "median" else mean).seen
    return _shown(finding, Span(low, high, None if seen is None else min(max(seen, low), high)))


def _verdict(effect: Span, claim: tuple[float, float]) -> Verdict:
    """An interval that only touches the claim's end decides nothing: ties are no evidence."""
    above, below = claim
    if (effect.low > above or above == -math.inf) and (effect.high < below or below == math.inf):
        return "confirmed"
    return "refuted" if effect.high < above or effect.low > below else "undecided"


def _lack(finding: Finding, cases: Sequence[Case], units: Sequence[Span]) -> str:
    """Say whether more cases or more time would decide."""
    if reason := _too_few(finding, units):
        return reason
    seen = [Span.exactly(unit.seen) for unit in units if unit.seen is not None]
    effect = _effect(finding, seen)
    bounded = sum(not figure.exact for figure in _figures(cases))
    if bounded and (2 * bounded >= len(cases) or _verdict(effect, finding.claim) != "undecided"):
        return _lack_of_time(bounded, cases)
    middle = effect.seen
    if middle is None or effect.exact:
        return "Needs other cases: these tie with the end of the claim."
    edge = min(finding.claim, key=lambda end: abs(end - middle))
    reach = effect.high - middle if edge > middle else middle - effect.low
    times = (reach / (edge - middle)) ** 2 if edge != middle else math.inf
    also = f" A limit left {bounded} of the {len(cases)} cases as bounds." if bounded else ""
    if not times < 100:
        return f"Needs more cases: very many, since the estimate is near {edge:g}.{also}"
    wanted = math.ceil(len(units) * max(times, 1.25))
    return f"Needs more cases: about {wanted} independent ones, and there are {len(units)}.{also}"


def _lack_of_time(bounded: int, cases: Sequence[Case]) -> str:
    if any(run["status"] == "failed" for case in cases for run in case.runs):
        return f"Needs runs that finish: failures or limits leave {bounded} cases as bounds."
    return f"Needs more time: a limit left {bounded} of the {len(cases)} cases as bounds."


def _count(finding: Finding, cases: Sequence[Case]) -> Ruling:
    """One case proves an example or a counterexample. The effect is the percent of cases that fit.

    Nothing is inferred, so the interval runs from those that surely fit to those that may.
    """
    above, below = finding.claim
    figures = [_shown(finding, figure) for figure in _figures(cases)]
    sure = sum(_verdict(figure, finding.claim) == "confirmed" for figure in figures)
    misfits = sum(
        _verdict(figure, finding.claim) != "confirmed"
        and (figure.high <= above or figure.low >= below)
        for figure in figures
    )
    open_cases = len(cases) - sure - misfits
    effect = Span(sure, sure + open_cases, sure).through(lambda count: 100 * count / len(cases))
    verdict: Verdict = "undecided"
    reason = _lack_of_time(open_cases, cases) if open_cases else ""
    if finding.summarised_by == "some":
        claim = 0.0, math.inf
        verdict = "confirmed" if sure else verdict
        reason = reason or "Needs more cases: none of these is an example."
    else:
        claim = 100, 100
        if not reason and any(run.get("sampled") for case in cases for run in case.runs):
            reason = "Needs all cases: it holds in this sample."
        verdict = "refuted" if misfits else verdict if reason else "confirmed"
    return Ruling(verdict, effect, claim, len(cases), reason if verdict == "undecided" else "")
