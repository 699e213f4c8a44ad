"""When the covering relaxation is worth solving, by which means, and who gets its duals."""

import math

from alb._preprocess.instance import Ints
from alb._solve import tuning
from alb._solve.bounds.ascent import duals_by_ascent
from alb._solve.bounds.bounds import Bounds
from alb._solve.bounds.covering import duals_by_simplex
from alb._solve.rules.encoded import EncodedQuestion
from alb._solve.stop import StopFlag
from alb._solve.techniques import Technique


class CoveringSchedule:
    """Keeps the best duals so far. They are sound for any target, and good for those nearby."""

    def __init__(self, stop: StopFlag) -> None:
        self._stop = stop
        self._duals: Ints | None = None
        #: Those of the last ascent, which the next one starts from.
        self._latest: Ints | None = None
        self._ascents = self._solved = 0

    def lend(self, bounds: Bounds, work: float) -> None:
        if self._duals is not None and not bounds.refute:
            bounds.adopt(self._duals, work)

    def ascend_if_due(self, bounds: Bounds, spent: int) -> None:
        if self.ascent_is_due(bounds.encoded, spent):
            self.ascend(bounds, spent)

    def ascend(self, bounds: Bounds, spent: int) -> None:
        encoded = bounds.encoded
        self._ascents += 1
        if bounds.refute:
            return
        start = encoded.work if self._latest is None else self._latest
        self._latest = duals_by_ascent(
            encoded, start, tuning.ASCENTS[self._ascents - 1], self._stop
        )
        self._compare(bounds, self._latest, spent * tuning.VALUATION_SHARE)

    def solve_if_due(self, bounds: Bounds, spent: int) -> None:
        if not bounds.refute and self._simplex_is_due(bounds, spent):
            pivots = tuning.PIVOTS_PER_TASK * len(bounds.encoded.work)
            bounds.covering_solved, self._solved = True, self._solved + 1
            self._compare(bounds, duals_by_simplex(bounds.encoded, pivots, self._stop), math.inf)

    def _compare(self, bounds: Bounds, duals: Ints, work: float) -> None:
        self.lend(bounds, work)
        bounds.adopt(duals, work)
        self._duals = bounds.covering

    def ascent_is_due(self, encoded: EncodedQuestion, spent: int) -> bool:
        if self._ascents == len(tuning.ASCENTS) or not _suits_ascent(encoded):
            return False
        rounds, columns, _ = tuning.ASCENTS[self._ascents]
        cells = rounds * encoded.stations * len(encoded.work) * columns
        return spent > tuning.ASCENT_WORK[self._ascents] * cells

    def _simplex_is_due(self, bounds: Bounds, spent: int) -> bool:
        """It pays where stations hold few tasks, or times alone say little."""
        encoded = bounds.encoded
        size = len(encoded.work)
        few_tasks = size < tuning.COVERING_TASKS_PER_STATION * encoded.stations
        long = size > tuning.SIMPLEX_MOST_TASKS and _suits_ascent(encoded)
        # Multipliers see each state's workers, but only roughly the delays.
        needless = bounds.uses_multipliers and not encoded.test.delayed
        promising = few_tasks or (_times_say_little(encoded) and not long)
        sound = Technique.COVERING in encoded.techniques
        if bounds.covering_solved or needless or not (sound and promising):
            return False
        # Solving it again for another target pays less, the more often that has been done.
        spent = bounds.spent // self._solved if self._solved else spent
        sums = min(len(encoded.split.origin), tuning.PRICING_ROWS)
        return spent > tuning.COVERING_WORK * size**2 * (300 + size) * sums


def _times_say_little(encoded: EncodedQuestion) -> bool:
    return encoded.test.delayed or len(encoded.test.capacity) > len(encoded.question.nominal)


def _suits_ascent(encoded: EncodedQuestion) -> bool:
    sound = Technique.COVERING in encoded.techniques
    return sound and (encoded.test.delayed or len(encoded.test.capacity) > 1)
