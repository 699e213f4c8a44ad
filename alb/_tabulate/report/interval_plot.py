"""Where to draw a finding's estimate, interval and claim, in pixels."""

import math
from typing import NamedTuple

from alb._tabulate.findings.conclusion import Conclusion

_WIDTH = 360
_MARGIN = 26
_DIGIT_WIDTH = 7


class IntervalPlot(NamedTuple):
    width: int
    claim: tuple[float, float]
    low: float
    high: float
    estimate: float | None
    open_below: bool
    open_above: bool
    ticks: list[tuple[float, str]]


def interval_plot(conclusion: Conclusion) -> IntervalPlot:
    """A ratio has a logarithmic axis, so that a half and a double look alike."""
    assert conclusion.low is not None and conclusion.high is not None

    def scaled(figure: float) -> float:
        if not conclusion.is_ratio:
            return figure
        return math.log(figure) if figure > 0 else -math.inf

    ends = conclusion.above, conclusion.below, conclusion.low, conclusion.high
    figures = (*ends, conclusion.estimate)
    marked = [x for x in figures if x is not None and math.isfinite(scaled(x))]
    least, most = (pick(map(scaled, marked), default=0) for pick in (min, max))
    margin = max([_MARGIN, *(_DIGIT_WIDTH * len(number(x)) / 2 for x in marked)])

    def place(figure: float) -> float:
        if math.isinf(x := scaled(figure)):
            return 2 if x < 0 else _WIDTH - 2
        share = (x - least) / (most - least) if most > least else 0.5
        return round(margin + share * (_WIDTH - 2 * margin), 1)

    ticks: list[tuple[float, str]] = []
    for figure in marked:
        x, text = place(figure), number(figure)
        if all(2 * abs(x - at) > _DIGIT_WIDTH * (len(text + label) + 1) for at, label in ticks):
            ticks.append((x, text))
    above, below, low, high = map(place, ends)
    return IntervalPlot(
        width=_WIDTH,
        claim=(above - 6, below + 6) if above == below else (above, below),
        low=low,
        high=high,
        estimate=None if conclusion.estimate is None else place(conclusion.estimate),
        open_below=math.isinf(scaled(conclusion.low)),
        open_above=math.isinf(scaled(conclusion.high)),
        ticks=ticks,
    )


def number(figure: float | None) -> str:
    """Three significant digits, and all that stand before the point."""
    if figure is None:
        return "unknown"
    text = f"{figure:,.0f}" if abs(figure) >= 100 else f"{figure:z.3g}"
    return text.replace("inf", "∞").replace("-", "−")
