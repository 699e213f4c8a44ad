"""From runs to the cases of a finding: one figure each, from one side or from a pair."""

import math
from collections.abc import Callable, Collection, Hashable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from alb._tabulate.findings.spans import Span, combined, mean, span_of
from alb._tabulate.findings.spec import Finding, Reading
from alb._tabulate.runs import Run, by_labels, canonical, group, labels_of, select
from alb._tabulate.series import Gauge

#: The columns that an entry of ``methods`` decides.
_METHOD = ("method", "solver", "settings", "threads", "time_limit", "memory_limit")
#: Labels that describe a case without telling it from another.
_MARKS = {"instance", "stand_in", "sampled", "rebuilt"}
_FIRST: dict[str, Callable[[Sequence[float]], float]] = {"mean": mean, "min": min, "max": max}


class Case(NamedTuple):
    """``figure`` is the logarithm of a ratio, and None if a finished run lacks the measure."""

    figure: Span | None
    sides: list[list[Run]]

    @property
    def runs(self) -> list[Run]:
        return [run for side in self.sides for run in side]


def cases_of(
    finding: Finding,
    runs: Sequence[Run],
    labels: Collection[str],
    gauge_for: Callable[[Reading], Gauge],
) -> list[Case]:
    """``labels`` are those that the experiment gives its cases."""
    readings = [(reading, gauge_for(reading)) for _, reading in finding.sides]
    cases = []
    for members in matched_runs(finding, runs, labels):
        spans = [
            _figure(own, reading, gauge, finding.growth)
            for own, (reading, gauge) in zip(members, readings, strict=True)
        ]
        known = [span for span in spans if span]
        if finding.effect == "ratio":
            known = [span.through(logarithm) for span in known]
        figure = None
        if len(known) == len(spans):
            figure = known[0].minus(known[1]) if len(known) == 2 else known[0]
        cases.append(Case(figure, members))
    return cases


def units_of(finding: Finding, cases: Sequence[Case]) -> list[list[Case]]:
    """Gather the cases that are not independent. The side with fewer units decides."""

    def unit(run: Run) -> Hashable:
        if finding.over is not None:
            return labels_of(run, finding.over)
        return str(run["source"]).partition(" > ")[0]  # the file, or the first recipe

    def by_side(index: int) -> list[list[Case]]:
        return list(group(cases, lambda case: unit(case.sides[index][0])).values())

    return min(map(by_side, range(len(finding.sides))), key=len)


def logarithm(figure: float) -> float:
    return math.log(figure) if figure > 0 else -math.inf


def matched_runs(
    finding: Finding, runs: Sequence[Run], labels: Collection[str]
) -> list[list[list[Run]]]:
    """Each case's runs, side by side: those that differ only in what the sides name."""
    chosen = select(runs, finding.where)
    sides = [select(chosen, condition) for condition, _ in finding.sides]

    def matched(names: Sequence[str]) -> list[list[list[Run]]]:
        groups = [group(side, lambda run: _key(run, names)) for side in sides]
        return [[own[key] for own in groups] for key in groups[0] if key in groups[-1]]

    if finding.per is not None:
        return matched(finding.per)
    named = {name for condition, _ in finding.sides for name in condition if len(sides) == 2}
    shared = [name for name in labels if name not in named | _MARKS | {finding.growth}]
    if of_cases := sorted(named.difference(_METHOD)):
        levels = group(chain(*sides), lambda run: _key(run, of_cases)).values()
        # What the named labels decide, such as a label computed from them, may differ too.
        shared = [
            name
            for name in shared
            if any(len({_key(run, [name]) for run in level}) > 1 for level in levels)
        ]
    if not named.intersection(_METHOD):
        shared.append("method")
    elif not named.intersection(("method", "solver")):
        shared += [name for name in ("solver", "settings", "threads") if name not in named]
    # The sides are on the same line, unless the named labels make the line.
    same_line = matched([*shared, "source"])
    return same_line if same_line or not of_cases else matched(shared)


def _key(run: Run, names: Sequence[str]) -> Hashable:
    return tuple(map(canonical, labels_of(run, names)))


def _figure(runs: list[Run], reading: Reading, gauge: Gauge, growth: str | None) -> Span | None:
    levels = []
    for own in by_labels(runs, [growth]).values() if growth else [runs]:
        spans = [span for run in own if (span := span_of(run, reading, gauge))]
        if len(spans) < len(own):
            return None
        levels.append(combined(spans, _FIRST[reading.first]))
    if not growth:
        return levels[0]
    steps = [
        after.through(logarithm).minus(before.through(logarithm)).through(_rise)
        for before, after in pairwise(levels)
    ]
    return combined(steps, mean) if steps else None


def _rise(log_ratio: float) -> float:
    return 100 * math.expm1(log_ratio)
