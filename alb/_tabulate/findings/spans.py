"""Where a figure truly lies. A run that a limit ended gives bounds, not a measurement."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from statistics import fmean
from typing import NamedTuple

from alb._tabulate.context import Context
from alb._tabulate.findings.spec import Reading
from alb._tabulate.runs import Run, is_proved, sense, value_of, was_cut_short
from alb._tabulate.series import Gauge

#: A solver may stop a little early, and an outside one need not say why.
_NEARLY_ALL = 0.9
#: These say how far a run got within its limit, and would say nothing without one.
_OF_THE_LIMIT = {"proved", "unproved", "no-line", "gap"}
#: These only grow while a run goes on: measures, and the endings of statistics.
_GROWING = ("seconds", "seconds-to-prove", "peak-mb", "nodes", "cuts", "iterations", "solutions")
#: These read more of two runs than their values.
_NOT_BY_VALUE = {"time-ratio", "similarity", "survives", "optimum-increase"}


class Span(NamedTuple):
    """The least and the most that a figure can be, and what was seen, if anything."""

    low: float
    high: float
    seen: float | None = None

    @classmethod
    def exactly(cls, figure: float) -> "Span":
        return cls(figure, figure, figure)

    @property
    def exact(self) -> bool:
        return self.low == self.high

    def through(self, rising: Callable[[float], float]) -> "Span":
        seen = None if self.seen is None else rising(self.seen)
        return Span(rising(self.low), rising(self.high), seen)

    def minus(self, other: "Span") -> "Span":
        """Two equal infinities tie, if both are certain."""
        if self.exact and self[:2] == other[:2]:
            return Span.exactly(0)
        seen = None if self.seen is None or other.seen is None else self.seen - other.seen
        return Span(
            _defined(self.low - other.high, -math.inf),
            _defined(self.high - other.low, math.inf),
            None if seen is None or math.isnan(seen) else seen,
        )


def mean(values: Sequence[float]) -> float:
    """Not a number if there are infinities of both signs."""
    return fmean(values) if all(map(math.isfinite, values)) else sum(values)


def combined(spans: Sequence[Span], summary: Callable[[Sequence[float]], float]) -> Span:
    """``summary`` must never fall when one of its values rises."""
    seen = [span.seen for span in spans if span.seen is not None]
    middle = summary(seen) if seen else math.nan
    return Span(
        _defined(summary([span.low for span in spans]), -math.inf),
        _defined(summary([span.high for span in spans]), math.inf),
        None if math.isnan(middle) else middle,
    )


def is_unfinished(run: Run) -> bool:
    """Whether the run might have ended otherwise with more time or memory, or without a fault."""
    if is_proved(run):
        return False
    late = (run.get("seconds") or 0) >= _NEARLY_ALL * run["time_limit"]
    return late or was_cut_short(run) or run["status"] in ("unknown", "failed")


def speaks_of_limit(reading: Reading) -> bool:
    return reading.at_limit or reading.measure in _OF_THE_LIMIT


def span_of(run: Run, reading: Reading, gauge: Gauge) -> Span | None:
    """None if a finished run has no such figure."""
    if reading.published:
        printed = gauge.published([run])
        return Span.exactly(printed.number) if printed else None
    name, measure = str(reading.measure), gauge.measure
    other = gauge.context.reference(run, reading.against) if reading.against else None
    unfinished = is_unfinished(run) or (other is not None and is_unfinished(other))
    if run["status"] == "failed":
        return _anything(gauge, None)
    seen = gauge.take(run)
    if not unfinished or speaks_of_limit(reading) or measure.of == "line" or name == "runs":
        if seen is None and name == "value" and run["status"] != "bound":
            seen = sense(run) * math.inf  # no line is worse than any
        if seen is None and name == "gap" and unfinished:
            seen = 100
        if seen is not None or not unfinished:
            return None if seen is None else Span.exactly(seen)
    elif name in ("value", "bound", "optimum"):
        ends = _value_ends(run, gauge.context, ceiling=name != "value")
        return Span(min(ends), max(ends), seen)
    elif name.endswith(_GROWING):
        so_far = run["seconds"] if name == "seconds-to-prove" else seen
        return Span(so_far or 0, math.inf, so_far)
    elif measure.of != "run" and name not in _NOT_BY_VALUE:
        return _by_value(run, other, gauge, seen)
    return _anything(gauge, seen)


def _anything(gauge: Gauge, seen: float | None) -> Span:
    return Span(0, 1, seen) if gauge.measure.yes_or_no else Span(-math.inf, math.inf, seen)


def _value_ends(run: Run, context: Context, ceiling: bool = False) -> list[float]:
    """A method keeps its best line, and no line beats a bound that any run has proved.

    With ``ceiling`` the figure is no worse than the optimum, and so than any run's line.
    """
    best = context.best(run)
    value = best.value if ceiling else value_of(run)
    bound = run.get("bound") if ceiling and not is_proved(run) else best.bound
    worst, ideal = (math.inf, 0.0) if sense(run) > 0 else (0.0, math.inf)
    return [worst if value is None else value, ideal if bound is None else bound]


def _by_value(run: Run, other: Run | None, gauge: Gauge, seen: float | None) -> Span:
    """Such a measure is monotone in either value, but for a jump where the two are equal."""
    runs = [run] if other is None else [run, other]
    if any(is_unfinished(each) and value_of(each) is None for each in runs):
        return _anything(gauge, seen)
    ends = [_value_ends(each, gauge.context) if is_unfinished(each) else [] for each in runs]
    best = gauge.context.best(run)
    critical = {*(end for own in ends for end in own), best.value, *map(value_of, runs)}
    critical |= {each.get("bound") for each in runs if each["status"] == "bound"}
    endings = [
        [{**each, "value": x} for x in critical if x is not None and min(own) <= x <= max(own)]
        if own
        else [each]
        for each, own in zip(runs, ends, strict=True)
    ]
    figures = [
        gauge.measure.take(*ending, gauge.context.results) if other else gauge.take(*ending)
        for ending in product(*endings)
    ]
    known = [float(figure) for figure in figures if figure is not None]
    if not known or len(known) < len(figures):
        return _anything(gauge, seen)
    return Span(min(known), max(known), seen)


def _defined(figure: float, otherwise: float) -> float:
    return otherwise if math.isnan(figure) else figure
