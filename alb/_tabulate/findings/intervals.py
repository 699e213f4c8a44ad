"""95% intervals from independent units whose figures may be known only within bounds.

No end of an interval falls when a figure rises. So the lower end of the least figures and the
upper end of the greatest enclose the interval of the true figures, wherever those lie.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from alb._tabulate.findings.spans import Span

Floats = NDArray[np.float64]
Interval = tuple[float, float]

LEVEL = 0.95
#: Five units that all agree do so by chance once in 32 times, which is too often.
FEWEST_UNITS = 6

_TAIL = (1 - LEVEL) / 2
#: Stands for +∞ in a sum, where 0 · ∞ is undefined.
_VAST = 1e100


def median_interval(spans: Sequence[Span]) -> Interval:
    """From order statistics, as in the sign test. It is exact for any distribution."""

    def lower(values: Floats) -> float:
        return float(stats.quantile_test(values).confidence_interval(LEVEL).low)

    return _both_ends(spans, lower, lower)


def mean_interval(spans: Sequence[Span]) -> Interval:
    """The wider of two: Hartigan's (1969) from the means of random halves, which inverts the
    sign-flip test and is exact under symmetry, and a weighted bootstrap that allows for skew."""

    def lower(values: Floats) -> float:
        if values[0] == -math.inf:
            return -math.inf
        values = np.minimum(values, _VAST)
        halves = np.quantile(_halves(len(values)) @ values, _TAIL, method="lower")
        end = min(float(halves), _weighted(values, floor=values[0]))
        return math.inf if end > math.sqrt(_VAST) else end

    return _both_ends(spans, lower, lower)


def percent_interval(spans: Sequence[Span]) -> Interval:
    """Gaffke's (2005) for a mean of figures from 0 to 100. It is Clopper and Pearson's if each
    figure is one of the two."""
    return _both_ends(spans, lambda x: _weighted(x, floor=0), lambda x: _weighted(x, floor=-100))


def _both_ends(
    spans: Sequence[Span], lower: Callable[[Floats], float], mirrored: Callable[[Floats], float]
) -> Interval:
    if len(spans) < FEWEST_UNITS:
        return -math.inf, math.inf
    lows, highs = np.sort([span.low for span in spans]), np.sort([-span.high for span in spans])
    return lower(lows.astype(float)), -mirrored(highs.astype(float))


def _weighted(values: Floats, floor: float) -> float:
    """A low quantile of randomly weighted means, with one more figure at ``floor``."""
    return float(np.quantile(_weights(len(values) + 1) @ np.append(floor, values), _TAIL))


@lru_cache(maxsize=4)
def _halves(size: int) -> Floats:
    """Each row averages a random subset. The empty one counts as the least figure."""
    chosen = stats.bernoulli.rvs(0.5, size=(_draws(size), size), random_state=0)
    chosen[:, 0] |= ~chosen.any(axis=1)
    return np.asarray(chosen / chosen.sum(axis=1, keepdims=True))


@lru_cache(maxsize=4)
def _weights(size: int) -> Floats:
    return np.asarray(stats.dirichlet.rvs(np.ones(size), size=_draws(size), random_state=0))


def _draws(size: int) -> int:
    return max(4000, min(20_000, 2_000_000 // size))
