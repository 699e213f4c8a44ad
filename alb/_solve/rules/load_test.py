"""The test that a station's load must pass: the tests of all rules in one.

A *row* is a kind of worker at a kind of station. First come all kinds with one operator at a
certain station. Then come all at an uncertain station, or all with two operators, and so on.
"""

from typing import NamedTuple

import numpy as np

from alb._preprocess.instance import Bools, Ints
from alb._solve.kernels.jit import inline
from alb._solve.questions.question import Question
from alb._solve.rules import apart, limits, parallel, products, protection, real_lines, regret
from alb._solve.rules.real_lines import RealRules
from alb._solve.rules.together import list_members


class LoadTest(NamedTuple):
    #: By row and task. A task that is known to fail alone takes ``capacity + 1``.
    nominal: Ints
    deviation: Ints
    #: By row. A load that passes still does with a task more, if the task is not ``restricted`` and
    #: all times and deviations add up to at most ``safe``.
    capacity: Ints
    safe: Ints
    restricted: Bools
    #: Whether a load can be more than the sum of its times.
    delayed: bool
    protection: protection.Protection
    apart: Ints
    rivals: regret.Rivals
    real: RealRules | None


def build_load_test(question: Question, workers: list[int]) -> LoadTest:
    by_operators = parallel.capacities(question)[:, workers]
    capacity = np.tile(by_operators, len(question.nominal)).reshape(-1)
    nominal, deviation = (
        np.tile(times[:, workers], (len(by_operators), 1, 1)).reshape(len(capacity), -1)
        for times in (question.nominal, question.deviation)
    )
    slow, pairs = protection.encode(question), apart.encode(question)
    rivals, real = regret.encode(question), real_lines.encode(question, workers)
    restricted = pairs.any(axis=1) | (limits.users(question) if real else False)
    if real and len(real.mix.shares):
        possible = nominal <= capacity[:, None]
    else:
        possible = nominal + protection.delays_alone(slow, deviation) <= capacity[:, None]
        nominal, deviation = protection.simplify(slow, nominal, deviation, capacity)
    return LoadTest(
        nominal=np.ascontiguousarray(np.where(possible, nominal, capacity[:, None] + 1)),
        deviation=np.ascontiguousarray(deviation * possible),
        capacity=capacity,
        safe=regret.safe_loads(rivals, capacity),
        restricted=np.asarray(restricted),
        delayed=bool(deviation.any()),
        protection=slow,
        apart=pairs,
        rivals=rivals,
        real=real,
    )


def spare_words(test: LoadTest) -> int:
    """The working space that ``load_of`` needs."""
    return 3 * len(test.protection.slow)


@inline
def load_of(test: LoadTest, row: int, tasks: Ints, size: int, nominal: int, spare: Ints) -> int:
    """The load of ``tasks[:size]``, whose times add up to ``nominal``; above capacity if it fails.

    All but the last task must pass together. Adding a task raises the load by at least its time.
    """
    if test.restricted[tasks[size - 1]] and (
        apart.clashes(test.apart, tasks, size) or _over_a_limit(test.real, tasks, size, spare)
    ):
        return test.capacity[row] + 1
    if test.delayed:
        load, peak = mean_and_peak(test.real, test, row, tasks, size, nominal, spare)
        return test.capacity[row] + 1 if over_the_peak(test.real, row, peak) else load
    if test.safe[row] < nominal <= test.capacity[row] and regret.outrun(
        test.rivals, row, tasks, size, nominal
    ):
        return test.capacity[row] + 1
    return nominal


@inline
def mean_and_peak(
    real: RealRules | None,
    test: LoadTest,
    row: int,
    tasks: Ints,
    size: int,
    nominal: int,
    spare: Ints,
) -> tuple[int, int]:
    """The load with its delays, and if there are products the largest of their own loads."""
    if real is not None:  # noqa: SIM102 (Numba drops the branch only if it stands alone)
        if len(real.mix.shares) and nominal <= test.capacity[row]:
            count = list_members(real.members, tasks, size, spare)
            return products.mean_and_peak(
                real.mix, test.protection, row, spare[:count], spare[count:]
            )
    return nominal + protection.delay_of(
        test.protection, test.deviation[row], tasks, size, spare
    ), 0


@inline
def over_the_peak(real: RealRules | None, row: int, peak: int) -> bool:
    if real is None:
        return False
    return bool(peak and peak > real.mix.peaks[row])


@inline
def _over_a_limit(real: RealRules | None, tasks: Ints, size: int, spare: Ints) -> bool:
    if real is None:
        return False
    count = list_members(real.members, tasks, size, spare)
    return limits.excess_of(real.resources, spare[:count]) > 0
