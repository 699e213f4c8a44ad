"""Wilcoxon signed rank tests between two series."""

from collections.abc import Callable, Sequence
from typing import Any

from scipy import stats

from alb._tabulate.runs import Run, per_unit
from alb._tabulate.series import Gauge
from alb._tabulate.sheet import Cell, Comparison, Heading, Row, Sheet, Verdict
from alb._tabulate.spec import Series, Test, Wilcoxon
from alb._tabulate.summaries import summarise
from alb._tabulate.verdicts import SAMPLE, STAND_INS, circumstances, limit_mattered, other_instances

_HEADINGS = [
    Heading(title="Pairs", digits=0),
    Heading(title="Mean of first"),
    Heading(title="Mean of second"),
    Heading(title="p, two-sided", digits=4),
]


def tabulate(spec: Wilcoxon, runs: Sequence[Run], gauge_for: Callable[[Series], Gauge]) -> Sheet:
    rows, comparisons = [], []
    for test in spec.tests:
        sides = gauge_for(test.first), gauge_for(test.second)
        first, second = (_figures(side, runs, test.per) for side in sides)
        pairs = [(first[unit], second[unit]) for unit in first if unit in second]
        p_value, found = _test(pairs, spec.level)
        means = [summarise("mean", [pair[side] for pair in pairs]) for side in (0, 1)]
        cells = [Cell(ours=figure) for figure in (len(pairs), *means, p_value)]
        rows.append(Row(labels=[test.title, found], cells=cells))
        if test.finding:
            used = [run for side in sides for run in side.own(runs)]
            comparisons.append(_comparison(spec, test, found, len(pairs), used))
    return Sheet(
        title=spec.title,
        labels=["test", f"the first is, at p < {spec.level:g}"],
        headings=_HEADINGS,
        rows=rows,
        comparisons=tuple(comparisons),
    )


def _figures(gauge: Gauge, runs: Sequence[Run], per: list[str] | None) -> dict[Any, float]:
    """A series that names a published column is tested on those figures."""
    figures = {}
    for unit, members in per_unit(gauge.own(runs), per).items():
        if not gauge.series.published:
            figures[unit] = gauge.ours(members)
        elif theirs := gauge.published(members):
            figures[unit] = theirs.number
    return {unit: figure for unit, figure in figures.items() if figure is not None}


def _test(pairs: list[tuple[float, float]], level: float) -> tuple[float | None, str]:
    """A test that finds nothing does not show that there is no difference."""
    differences = [first - second for first, second in pairs if first != second]
    if 2 * 0.5 ** len(differences) >= level:  # not even if all signs agree
        return None, "too few unequal pairs"
    lower, higher = (
        float(stats.wilcoxon(differences, alternative=side).pvalue) for side in ("less", "greater")
    )
    p_value = min(1.0, 2 * min(lower, higher))
    if p_value >= level:
        return p_value, "not shown to differ"
    return p_value, "lower" if lower < higher else "higher"


def _comparison(spec: Wilcoxon, test: Test, found: str, pairs: int, runs: list[Run]) -> Comparison:
    obstacles = other_instances(runs)
    if pairs < max(test.pairs, 1) and STAND_INS not in obstacles:
        obstacles.append(SAMPLE)
    comparable = not obstacles and not limit_mattered(runs, spec.time_limit)
    verdict: Verdict = "not comparable"
    if comparable and found == test.finding:
        verdict = "agrees"
    elif comparable and found in ("lower", "higher"):
        verdict = "differs"
    return Comparison(
        subject=test.title,
        verdict=verdict,
        ours=found,
        published=str(test.finding),
        remarks="; ".join(obstacles + circumstances(runs, spec.time_limit, spec.machine)),
    )
