"""The order in which to try targets, and the effort to give each. Efforts count search steps."""

from collections.abc import Callable, Iterator

from alb._solve import tuning
from alb._solve.run import Run

#: Tries a target with an effort: True if it is reached, False if that is impossible, else None.
Attempt = Callable[[int, float], bool | None]

#: Enough for one narrow beam search.
PROBE = 1


def rounds(run: Run) -> Iterator[tuple[float, float]]:
    """Until the run is over: ever larger efforts, each with one for side questions, at first 0."""
    effort: float = tuning.FIRST_EFFORT
    while not run.over:
        yield effort, effort * tuning.SIDE_SHARE if effort >= tuning.LONG_EFFORT else 0
        effort *= tuning.EFFORT_GROWTH


def sketch(floor: int, ceiling: Callable[[], int], attempt: Attempt) -> None:
    """Bisect for the lowest target that is easy to reach."""
    while floor < (best := ceiling()):
        target = (floor + best - 1) // 2
        if not attempt(target, PROBE):
            floor = target + 1


def descend(
    floor: Callable[[], int], ceiling: Callable[[], int], attempt: Attempt, effort: float
) -> None:
    """Lower the ceiling until one unit less resists the effort.

    Two successes in a row lengthen the stride. A long stride gets less effort, as its failure says
    little.
    """
    stride, succeeded = 1, False
    while floor() < (best := ceiling()):
        target = max(best - stride, (floor() + best - 1) // 2)
        shortest = target == best - 1
        if attempt(target, effort if shortest else effort / tuning.EFFORT_GROWTH):
            if succeeded or not shortest:
                stride = 2 * (best - ceiling())
            succeeded = True
        elif shortest:
            return
        else:
            stride, succeeded = max((best - target) // 4, 1), False


def climb(floor: Callable[[], int], ceiling: int, attempt: Attempt, effort: float) -> None:
    """Raise the floor by parts of the gap, until a target is reached or resists the effort."""
    while (low := floor()) < ceiling:
        stride = max((ceiling - low) * tuning.CLIMB_OF_GAP, ceiling * tuning.LEAST_CLIMB)
        if attempt(min(low + int(stride), ceiling - 1), effort) is not False:
            return


def ascend(floor: int, ceiling: int, attempt: Attempt, effort: float) -> None:
    """Bisect for the highest target that can be refuted."""
    while floor < ceiling:
        target = (floor + ceiling - 1) // 2
        if attempt(target, effort) is False:
            floor = target + 1
        else:
            ceiling = target
