"""By simulation: the intervals cover, and false claims are seldom confirmed."""

import math

import numpy as np
import pytest
from scipy import stats

from alb._tabulate.findings.intervals import mean_interval, median_interval, percent_interval
from alb._tabulate.findings.spans import Span
from tests.tabulate.rows import run

TRIALS = 300


def most_misses(rate, trials=TRIALS):
    """So many are exceeded once in a thousand times, if the rate is right."""
    return stats.binom.ppf(0.999, trials, rate)


def exact(values):
    return [Span.exactly(float(value)) for value in values]


@pytest.mark.parametrize(
    ("interval", "population", "truth", "size"),
    [
        (mean_interval, stats.norm(3), 3, 6),
        (mean_interval, stats.t(2), 0, 15),
        (mean_interval, stats.randint(-1, 2), 0, 12),
        (mean_interval, stats.expon(), 1, 20),
        (median_interval, stats.lognorm(3), 1, 6),
        (median_interval, stats.cauchy(), 0, 17),
        (percent_interval, stats.rv_discrete(values=([0, 100], [0.9, 0.1])), 10, 12),
        (percent_interval, stats.beta(0.2, 0.6, scale=100), 25, 8),
    ],
)
def test_an_interval_covers_the_truth_19_times_in_20(interval, population, truth, size):
    samples = population.rvs(size=(TRIALS, size), random_state=1)
    ends = [interval(exact(sample)) for sample in samples]
    assert all(math.isfinite(high - low) for low, high in ends)
    assert sum(not low <= truth <= high for low, high in ends) <= most_misses(0.05)


@pytest.mark.parametrize(("hits", "size"), [(0, 10), (3, 12), (40, 50)])
def test_percents_of_yes_or_no_are_clopper_and_pearsons(hits, size):
    reference = stats.binomtest(hits, size).proportion_ci()
    ends = percent_interval(exact([100] * hits + [0] * (size - hits)))
    assert ends == pytest.approx([100 * reference.low, 100 * reference.high], abs=1)


@pytest.mark.parametrize("ties", [0, 3, 40])
def test_it_takes_six_wins_whatever_the_ties(ties):
    assert mean_interval(exact([-1] * 5 + [0] * ties))[1] >= 0
    assert mean_interval(exact([-1] * 6 + [0] * ties))[1] < 0


@pytest.mark.parametrize("interval", [mean_interval, median_interval, percent_interval])
def test_the_interval_of_bounds_encloses_that_of_any_figures_within_them(interval):
    random = np.random.default_rng(2)
    for _ in range(30):
        lows, truths, highs = np.sort(random.uniform(0, 100, (3, 9)), axis=0)
        low, high = interval([Span(*ends) for ends in zip(lows, highs, strict=True)])
        true_low, true_high = interval(exact(truths))
        assert low <= true_low <= true_high <= high


def confirmations(judge, finding, runs_of, trials=100):
    random = np.random.default_rng(3)
    verdicts = [judge(finding, runs_of(random)).verdict for _ in range(trials)]
    return verdicts.count("confirmed") / most_misses(0.025, trials)


SIDES = {"less": {"method": "a"}, "than": {"method": "b"}}


def test_draws_on_few_graphs_do_not_confirm_a_false_claim(judge):
    """Each graph favours one method, so 64 pairs taken as independent would often be fooled."""

    def runs_of(random):
        return [
            run(f"g{graph} > draw {draw}", 100 + favour * (method == "a"), method=method)
            for graph, favour in enumerate(random.normal(size=8))
            for draw in range(8)
            for method in "ab"
        ]

    assert confirmations(judge, SIDES, runs_of) <= 1


@pytest.mark.parametrize("summary", ["mean", "median"])
def test_a_shorter_limit_does_not_confirm_a_false_claim(judge, summary):
    """The methods are equally quick, but the first is stopped in most of its runs."""

    def runs_of(random):
        return [
            run(f"line {line}", 5, 5 if seconds < limit else 4, method=method)
            | {"seconds": min(seconds, limit), "time_limit": limit}
            for method, limit in (("a", 0.3), ("b", 60))
            for line, seconds in enumerate(random.lognormal(size=20))
        ]

    finding = SIDES | {"measure": "seconds", "summary": summary}
    assert confirmations(judge, finding, runs_of) <= 1
    assert confirmations(judge, finding | {"at_limit": True}, runs_of, trials=20) > 3
