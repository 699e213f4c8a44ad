import math
from types import SimpleNamespace

import pytest

from alb._tabulate.report.interval_plot import interval_plot, number


def plot(estimate, low, high, above=-math.inf, below=0, is_ratio=False):
    return interval_plot(SimpleNamespace(**locals()))


def test_a_confirmed_interval_is_drawn_inside_its_claim():
    drawn = plot(-2, -3, -1)
    assert drawn.claim[0] < drawn.low < drawn.estimate < drawn.high < drawn.claim[1]
    assert sorted(text for _, text in drawn.ticks) == ["0", "−1", "−2", "−3"]


def test_a_half_and_a_double_are_equally_far_from_one():
    drawn = plot(1, 0.5, 2, below=1, is_ratio=True)
    assert drawn.estimate - drawn.low == pytest.approx(drawn.high - drawn.estimate)


def test_an_interval_without_ends_stays_in_the_picture():
    drawn = plot(None, 0, math.inf, below=1, is_ratio=True)
    assert (drawn.open_below, drawn.open_above, drawn.estimate) == (True, True, None)
    assert 0 < drawn.low < drawn.claim[1] < drawn.high < drawn.width


def test_labels_that_would_overlap_are_left_out():
    assert [text for _, text in plot(-99.9, -100, -99.8).ticks] == ["0", "−100"]


@pytest.mark.parametrize(
    ("figure", "text"), [(12345.6, "12,346"), (0.012345, "0.0123"), (-math.inf, "−∞"), (-0.0, "0")]
)
def test_numbers_are_short(figure, text):
    assert number(figure) == text
