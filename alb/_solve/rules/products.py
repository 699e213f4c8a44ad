"""Several products: the mean of their loads must fit, and so must each one's own, up to the peak.

This is also the load of any line whose tasks do not simply add up: with a margin for reliability,
or with groups whose members are slow one by one. Such a line has one product.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import CANNOT, Bools, Ints
from alb._solve.kernels.jit import inner
from alb._solve.questions.question import Question
from alb._solve.rules import parallel
from alb._solve.rules.protection import Protection, delay_of
from alb._solve.rules.reliability import least_margins, margin_of
from alb._solve.rules.rule import Rule
from alb._solve.rules.together import summed
from alb._solve.techniques import ON_LOADS_ALONE

_NO_PEAK = 1 << 60


class Mix(NamedTuple):
    """Tasks are the line's own. Without any ``shares``, loads are plain."""

    shares: Ints
    #: By product and task.
    needed: Bools
    #: By row of one operator, product and task.
    nominal: Ints
    deviation: Ints
    #: By row: the most that one product's load may be.
    peaks: Ints
    variance: Ints
    safety: float


def encode(question: Question, workers: list[int]) -> Mix:
    whole, instance = question.unmerged, question.unmerged.instance
    size = instance.task_count
    if len(instance.shares):
        shares, needed, variance = instance.shares, instance.needed, instance.variance
        times = (instance.product_nominal[:, workers], instance.product_deviation[:, workers])
        nominal, deviation = (each.swapaxes(0, 1) for each in times)
    else:
        slow_members = question.before_merging is not None and bool(question.deviation.any())
        shares, needed = np.ones(int(slow_members), np.int64), np.ones((1, size), np.bool_)
        times = (whole.nominal[:, workers], whole.deviation[:, workers])
        nominal, deviation = (each.reshape(-1, 1, size) for each in times)
        variance = np.zeros(size, np.int64)
    nominal, deviation = np.ascontiguousarray(nominal), np.ascontiguousarray(deviation)
    peaks = _peaks(question).repeat(len(nominal))
    return Mix(shares, needed, nominal, deviation, peaks, variance, instance.safety)


def _peaks(question: Question) -> Ints:
    """By number of operators, as a column."""
    factor = question.instance.peak_factor
    return parallel.multiples(
        question, question.cycle_time / factor if factor else _NO_PEAK + factor
    )


@inner
def mean_and_peak(
    mix: Mix, protection: Protection, row: int, members: Ints, spare: Ints
) -> tuple[int, int]:
    """The mean of the products' loads, and the largest. The row's worker can do every member."""
    mean = peak = 0
    own = row % len(mix.nominal)
    for product in range(len(mix.shares)):
        load = count = variance = 0
        for task in members:
            needed = mix.needed[product, task]
            spare[count] = task
            count += needed
            load += mix.nominal[own, product, task]
            variance += needed * mix.variance[task]
        load += delay_of(protection, mix.deviation[own, product], spare, count, spare[count:])
        if variance:
            load += margin_of(variance, mix.safety)
        mean, peak = mean + mix.shares[product] * load, max(peak, load)
    return mean, peak


def _times(question: Question) -> Ints:
    """The nominal and the worst times, by product, worker and task of the line."""
    instance = question.instance
    return np.vstack(
        [instance.product_nominal, instance.product_nominal + instance.product_deviation]
    )


def _task_traits(question: Question) -> Iterator[Ints]:
    times = _times(question)
    yield from summed(question, times.reshape(-1, times.shape[2]))
    yield from summed(question, question.instance.needed.astype(np.int64))


def _duals(question: Question) -> Iterator[tuple[Ints, Ints]]:
    """Each product's least times with their shares of the margin, and the mean of those."""
    instance = question.instance
    peaks, capacities = _peaks(question), parallel.capacities(question)
    least = instance.product_nominal.min(axis=1) % CANNOT
    for times, needed, share in zip(least, instance.needed, instance.shares.tolist(), strict=True):
        most = min(int(peaks.max()), int(capacities.max()) // share if share else _NO_PEAK)
        times += least_margins(times, instance.variance * needed, instance.safety, most)
        if instance.peak_factor:
            yield summed(question, times), np.minimum(peaks, times.sum())
    if instance.safety:
        yield summed(question, instance.shares @ least), capacities


RULE = Rule(
    binds=lambda question: len(question.instance.shares) > 0,
    keeps=ON_LOADS_ALONE,
    task_traits=_task_traits,
    worker_traits=_times,
    duals=_duals,
)
